"""Names as people type them: in any letter case, with spaces, hyphens or underscores, in US spelling."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache

from gearopt.core.errors import StudyError

_US_SPELLINGS = {
    "center": "centre",
    "aluminum": "aluminium",
    "catalog(?!ue)": "catalogue",
    "gray": "grey",
    "meter": "metre",
}
_SHOWN_CHARACTERS = 60
_LISTED_NAMES = 16


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """The form in which two spellings of one name are equal."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    folded = re.sub(r"[\s_\-\u2010-\u2015\u2212'’\u0300-\u036f]", "", letters)
    for american, british in _US_SPELLINGS.items():
        folded = re.sub(american, british, folded)
    return folded


def shown(value: object) -> str:
    """A user's value for a message: short, on one line, and without control characters."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: _SHOWN_CHARACTERS + 1])
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "..."


def listed(names: Iterable[object], conjunction: str = "or") -> str:
    """Names in a sentence: "a, b or c"."""
    *first, last = map(str, names)
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the rest alone, so that "dB" and "ISO" stay as they are."""
    return text[:1].upper() + text[1:]


def nearest(text: str, names: Iterable[str]) -> str | None:
    """The name that `text` most resembles, if any does."""
    by_fold = {fold(name): name for name in names}
    wanted = fold(text[:_SHOWN_CHARACTERS])
    close = difflib.get_close_matches(wanted, by_fold, n=1, cutoff=0.7)
    close = close or [name for name in by_fold if len(wanted) > 2 and (wanted in name or name in wanted)]
    return by_fold[close[0]] if close else None


def suggestion(text: str, names: Iterable[str]) -> str:
    """The cure for an unknown name: the nearest one, and all of them when they are few."""
    names = list(names)
    close = nearest(text, names)
    cures = [f'Did you mean "{close}"?'] if close else []
    if names and (len(names) <= _LISTED_NAMES or not close):
        more = ", ..." if len(names) > 2 * _LISTED_NAMES else ""
        cures.append(f"Choose from: {', '.join(names[: 2 * _LISTED_NAMES])}{more}.")
    return " ".join(cures)


def find_name(text: str, names: Iterable[str], aliases: Mapping[str, str] | None = None) -> str | None:
    """The one of `names` that `text` spells, directly or through `aliases`, or None."""
    names = tuple(names)
    if text in names:
        return text
    wanted = fold(text)
    spellings = [(name, name) for name in names] + list((aliases or {}).items())
    return next((name for spelling, name in spellings if fold(spelling) == wanted and name in names), None)


def match_name(text: str, names: Iterable[str], aliases: Mapping[str, str] | None = None) -> str:
    """As `find_name`, but an unknown name raises StudyError with the nearest known one."""
    names = tuple(names)
    found = find_name(text, names, aliases)
    if found is None:
        raise StudyError(f'"{shown(text)}" is not known. {suggestion(text, names)}')
    return found
