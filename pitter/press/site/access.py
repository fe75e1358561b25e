"""Repairs to Sphinx's HTML, for readers who use a keyboard or a screen reader."""

from sphinx.application import Sphinx

MATHS = '<div class="math notranslate nohighlight"'
REPAIRS = {
    'role="doc-biblioentry"': 'role="listitem"',  # with the retired role the list seems empty
    '<th class="head"><p></p></th>': "<td></td>",  # a table's blank corner heads nothing
    MATHS: f'{MATHS} tabindex="0"',  # a long equation scrolls sideways on a phone
}


def repair(app: Sphinx, name: str, template: str, context: dict, doctree: object) -> None:
    """Apply the repairs to a page."""
    if "body" in context:
        for found, mended in REPAIRS.items():
            context["body"] = context["body"].replace(found, mended)
