"""Marks and comments that the lecturer gives by hand, in a table that grading reads and never writes."""

import re
from collections import defaultdict
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple

from .._errors import DSPError
from ._folder import Record
from ._roster import loosely
from ._tables import key, read_table
from ._text import format_points, read_text
from ._variants import Variants

OVERRIDES = "overrides.csv"
_VERSION = 1
EMPTY_OVERRIDES = f"\ufeffdsplib-overrides version {_VERSION},,,\r\nid,question,points,comment\r\n"
EVERYONE = "*"

_COLUMNS = ("id", "question", "points", "comment")
_SYNONYMS = {"studentid": "id", "student": "id", "score": "points", "mark": "points", "comments": "comment"}
_NUMBER = re.compile(r"\+?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_TARGET = re.compile(r"(?:q|question)? ?0*([1-9]\d?)(?:[.,]0+)? ?\(?([a-z]?)\)?")


class Override(NamedTuple):
    """`points` is None for a comment that leaves the mark alone."""

    points: float | None
    comment: str
    line: int


Overrides = dict[str, dict[str, Override]]
"""By id, then by what is overridden: "2b", "2" or "total"."""


def _keys(cells: list[str]) -> list[str]:
    return [_SYNONYMS.get(key(cell), key(cell)) for cell in cells]


def _recognised(cells: list[str]) -> int:
    return len({*_keys(cells)} & {*_COLUMNS}) if {*_COLUMNS[:3]} <= {*_keys(cells)} else 0


def _target(text: str, record: Record, variants: Variants) -> tuple[str, float]:
    """Return the name of the part, question or total that `text` means, and what it is worth."""
    tasks = record.plan.questions
    if text.casefold() == "total":
        return "total", record.plan.points
    match = _TARGET.fullmatch(text.casefold())
    if not match or int(match[1]) > len(tasks):
        raise DSPError(f"the question {text!r} must be a number from 1 to {len(tasks)}, a part such as 1a, or total")
    number, letter = int(match[1]), match[2]
    if not letter:
        return str(number), tasks[number - 1].points
    forms = variants.get(number, record.students[0].seeds[number - 1]).paper["parts"]
    if ascii_lowercase.index(letter) >= len(forms):
        raise DSPError(f"question {number} has no part ({letter})")
    return f"{number}{letter}", forms[ascii_lowercase.index(letter)]["points"]


def _points(text: str, worth: float) -> float:
    # The limit is the one that the student was shown, which is rounded.
    if not _NUMBER.fullmatch(text) or (points := float(text.replace(",", "."))) > worth + 0.005:
        raise DSPError(f"the points {text!r} must be a number from 0 to {format_points(worth)}")
    return min(points, worth)


def read_overrides(folder: Path, record: Record, variants: Variants, notes: list[str]) -> Overrides:
    """Read the folder's overrides. Every fault is an error, so that no mark is dropped in silence."""
    path = folder / OVERRIDES
    if not path.exists() or not (text := read_text(path, notes)).strip():
        return {}
    if (stated := re.search(r"dsplib-overrides version (\d{1,6})", text[:200])) and int(stated[1]) > _VERSION:
        raise DSPError(f"{path} has version {stated[1]}, and this dsplib reads version {_VERSION}. Update dsplib")
    table = read_table(path, text, _recognised, "id, question and points")
    ids = {EVERYONE} | {student.id for student in record.students}
    alike = defaultdict(list)
    for student in record.students:
        alike[loosely(student.id)].append(student.id)
    overrides: Overrides = {}
    for line, cells in table.rows:
        row = dict(zip(_keys(table.header), cells, strict=True))
        id, question, points, comment = (row.get(name, "") for name in _COLUMNS)
        try:
            matches = [id] if id in ids else alike[loosely(id)] if id else []
            if len(matches) != 1:
                raise DSPError(f"the id {id!r} " + (f"could be any of {matches}" if matches else "is not in the class"))
            target, worth = _target(question, record, variants)
            if earlier := overrides.setdefault(matches[0], {}).get(target):
                raise DSPError(f"line {earlier.line} already overrides {question} for {id!r}")
            mark = None if comment and not points else _points(points, worth)
        except DSPError as error:
            raise DSPError(f"{path}, line {line}: {error}") from None
        overrides[matches[0]][target] = Override(mark, comment, line)
    return overrides
