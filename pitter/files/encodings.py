"""Text from bytes, whichever program saved them."""

import codecs
import re
import unicodedata
import warnings
from itertools import pairwise

from pitter.checks import InputError

# What spreadsheet programs write when they do not write Unicode: Windows, then Mac and DOS.
LEGACY = [f"cp{page}" for page in (1252, 1250, 1251, *range(1253, 1258), 874, 932, 949, 950)]
LEGACY += ["gb18030", "mac_roman", "cp850", "cp866", "koi8_r", "iso8859_2"]
# The letters beyond ASCII of the languages that cp1252 serves
WESTERN = [
    "àâæçéèêëîïôœùûüÿ",  # French
    "äöüßé",  # German
    "áéíóúüñ",  # Spanish
    "áàâãçéêíóôõú",  # Portuguese
    "àèéìòóùïçí",  # Italian and Catalan
    "åäöæøé",  # Danish, Finnish, Norwegian and Swedish
    "áðéíóúýþæö",  # Icelandic
]
SIGNS = "€£¥–—‘’“”×°\u00a0"
STRAY = re.compile("[\udc80-\udcff]")  # how "surrogateescape" keeps a byte that is not UTF-8


def decode(data: bytes, name: str, encoding: str | None) -> str:
    """Text from bytes. Where the file does not mark its encoding, a warning names our guess."""
    try:
        if wide := wide_encoding(data):
            return data.decode(wide)
        text = data.decode("utf-8", "surrogateescape")
        strays = len(STRAY.findall(text))
        if not strays:
            return text
        marked = data.startswith(codecs.BOM_UTF8)
        if encoding and not marked:
            return data.decode(encoding)
    except UnicodeError as error:
        raise InputError(f"{name} cannot be decoded ({error}). Save it as CSV UTF-8.") from error
    sound = sum(not letter.isascii() for letter in text) - strays
    if marked or sound >= strays:
        return without_strays(text, name, encoding or "cp1252")
    return guessed(data, name)


def wide_encoding(data: bytes) -> str | None:
    """UTF-32 or UTF-16, known by the mark at the start or by their many zero bytes."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if data.count(0) > len(data) / 5:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    return None


def without_strays(text: str, name: str, encoding: str) -> str:
    """UTF-8 text into which a few bytes of another encoding were pasted."""

    def mend(stray: re.Match[str]) -> str:
        return stray[0].encode("utf-8", "surrogateescape").decode(encoding, "replace")

    number, line = next((n, s) for n, s in enumerate(text.splitlines(), 1) if STRAY.search(s))
    warnings.warn(
        f"{name} is UTF-8 but for a stray byte, first in line {number}, which was read as "
        f"{STRAY.sub(mend, line)!r:.60}. If that is wrong, retype it; or if the whole file has "
        "another encoding, name it (--encoding).",
        stacklevel=2,
    )
    return STRAY.sub(mend, text)


def is_western(text: str) -> bool:
    """Whether the text could be in one western language."""
    letters = {letter for letter in text.lower() if not letter.isascii()} - set(SIGNS)
    crowded = re.search(r"[^\W\x00-\x7f]{3}", text)  # as other scripts look when misread
    turkish = re.search(r"\wþ|\wý\b", text)  # where Icelandic has no such letters
    return not (crowded or turkish) and any(letters <= set(alphabet) for alphabet in WESTERN)


def is_garbled(text: str) -> bool:
    """Whether a text has what names do not: odd symbols, or an accented capital inside a word."""
    foreign = {letter for letter in text if not letter.isascii()} - set(SIGNS)
    if any(unicodedata.category(letter)[0] in "SC" for letter in foreign):
        return True
    if re.search(r"[\u3100-\ud7a3][a-z]|[a-z][\u3100-\ud7a3]", text):  # East Asian amid Latin
        return True
    return any(a.islower() and b.isupper() and b in foreign for a, b in pairwise(text))


def candidates(data: bytes) -> list[str]:
    """The encodings in which the bytes can be read, the likeliest first."""
    import chardet

    # Only the fields with other letters tell anything; the numbers would drown them.
    fields = re.split(rb"[,;\t\r\n]", data)
    telling = b" ".join(field for field in dict.fromkeys(fields) if not field.isascii())[:100_000]
    found = chardet.detect_all(telling, ignore_threshold=True, include_encodings=LEGACY)
    ranked = [codecs.lookup(one["encoding"]).name for one in found if one["encoding"]]
    if is_western(data.decode("cp1252", "replace")):  # a few names are too little for statistics
        ranked.insert(0, "cp1252")
    ranked += [codecs.lookup(encoding).name for encoding in LEGACY]
    whole = [code for code in dict.fromkeys(ranked) if "\ufffd" not in data.decode(code, "replace")]
    return sorted(whole, key=lambda code: is_garbled(telling.decode(code, "replace")))


def guessed(data: bytes, name: str) -> str:
    """The text in the likeliest encoding. The warning shows how the next likeliest would read."""
    encodings = candidates(data)
    samples: dict[str, str] = {}
    for encoding in encodings:
        fields = re.split(r'[,;|"\t\r\n]', data[:200_000].decode(encoding, "replace"))
        words = list(dict.fromkeys(field[:30] for field in fields if not field.isascii()))
        samples.setdefault(", ".join(map(repr, words[:3])), encoding)
    first, *others = list(samples)[:5]
    warnings.warn(
        f"{name} is not Unicode, and was read as {encodings[0]}, giving {first}. If that is wrong, "
        "save it as CSV UTF-8, or name the encoding (--encoding): "
        + "; ".join(f"{samples[sample]} gives {sample}" for sample in others)
        + ".",
        stacklevel=2,
    )
    return data.decode(encodings[0])
