"""Sphinx settings for the website. tools/build_site.py gathers the pages."""

project = "relkit"
html_title = "relkit: a course in reliability engineering"
html_theme = "furo"
html_theme_options = {
    "announcement": "These pages are still. For sliders and checked answers, run the notebooks."
}
html_show_copyright = False
html_copy_source = False

extensions = ["myst_nb", "sphinx.ext.autodoc"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
# The committed outputs are the ones that nbval has checked.
nb_execution_mode = "off"
# Exercise statements are Markdown outputs with formulas and tables in them.
nb_render_markdown_format = "myst"

default_role = "code"
autodoc_default_options = {"members": True, "show-inheritance": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
