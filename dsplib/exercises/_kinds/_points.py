"""Poles or zeros placed on the z-plane."""

import re
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal, Self

from ..._errors import DSPError
from ...explorers import Panel, z_plane
from .. import _slips
from .._formula import number
from .._part import Judgement
from .._verdict import Data
from ._labels import Ordered
from ._lists import SHARES, Dragged, Numbers, RootsPart
from ._tolerance import close, help_on_numbers

_ONE_PAIR = re.compile(r"\s*\(([^(),ij]+),([^(),ij]+)\)\s*")
_ASKS_FOR_ONE = re.compile(r"[pP]lace (the|its) (pole|zero)\b")


@dataclass(frozen=True, eq=False)
class PointsPart(RootsPart):
    """Points that the student places on the z-plane, by pointer, arrow keys or typing. As text they are a list.

    A typed point is judged as a typed number is. One that was dragged is written `near 0.48 + 0.52j`.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.
    place
        Whether the points are drawn as `"pole"` or `"zero"`.
    poles, zeros
        Those that are already on show.
    reach
        How far the axes run from the origin.
    tolerance
        How far from its place a dragged point may lie.
    labels
        Not used, since the order does not matter.

    Examples
    --------
    >>> PointsPart("Place the zeros of $1 + z^{-2}$.", [1j, -1j], place="zero").value
    (1j, -1j)
    """

    kind = "points"
    _all_count_as_dragged = False

    _: KW_ONLY
    place: Literal["pole", "zero"] = "pole"
    poles: Sequence[complex] = ()
    zeros: Sequence[complex] = ()
    reach: float = 1.5
    tolerance: float = 0.1

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.place not in ("pole", "zero"):
            raise DSPError(f"place={self.place!r} must be 'pole' or 'zero'")
        if not self.tolerance or not self.reach > 0:
            raise DSPError(f"tolerance={self.tolerance!r} and reach={self.reach!r} must be positive")

    def _fields(self) -> Data:
        for point in self._read({}, self.text):
            if max(abs(point.real), abs(point.imag)) > self.reach:
                raise DSPError(f"reach={self.reach!r} leaves the answer's point {number(point).text} off the plane")
        what = f"Add each {self.place}, then drag it or use the arrow keys. "
        what += f"It must be within {self.tolerance:g} of its place."
        if self._all_count_as_dragged:
            help = f"{what} So must a point that you type."
        else:
            more = f"That is the rule for typed points. A dragged point is written with the word `near`. {SHARES}"
            help = help_on_numbers(f"{what} Or type the list.", None, more=more)
        return {
            "help": help,
            "place": self.place,
            "reach": self.reach,
            "figure": [self._plane().to_data()],
        }

    def _plane(self) -> Panel:
        """Return the plane with a grid that is fine enough to place a point by."""
        plane = z_plane(self.poles, self.zeros, reach=self.reach, span=6, height=24)
        ticks = [k / 2 for k in range(-4, 5) if abs(k / 2) <= self.reach] if 1 <= self.reach <= 2 else None
        return replace(plane, x=replace(plane.x, ticks=ticks), y=replace(plane.y, ticks=ticks))

    @classmethod
    def _items(cls, form: Data, text: str) -> Ordered:
        if pair := _ONE_PAIR.fullmatch(text):
            if not _ASKS_FOR_ONE.search(str(form.get("prompt", ""))):
                raise DSPError("This could be one point or two. Write x + yj for one point, or leave out the brackets.")
            text = f"{pair[1]} + ({pair[2]})j"
        return super()._items(form, text)

    def _close(self, given: complex, expected: complex) -> bool:
        is_dragged = self._all_count_as_dragged or isinstance(given, Dragged)
        return close(given, expected, self.tolerance if is_dragged else None)

    def _with_all_as_dragged(self) -> Self:
        """Return the part as version 1 of the homework format set it, where nothing marks a point as dragged."""
        part = replace(self)
        object.__setattr__(part, "_all_count_as_dragged", True)
        return part

    def _slip_in_roots(
        self, given: Numbers, expected: Numbers, extra: list[complex], missing: list[complex]
    ) -> Judgement:
        if not extra and not any(missing):
            pointer = "What you have placed is right, but something is missing. Have you counted the origin?"
            return Judgement(0, pointer, _slips.LOST_TERM)
        return super()._slip_in_roots(given, expected, extra, missing)
