"""`python run.py refresh [NOTEBOOK ...]`: a build that takes every notebook if none is named."""

import sys

from build_notebooks import ROOT, main

if __name__ == "__main__":
    notebooks = [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("notebooks/solutions/*.ipynb")]
    sys.exit(main(sys.argv[1:] or sorted(map(str, notebooks))))
