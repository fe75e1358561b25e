"""The scripts and styles that the site ships."""

import shutil
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config

STATIC = Path(__file__).with_name("static")
# TeX in and HTML out, its fonts, and the small extensions that a formula may call for
MATHJAX = ("tex-chtml.js", "output/chtml/fonts/woff-v2", "input/tex/extensions")


def add_assets(app: Sphinx, config: Config) -> None:
    """Ship what the extension's own markup needs, so that older copies of the book have it too."""
    config.html_static_path = [*config.html_static_path, str(STATIC)]
    config.html_favicon = config.html_favicon or str(STATIC / "favicon.svg")
    config.html_context.setdefault("default_mode", "auto")  # light or dark, as the reader's system
    app.add_css_file("exhibits.css", priority=900)
    app.add_js_file("pages.js")
    # MathJax's menu offers other renderers, which are not shipped.
    config.mathjax3_config = config.mathjax3_config or {}
    config.mathjax3_config.setdefault("options", {}).setdefault("enableMenu", False)


def drop_repeated_scripts(
    app: Sphinx, name: str, template: str, context: dict, doctree: object
) -> None:
    """Keep one copy of each script that is written out in a page's head.

    Sphinx lists one that an extension adds during the build twice: under the file name None, and
    under "". Thebe's settings are such a script, and declaring its constants again is an error.
    """
    seen = set()
    for script in list(context.get("script_files", [])):
        if body := getattr(script, "attributes", {}).get("body"):
            if body in seen:
                context["script_files"].remove(script)
            seen.add(body)


def trim_mathjax(app: Sphinx, error: Exception | None) -> None:
    """Keep the tenth of MathJax that the pages can ask for."""
    folder = Path(app.outdir, "_static", "mathjax")
    if error or not folder.is_dir() or app.config.mathjax_path != f"mathjax/{MATHJAX[0]}":
        return
    kept = [folder / part for part in MATHJAX]
    for path in sorted(folder.rglob("*")):
        if any(path.is_relative_to(part) or part.is_relative_to(path) for part in kept):
            continue
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)  # it may have gone with its folder
