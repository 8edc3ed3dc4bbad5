"""The course as a website, as HTML pages and as slides."""

import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest
from nbconvert import HTMLExporter, SlidesExporter

CHECKOUT = Path(__file__).parent.parent
CHAPTERS = sorted((CHECKOUT / "notebooks").glob("*.ipynb"))


def count_pictures(path):
    cells = nbformat.read(path, as_version=4).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    return sum("image/png" in output.get("data", {}) for output in outputs)


@pytest.fixture(scope="module", params=[HTMLExporter, SlidesExporter])
def exporter(request):
    return request.param()


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: f"ch{path.name[:2]}")
def test_a_chapter_exports_with_its_pictures(exporter, path):
    page, _ = exporter.from_filename(str(path))
    assert page.count('src="data:image/png;base64,') == count_pictures(path) > 0
    if isinstance(exporter, SlidesExporter):
        assert page.count("<section") > 10


def test_the_site_builds_with_no_warning_or_broken_link(tmp_path):
    pytest.importorskip("myst_nb", reason="the site extra is not installed")
    site = tmp_path / "site"
    code = "import build_site, pathlib, sys; sys.exit(build_site.build(pathlib.Path(sys.argv[1])))"
    build = subprocess.run(
        [sys.executable, "-c", code, site], cwd=CHECKOUT / "tools", capture_output=True, text=True
    )
    assert build.returncode == 0, build.stderr
    for chapter in CHAPTERS:
        page = (site / "notebooks" / f"{chapter.stem}.html").read_text(encoding="utf-8")
        assert page.count('<img alt="Figure:') == count_pictures(chapter), chapter.name
    for page in site.rglob("*.html"):
        links = re.findall(r'(?:href|src)="(?!https?:|data:)([^"#?]+)', page.read_text("utf-8"))
        assert [link for link in set(links) if not (page.parent / unquote(link)).exists()] == []
