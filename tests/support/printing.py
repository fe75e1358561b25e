"""Small books for the tests of the PDF and the slides, with outputs made by `show` itself."""

from unittest import mock

import nbformat
from nbformat import v4

from pitter import plots
from pitter.companion import show

# Each means something to HTML, Markdown, Typst, Jinja or a spreadsheet.
NAMES = ["<b>", "$x$", "=1+1", "#box[", "]", "*a*", "_b_", "@ref", "a//b", '"q"\\', "{{x}}"]
NAMES += ["a--b", "~", "`c`", "1.", "+", "/*", "Zoë", "Ωμέγα", "&amp;"]


def text(source, *tags):
    return v4.new_markdown_cell(source, metadata={"tags": list(tags)})


def shown(function, *arguments, tags=("remove-input",), source="...", **options):
    """A code cell that holds what a function of `show` displays."""
    with mock.patch("IPython.display.display") as display:
        function(*arguments, **options)
    cell = v4.new_code_cell(source, metadata={"tags": list(tags)})
    for call in display.call_args_list:
        metadata = call.kwargs.get("metadata", {})
        cell.outputs.append(v4.new_output("display_data", call.args[0], metadata=metadata))
    return cell


def figure(caption, **options):
    drawing, ax = plots.canvas()
    ax.plot([1, 3, 2])
    return shown(show.figure, drawing, caption, "A line with a peak.", **options)


def write_chapters(root, **chapters):
    """Make these lists of cells the book's notebooks. All but the first are in one part."""
    (root / "notebooks").mkdir(exist_ok=True)
    language = {"name": "python", "pygments_lexer": "ipython3"}
    for name, cells in chapters.items():
        notebook = v4.new_notebook(cells=cells, metadata={"language_info": language})
        nbformat.write(notebook, root / f"notebooks/{name}.ipynb")
    first, *others = (f"notebooks/{name}" for name in chapters)
    files = ", ".join(f"{{file: {name}}}" for name in others)
    parts = f"parts: [{{caption: The rest, chapters: [{files}]}}]" if others else ""
    (root / "_toc.yml").write_text(f"format: jb-book\nroot: {first}\n{parts}\n")
