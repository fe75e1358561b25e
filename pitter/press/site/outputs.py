"""Outputs that JupyterLab can show and a page cannot, such as JSON or an interactive chart."""

import json

from nbformat import NotebookNode

SHOWN = ("text/", "image/", "application/javascript", "application/vnd.jupyter.widget-view")
GLUED = "application/papermill.record/"  # MyST-NB keeps these for other pages


def as_text(notebook: NotebookNode) -> None:
    """Leave each output only the forms that a page can show, or else a line of text."""
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        for kind in [k for k in output.get("data", {}) if not k.startswith((*SHOWN, GLUED))]:
            content = output.data.pop(kind)
            if kind == "application/json":
                output.data["text/plain"] = json.dumps(content, indent=2, ensure_ascii=False)
            output.data.setdefault("text/plain", f"Open the notebook to see this {kind}.")
