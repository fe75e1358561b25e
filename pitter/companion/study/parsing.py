"""Parameters as people type them, on the command line or in a profile.

The syntax is YAML's, but a value means what was typed. YAML itself would read `012` as 10,
`1:30` as 90 and `2024-13-45` as a broken date, so the words are given their meaning here.
"""

import codecs
import json
import math
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from pitter.checks import InputError
from pitter.parameters import TABLE, Role, named
from pitter.parameters.kinds import Curve, Names, Span, Text

FILES = named(Role.FIRM_FILE, Role.ADVICE_FILE)  # in the order in which `assign` takes them
NOTHING = ("", "~", "null", "none")
WORDS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
INFINITE = {".inf": math.inf, "+.inf": math.inf, "-.inf": -math.inf}


def meaning(word: str) -> object:
    """The number, truth value or None that a word stands for; otherwise the word."""
    lowered = word.strip().lower()
    if lowered in NOTHING:
        return None
    if lowered in WORDS:
        return WORDS[lowered]
    if lowered in INFINITE:
        return INFINITE[lowered]
    with suppress(ValueError):
        return int(lowered, 16 if lowered.startswith("0x") else 10)
    with suppress(ValueError):
        value = float(lowered)
        return int(value) if value.is_integer() and "e" in lowered else value  # 1e3 is a count
    return word


def construct(node: yaml.Node, name: str) -> Any:
    """The value of a parameter, or of a part of it. Names of people and tasks stay text."""
    kind = TABLE[name].kind if name in TABLE else None
    if isinstance(node, yaml.SequenceNode):
        if isinstance(kind, Names):
            return [as_text(item) for item in node.value]
        return [construct(item, name) for item in node.value]
    if isinstance(node, yaml.MappingNode):
        key_of = as_text if kind else lambda key: construct(key, name)
        return {key_of(key): construct(value, name) for key, value in entries(node)}
    if isinstance(kind, Text | Names):
        return None if node.value.lower() in NOTHING else node.value
    if kind is None and node.style:  # in a user's own parameter, quotes keep a word as text
        return node.value
    return meaning(node.value)


def as_text(node: yaml.Node) -> str:
    """A name, just as it was typed."""
    if not isinstance(node, yaml.ScalarNode):
        raise yaml.YAMLError(f"expected a name {str(node.start_mark).strip()}")
    return node.value


def entries(node: yaml.MappingNode) -> list[tuple[yaml.Node, yaml.Node]]:
    """A mapping's keys and values, with any that `<<` merges in."""
    yaml.SafeLoader("").flatten_mapping(node)
    return node.value


def parse(name: str, value: Any) -> Any:
    """The value that a text stands for; anything else is returned as it is."""
    if not isinstance(value, str):
        return value
    kind = TABLE[name].kind if name in TABLE else None
    text = value.strip()
    if isinstance(kind, Text):
        return None if text.lower() in NOTHING else value
    if isinstance(kind, Names) and not text.startswith("["):
        return [value] if text else []
    if isinstance(kind, Curve | Span) and not text.startswith("["):
        text = f"[{text}]"
    try:
        node = yaml.compose(text, yaml.SafeLoader)
        return None if node is None else construct(node, name)
    except (yaml.YAMLError, RecursionError, TypeError) as error:
        raise InputError(f"The value of {name} cannot be read: {value!r}.") from error


def decoded(path: Path) -> str:
    """A profile's text. Without a mark of another encoding it must be UTF-8, comments apart."""
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    text = data.decode("utf-8-sig", errors="replace")
    for number, line in enumerate(text.splitlines(), 1):
        if "\ufffd" in line.partition("#")[0] or "\0" in line:
            raise InputError(
                f"{path}, line {number}: the file is not saved as UTF-8, so its letters cannot be "
                "read. Open it, choose Save As, and pick the encoding UTF-8."
            )
    return text


def read_profile(path: Path) -> dict[str, Any]:
    """The parameters in a YAML file. Paths in it start from its own folder."""
    try:
        root = yaml.compose(decoded(path), yaml.SafeLoader)
        if root is None or root.tag.endswith(":null"):
            return {}
        if not isinstance(root, yaml.MappingNode):
            raise InputError(f"{path} must hold lines such as 'workers: 7'.")
        values = {as_text(key): construct(node, as_text(key)) for key, node in entries(root)}
    except (yaml.YAMLError, RecursionError, TypeError) as error:
        raise InputError(f"{path} is not valid YAML: {error}") from error
    for name in values.keys() & TABLE.keys():
        values[name] = parse(name, values[name])  # a list may have been given without brackets
        if name in (*FILES, "methods_file") and values[name]:
            values[name] = str(path.parent / str(values[name]))
    return values


def as_profile(values: Mapping[str, Any]) -> str:
    """The text of a profile that :func:`read_profile` reads back as these values."""
    return "".join(f"{name}: {as_typed(value)}\n" for name, value in values.items())


def as_typed(value: object) -> str:
    """A value on one line, as it would be typed."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{as_typed(k)}: {as_typed(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(as_typed(item) for item in value) + "]"
    if isinstance(value, str) and re.fullmatch(r"[a-z][\w./-]*", value) and meaning(value) == value:
        return value
    if isinstance(value, str | bool | None):
        return json.dumps(value, ensure_ascii=False)
    return str(value)
