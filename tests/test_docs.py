"""The examples in the README and the reference pages run."""

import re
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parent.parent
PAGES = ["life-data", "lifetimes", "maintenance", "systems", "explorers-and-exercises"]


@pytest.mark.parametrize("page", ["README.md", *(f"docs/{name}.md" for name in PAGES)])
def test_the_examples_run(page):
    text = (CHECKOUT / page).read_text(encoding="utf-8")
    blocks = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})


def test_the_tour_names_real_files_and_quotes_real_code():
    text = (CHECKOUT / "docs/tour.md").read_text(encoding="utf-8")
    files = [path.as_posix() for path in CHECKOUT.glob("relkit*/**/*.py")]
    named = re.findall(r"`([\w/]+\.py)`", text)
    assert len(named) > 20
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []
    [quoted] = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    source = (CHECKOUT / "relkit/lifetimes/weibull.py").read_text(encoding="utf-8")
    assert " ".join(quoted.split()) in " ".join(source.split())
