"""A number, a list of numbers, and a set of poles or zeros. None of them needs SymPy."""

import re
from collections import Counter
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from math import pi
from typing import NamedTuple

from ..._errors import DSPError
from ...transforms.parsing import evaluate_number, evaluate_numbers, read_as_latex
from .._formula import number
from .._part import RIGHT, Judgement, Part
from .._verdict import Data
from ._labels import without_number_labels
from ._tolerance import NEAR, ROUNDED_EARLY, ROUNDING, check_tolerance, close, stated
from ._units import without_units

Numbers = tuple[complex, ...]

_FREQUENCY = re.compile(r"rad/sample|/\\pi")
_PARTED_BY_SPACES = re.compile(r"\s*\[?-?[\d./]+( +-?[\d./]+)+\]?\s*")
_FACTOR_OF_PI = r"Look at the unit that is asked for: is it $\omega$ itself, or $\omega/\pi$?"

_number = lru_cache(maxsize=4096)(evaluate_number)


@lru_cache(maxsize=4096)
def _numbers(text: str) -> Numbers:
    return tuple(evaluate_numbers(text))


def _bare(form: Data, text: str) -> str:
    return without_units(without_number_labels(text), form)


@dataclass(frozen=True, eq=False)
class _Numeric(Part):
    _: KW_ONLY
    tolerance: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        check_tolerance(self.tolerance)

    def _close(self, given: complex, expected: complex) -> bool:
        return close(given, expected, self.tolerance)

    def _out_by_pi(self, given: Numbers, expected: Numbers) -> bool:
        """Whether a frequency is in radians where a multiple of π is asked for, or the other way round."""
        return bool(_FREQUENCY.search(self.prompt)) and any(
            all(self._close(a * factor, b) for a, b in zip(given, expected, strict=True)) for factor in (pi, 1 / pi)
        )


@dataclass(frozen=True, eq=False)
class NumberPart(_Numeric):
    """A real or complex number, typed as any formula: `2tan(0.2pi)`.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.
    tolerance
        The absolute error allowed. By default a whole number must be exact, and any other within 0.5% (1% if complex).

    Examples
    --------
    >>> NumberPart("Find the gain.", "1/4").value
    (0.25+0j)
    """

    kind = "number"

    _: KW_ONLY
    written_as: str | None = None

    def _value_to_follow(self, given: complex) -> complex:
        return given if given.imag else given.real

    def _fields(self) -> Data:
        return {"help": f"A number or a formula for one. {stated(self.tolerance)}"}

    @classmethod
    def _read(cls, form: Data, text: str) -> complex:
        return _number(_bare(form, text))

    @classmethod
    def _reading(cls, form: Data, text: str, given: complex) -> str:
        typed, value = read_as_latex(_bare(form, text)), str(number(given))
        is_plain = not set(typed) - set("0123456789.+- j\\,")
        is_exact = all(abs(float(f"{x:.4g}") - x) <= 1e-12 * abs(given) for x in (given.real, given.imag))
        relation = "=" if is_exact else r"\approx"
        return f"${typed}$" if is_plain or len(value) > 24 else f"${typed} {relation} {value}$"

    def _compare(self, given: complex, expected: complex) -> Judgement:
        if self._close(given, expected):
            return RIGHT
        if self._close(-given, expected):
            return Judgement(0, "Follow the signs through your working.")
        if self._close(given.conjugate(), expected):
            return Judgement(0, "Check the sign of the imaginary part.")
        if self._out_by_pi((given,), (expected,)):
            return Judgement(0, _FACTOR_OF_PI)
        if abs(expected.imag) < 1e-9 < abs(given.imag):
            return Judgement(0, "This quantity is real.")
        if close(given * pi / 180, expected):
            return Judgement(0, "That looks like degrees. Give radians, or write `deg` after the number.")
        # A count that is out by one, or was never rounded up, is not a matter of figures.
        room = ROUNDING if expected == round(expected.real) else NEAR
        if abs(given - expected) < room * abs(expected) and not (given.real.is_integer() and room == ROUNDING):
            return Judgement(0, ROUNDED_EARLY)
        return Judgement(0, "That is not the value. Try your method on a simpler case whose answer you know.")


