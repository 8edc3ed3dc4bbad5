"""Put widgets in a notebook so that it still reads well once their kernel has gone."""

import base64
from typing import Any

from IPython.display import display

# A trusted notebook reopens with "model not found" in place of each widget. This style is saved
# beside the widget and words that for a student. An untrusted notebook drops the style, but it
# drops the widget too, and shows the plain text.
_WHEN_REOPENED = """<div class="relkit-reopened"><style>
.jp-OutputArea-child:has(.relkit-reopened) { display: none; }
.jp-OutputArea-child:has(.relkit-reopened) + * > .jupyter-widgets:not(:has(*)) {
  font-size: 0;
  &::before { content: "Run this cell to get the controls."; font-size: 13px; }
}
</style></div>"""


def display_live(widget: Any, invitation: str) -> None:
    """Show a widget, or the invitation to run its cell wherever the widget cannot live."""
    display({"text/html": _WHEN_REOPENED}, raw=True)
    display(widget._repr_mimebundle_() | {"text/plain": invitation}, raw=True)


def display_still(picture: bytes, text: str) -> None:
    """Show a PNG that is saved with the notebook, with the text that stands for it."""
    display({"image/png": base64.b64encode(picture).decode(), "text/plain": text}, raw=True)
