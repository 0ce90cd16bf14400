"""The engine's messages name options as the command does. Each door has its own words for them."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable
from typing import Optional

from . import _native

Wording = Callable[[str, Optional[str]], str]
"""From an option's name, and the value that the message gives it if any."""

_VALUES = {
    "where": r"\"[^\"]*\"|'.*'(?=\.)",
    "oo": r"[A-Z_]+=[A-Z]+",
    "shape": r"(?:hull|envelope|rectangle|min_width|circle|triangle|concave|alpha|cells)\b",
    "date_order": r"[DMY]{3}\b",
    **dict.fromkeys(("a_srs", "s_srs", "t_srs"), r"EPSG:\d+"),
}


@functools.cache
def takes_value() -> dict[str, bool]:
    """By the name of each option."""
    entries = _native.from_c_strings(_native.library().hullkit_options())
    return {
        name: bool(arguments) for name, _, arguments in (entry.partition("=") for entry in entries)
    }


def reworded(message: str, wording: Wording) -> str:
    """What is in single quotes is the user's own text, and stays."""
    flags = "|".join(
        rf"{name}\b(?: (?:{_VALUES[name]}))?" if name in _VALUES else rf"{name}\b"
        for name in takes_value()
    )

    def replace(found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        name, _, value = found[1].partition(" ")
        return wording(name, (value[1:-1] if name == "where" else value) or None)

    return re.sub(rf"(?<!\w)'.*?'(?!\w)|(?<![^\s(])-({flags})(?![.-]\w)", replace, message)


def as_keyword(name: str, value: str | None) -> str:
    keyword = {"3d": "three_d", "f": "format"}.get(name, name)
    if not takes_value()[name]:
        return f"{keyword}=True"
    return f"{keyword}=" if value is None else f"{keyword}={value!r}"
