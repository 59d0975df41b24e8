"""A region of convergence."""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple

from ...transforms import parsing
from .._part import RIGHT, Judgement, Part
from .._verdict import Data
from ._tolerance import NEAR, ROUNDED_EARLY, close, stated

_EMPTY = re.compile(
    r"((the )?roc\s*[:=]?\s*)?(it |there )?(is )?"
    r"((the )?empty( set)?|none|(converges )?nowhere|no (roc|region|z)|does( not|n['’]t) (exist|converge)"
    r"|[∅ø]|\\emptyset|\{\s*\})\.?",
    re.IGNORECASE,
)


class Region(NamedTuple):
    """The ring `inner` < |z| < `outer`, with or without its ends. The empty region has two radii of 0."""

    inner: float
    outer: float
    includes_zero: bool
    includes_infinity: bool
    latex: str


@lru_cache(maxsize=4096)
def _region(text: str) -> Region:
    if _EMPTY.fullmatch(text.strip()):
        return Region(0, 0, False, False, r"\text{the empty set}")
    roc = parsing.parse_roc(text)
    return Region(float(roc.inner), float(roc.outer), roc.includes_zero, roc.includes_infinity, roc.latex())


def _same_radius(given: float, expected: float) -> bool:
    return given == expected if inf in (given, expected) else close(given, expected)


@dataclass(frozen=True, eq=False)
class RegionPart(Part):
    r"""A region of convergence: `1/2 < |z| < 2`, `|z| > 0`, `all z` or `none`.

    The right radii, with a slip only at $z = 0$ or $z = \infty$, earn half. The `value` has `inner` and `outer` as
    floats, and `includes_zero` and `includes_infinity`.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.

    Examples
    --------
    >>> RegionPart("Give the ROC.", "0 < |z| < 2").value.includes_zero
    False
    """

    kind = "region"

    def _fields(self) -> Data:
        return {"help": f"Such as `|z| > 5`, `5 < |z| < inf`, `0 < |z| < 7`, `all z` or `none`. {stated(None)}"}

    @classmethod
    def _read(cls, form: Data, text: str) -> Region:
        return _region(text)

    @classmethod
    def _reading(cls, form: Data, text: str, given: Region) -> str:
        ends = [
            f"{'with' if included else 'without'} $z = {point}$"
            for point, reached, included in (
                ("0", given.inner == 0 < given.outer, given.includes_zero),
                (r"\infty", given.outer == inf, given.includes_infinity),
            )
            if reached
        ]
        return f"${given.latex}$" + (f", {' and '.join(ends)}" if ends else "")

    def _compare(self, given: Region, expected: Region) -> Judgement:
        if not given.outer or not expected.outer:
            if given.outer == expected.outer:
                return RIGHT
            return Judgement(0, "Find where each half of the sum converges, then see whether the two regions overlap.")
        inner, outer = _same_radius(given.inner, expected.inner), _same_radius(given.outer, expected.outer)
        if inner and outer:
            if given.includes_zero != expected.includes_zero:
                return Judgement(0.5, "The radii are right. Look again at the point $z = 0$.")
            if given.includes_infinity != expected.includes_infinity:
                return Judgement(0.5, r"The radii are right. Look again at the point $z = \infty$.")
            return RIGHT
        if (given.inner > 0, given.outer < inf) != (expected.inner > 0, expected.outer < inf):
            return Judgement(
                0, "The shape is wrong. Which way does the sequence run for ever: right, left, both or neither?"
            )
        radii = (given.inner, expected.inner), (given.outer, expected.outer)
        if all(radius == model or abs(radius - model) < NEAR * model for radius, model in radii):
            return Judgement(0, ROUNDED_EARLY)
        which = "The outer radius is" if inner else "The inner radius is" if outer else "Both radii are"
        if not (inner or outer) or (given.inner > 0 and given.outer < inf):
            return Judgement(0, f"{which} wrong. Each edge of a region passes through a pole.")
        return Judgement(0, "The shape is right, but not the radius. The edge of a region passes through a pole.")
