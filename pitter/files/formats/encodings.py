"""Text from bytes, whichever program saved them."""

import codecs
import re
import unicodedata
from collections.abc import Sequence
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
UNICODE = "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8"
MARKS = {"\ufeff".encode(code): code[:6] for code in UNICODE}  # each names its file's encoding


def decode(
    data: bytes, name: str, encoding: str | None, likely: Sequence[str]
) -> tuple[str, list[str], list[str]]:
    """The text; the encodings that fit, if we had to guess; and any cautions."""
    mark = next(filter(data.startswith, MARKS), b"")
    marked, body = MARKS.get(mark), data.removeprefix(mark)
    text = body.decode("utf-8", "surrogateescape")
    stray = STRAY.search(text)
    try:
        if marked and (marked != "utf-8" or not stray):
            text = data.decode(marked).lstrip("\ufeff")
            if encoding and text not in (one.decode(encoding, "replace") for one in (data, body)):
                # Not refused, since the option may be meant for the other table.
                return text, [], [f"it is marked as {marked}, so it was not read as {encoding}."]
            return text, [], []
        if encoding:
            obeyed = body.decode(encoding)
            caution = f"it was read as {encoding}, as asked, but it looks like UTF-8."
            return obeyed, [], [] if stray or data.isascii() or obeyed == text else [caution]
        if data.count(0) > len(data) / 5:  # UTF-16 without its mark
            order = "le" if data[1::2].count(0) > data[::2].count(0) else "be"
            return data.decode(f"utf-16-{order}"), [], []
    except UnicodeError as error:
        raise InputError(f"{name} cannot be decoded ({error}). Save it as CSV UTF-8.") from error
    if not stray:
        return text, [], []
    if marked or len(re.findall(r"[^\x00-\x7f]", text)) >= 2 * len(STRAY.findall(text)):
        line = len(text[: stray.end()].splitlines())
        caution = f"it is UTF-8 but for a stray byte, first in line {line}, which was read as "
        text = STRAY.sub(lambda byte: bytes([ord(byte[0]) % 256]).decode("cp1252", "replace"), text)
        return text, [], [f"{caution}cp1252. If that is wrong, retype it."]
    encodings = sorted(candidates(data), key=lambda code: code not in likely)
    return data.decode(encodings[0]), encodings, []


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
