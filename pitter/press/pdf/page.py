"""Turn one built page into what paper can show."""

import base64
import hashlib
import re
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

from bs4 import Tag

from pitter.press.pdf.calls import block, element, enclose, enclose_words, quoted
from pitter.press.typeset import readable_math

WEB_ONLY = """
    .web-only, .tag_web-only, .headerlink, .toctree-wrapper, .tag_check, .tag_hide-cell,
    details.hide, script, style, noscript, button, input, select, svg, canvas, iframe,
    p:has(> a[download]), .backrefs, .citation > .label
"""
IMAGES = {"png": "png", "jpg": "jpg", "jpeg": "jpg", "gif": "gif", "svg": "svg", "webp": "webp"}
LANGUAGES = {"ipython3": "python", "python": "python", "yaml": "yaml", "bash": "bash"}


def drop_web_parts(page: Tag) -> None:
    """Remove controls, folded code, and whatever has the class `web-only`."""
    for explorer in page.select("div.explorer:not(.web-only, .web-only *)"):  # in older copies
        explorer.replace_with(element("p", "The interactive view is in the online book."))
    for part in page.select(WEB_ONLY):
        part.extract()


def set_math(page: Tag) -> None:
    """Hand MathJax's formulas to Pandoc, and their numbers to Typst."""
    for formula in page.select("span.math, div.math"):
        numbers = [part.extract().get_text().strip("() ") for part in formula.select(".eqno")]
        tex = re.sub(r"^\\[(\[]|\\[)\]]$", "", formula.get_text().strip())
        numbers += re.findall(r"\\tag\{(.*?)\}", tex)
        tex = readable_math(re.sub(r"\\tag\{.*?\}", "", tex))
        display = "; mode=display" if formula.name == "div" else ""
        formula.clear()
        del formula["class"]
        formula.append(element("script", tex.replace("</", "< /"), type=f"math/tex{display}"))
        if numbers:
            formula["data-equation"] = numbers[0]
            enclose(formula, f"numbered({quoted(numbers[0])})")


def set_code(page: Tag) -> None:
    """Code in its language, and what it printed."""
    for pre in page.select("pre"):
        outer = pre.find_parent(class_=re.compile("^highlight-"))
        classes = " ".join(outer.get_attribute_list("class")) if outer else ""
        language = next((LANGUAGES[key] for key in LANGUAGES if f"-{key}" in classes), "text")
        text = pre.get_text().removeprefix("# Solution\n").rstrip()
        pre.clear()
        pre.append(element("code", text, **{"class": language}))
        enclose(pre.wrap(element("div")), "printed" if "output" in classes else "listing")
    for signature in page.select("dt.sig"):
        words = signature.get_text().strip()
        signature.clear()
        signature.append(element("code", words))
    for entry in page.select("dt"):
        enclose(entry, "term")
    for meaning in page.select("dd"):
        enclose(meaning, "meaning")
    for definitions in page.select("dl"):
        definitions.name = "div"


def image_file(source: str, folder: Path) -> tuple[bytes, str] | None:
    """The content and kind of an image, unless it is elsewhere or of a kind that Typst lacks."""
    if match := re.match(r"data:image/(\w+)([^,]*),(.*)", source, re.DOTALL):
        kind, encoding, data = match.groups()
        content = base64.b64decode(data) if "base64" in encoding else unquote_to_bytes(data)
    elif (path := folder / unquote(source)).is_file():
        content, kind = path.read_bytes(), path.suffix[1:].lower()
    else:
        return None
    return (content, IMAGES[kind]) if kind in IMAGES else None


def set_images(page: Tag, folder: Path, work: Path) -> None:
    """Copy each image to where Typst can read it. One that it cannot show leaves its alt text."""
    for link in page.select("a:has(> img)"):
        link.unwrap()
    for image in page.select("img"):
        alt = str(image.get("alt", ""))
        if found := image_file(str(image.get("src", "")), folder):
            content, kind = found
            name = f"{hashlib.sha256(content).hexdigest()}.{kind}"
            (work / name).write_bytes(content)
            image.insert_after(block(f"#picture({quoted(name)}, {quoted(alt)})"))
        else:
            image.insert_after(element("em", f"[An image: {alt}]"))
        image.extract()


def gather_older_figures(page: Tag) -> None:
    """Outputs stored by older copies have a picture and its caption as two outputs."""
    for image in page.select(".cell_output > img, .cell_output > a:has(> img)"):
        following = image.find_next_sibling()
        if following and (caption := following.select_one(".exhibit-caption")):
            image.wrap(element("figure")).append(caption)


def set_exhibits(page: Tag) -> None:
    """Keep each caption on the page of its figure or table."""
    for caption in page.select("figcaption, .exhibit-caption"):
        figure = caption.find_parent("figure")
        below = figure is not None and not figure.find("table")
        for wrapper in caption.select(":scope > em:only-child, :scope > p"):
            wrapper.unwrap()
        enclose(caption, f"caption(above: {str(not below).lower()})")
    for figure in page.select("figure"):
        enclose(figure, "exhibit" if figure.find("table") else "exhibit(breakable: false)")


def keep_lead_ins(page: Tag) -> None:
    """Keep a paragraph that ends in a colon or comma on the page of what it introduces."""
    for paragraph in page.select("section > p, p.changed"):
        if paragraph.get_text().rstrip().endswith((":", ",")):
            enclose(paragraph.wrap(element("div")), "block(sticky: true)")


def set_notes(page: Tag) -> None:
    """Unfold what the page folds, and box its notes."""
    for title in page.select("summary, .admonition-title, .notice, label.sd-tab-label"):
        enclose(title, "term")
    for note in page.select("details, .admonition, .settings, .your-run"):
        enclose(note, "note")
    for key in page.select("kbd, cite"):
        enclose_words(key, "emph")