@dataclass(frozen=True, eq=False)
class ListPart(_Numeric):
    """Numbers in order, such as taps or coefficients. Each one that is right earns its share.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.
    tolerance
        As for `NumberPart`.

    Examples
    --------
    >>> len(ListPart("Give the taps.", [1, 2, 1]).value)
    3
    """

    kind = "list"

    _: KW_ONLY
    labels: tuple[str, ...] | list[str] = ()

    def _value_to_follow(self, given: Numbers) -> Numbers:
        return tuple(value if value.imag else value.real for value in given)

    def _fields(self) -> Data:
        return {"help": f"Numbers in order, with commas between. {stated(self.tolerance)}"}

    @classmethod
    def _read(cls, form: Data, text: str) -> Numbers:
        text = _bare(form, text)
        if _PARTED_BY_SPACES.fullmatch(text):
            # Otherwise `3 -1` would be marked as the one number 2.
            raise DSPError("Put a comma between one value and the next.")
        return _numbers(text)

    @classmethod
    def _reading(cls, form: Data, text: str, given: Numbers) -> str:
        return f"${read_as_latex(_bare(form, text), in_list=True)}$"

    def _compare(self, given: Numbers, expected: Numbers) -> Judgement:
        if len(given) != len(expected):
            return Judgement(
                0, f"You give {len(given)}, which is too {'few' if len(given) < len(expected) else 'many'}."
            )
        right = list(map(self._close, given, expected))
        if all(right):
            return RIGHT
        credit = sum(right) / len(right)
        if all(map(self._close, reversed(given), expected)):
            return Judgement(credit, "Check the order of your values.")
        if self._out_by_pi(given, expected):
            return Judgement(credit, _FACTOR_OF_PI)
        if all(self._close(-a, b) for a, b in zip(given, expected, strict=True)):
            return Judgement(credit, "Follow the signs through your working.")
        return Judgement(credit, f"The first that is wrong is value {right.index(False) + 1} in your list.")


class _Pairing(NamedTuple):
    extra: list[complex]
    missing: list[complex]


@dataclass(frozen=True, eq=False)
class RootsPart(ListPart):
    """Poles or zeros in any order, each as often as it repeats: `0, 1/2 (double), -3±2j`, or `none`.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.
    tolerance
        As for `NumberPart`.

    Examples
    --------
    >>> len(RootsPart("Give the poles.", "1/2 (double), ±j").value)
    4
    """

    kind = "roots"

    def _fields(self) -> Data:
        return {
            "help": f"Any order, repeats included, as in `-3, 7 (double), 4±5j`, or `none`. {stated(self.tolerance)}"
        }

    def _pair(self, given: Numbers, expected: Numbers) -> _Pairing:
        """Pair off equal values, the nearest first, and return those left over on each side."""
        extra, missing = Counter(given), Counter(expected)
        for _, a, b in sorted(((abs(a - b), a, b) for a in extra for b in missing), key=lambda pair: pair[0]):
            if self._close(a, b):
                count = min(extra[a], missing[b])
                extra[a] -= count
                missing[b] -= count
        return _Pairing(list(extra.elements()), list(missing.elements()))

    def _compare(self, given: Numbers, expected: Numbers) -> Judgement:
        extra, missing = self._pair(given, expected)
        if not extra and not missing:
            return RIGHT
        credit = (len(given) - len(extra)) / max(len(given), len(expected))
        return Judgement(credit, self._pointer(given, expected, extra, missing))

    def _pointer(self, given: Numbers, expected: Numbers, extra: list[complex], missing: list[complex]) -> str:
        def mended_by(changed: list[complex]) -> bool:
            return bool(changed) and not any(self._pair(tuple(changed), tuple(missing)))

        strangers = [a for a in extra if not any(self._close(a, b) for b in expected)]
        absent = [b for b in missing if not any(self._close(a, b) for a in given)]
        if not strangers and not absent:
            return "The places are right, but not how often each one repeats."
        if mended_by([-a for a in extra]):
            return "Check the signs: $1 - a z^{-1}$ vanishes at $z = a$."
        if mended_by([1 / a for a in extra if abs(a) > 1e-9]):
            return "Check whether you have solved for $z$ or for $z^{-1}$."
        if strangers and any(abs(strangers[0] - b) < NEAR * abs(b) for b in absent):
            return f"The value ${number(strangers[0])}$ is near, but outside the tolerance."
        if strangers:
            return f"The value ${number(strangers[0])}$ does not belong here."
        incomplete = "What you give is right, but incomplete." if given else "There is at least one."
        if not any(absent):
            return f"{incomplete} Write the function in positive powers of $z$ and look again."
        if all(any(self._close(a.conjugate(), b) for a in given) for b in absent):
            return f"{incomplete} What do real coefficients imply about a complex root?"
        return incomplete
