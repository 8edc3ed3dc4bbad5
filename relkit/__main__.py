"""Lets `python -m relkit` stand for the `relkit` command."""

import sys

from relkit_course.cli import main

if __name__ == "__main__":
    sys.exit(main())
