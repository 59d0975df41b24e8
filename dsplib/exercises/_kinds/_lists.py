"""A list of numbers, and a set of poles or zeros. Neither needs SymPy."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from ..._errors import DSPError
from ..._numerics.syntax.lists import read_list, values_in
from ..._numerics.syntax.reading import latex
from .. import _slips
from .._formula import number
from .._part import RIGHT, Judgement, slipped
from .._verdict import Data
from ._labels import Ordered, in_asked_order
from ._number import Numeric, as_carried, as_typed, real_if_possible
from ._number_slips import has_angle_in_degrees
from ._tolerance import NOISE, ROUNDING, help_on_numbers, is_near, to_six_figures
from ._units import formula_in_asked_unit

Numbers = tuple[complex, ...]

SHARES = "Each right value earns its share of the points."

# Where a list in order is asked for, `4,2` is two values and not a decimal.
_TWO_WHOLE_NUMBERS = re.compile(r"\A([\s(\[{]*-?(?!0,\d\d)\d+),(\d+[\s)\]}]*)\Z")
_DOUBLE_INDEX = re.compile(r"(?<=_\{\d),(?=\d\})")


class Dragged(complex):
    """A point that was placed on the plane, and so is only near its place."""


@lru_cache(maxsize=4096)
def _items(text: str, kind: str, prompt: str, labels: tuple[str, ...]) -> Ordered:
    if kind == "list":
        text = _TWO_WHOLE_NUMBERS.sub(r"\1, \2", text)
        text = text if "±" in text else _DOUBLE_INDEX.sub("", text)
    items = read_list(text, are_roots=kind != "list")
    items = [replace(item, formula=formula_in_asked_unit(item, prompt)) for item in items]
    if kind != "list":
        return Ordered(items)
    if pair := next((item for item in items if item.is_pair), None):
        raise pair.formula.error("Give the values alone, in order, and not pairs of numbers.")
    return in_asked_order(items, labels, prompt)


@dataclass(frozen=True, eq=False)
class ListPart(Numeric):
    """Numbers in order, such as taps or coefficients. Each one that is right earns its share.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.
    tolerance
        As for `NumberPart`.
    labels
        For each value, the names that a student may give it, with `|` between them: `["g", "r|residue"]`. Named values
        may come in any order. Names that stand in the prompt, and indices such as h[0] and h[1], work without this.

    Examples
    --------
    >>> len(ListPart("Give the taps.", [1, 2, 1]).value)
    3
    """

    kind = "list"

    _: KW_ONLY
    labels: Sequence[str] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.labels, str) or not all(isinstance(label, str) for label in self.labels):
            raise DSPError(f"labels={self.labels!r} must be a list with one text for each value")

    def _fields(self) -> Data:
        help = help_on_numbers("Numbers in order, with commas between.", self.tolerance, more=SHARES)
        return {"help": help, **({"labels": list(self.labels)} if self.labels else {})}

    @classmethod
    def _items(cls, form: Data, text: str) -> Ordered:
        return _items(text, cls.kind, str(form.get("prompt", "")), tuple(form.get("labels", ())))

    @classmethod
    def _read(cls, form: Data, text: str) -> Numbers:
        values = values_in(cls._items(form, text).items)
        return tuple(Dragged(value) if item.is_near else as_typed(value, item.formula) for item, value in values)

    def _meaning(self, given: Numbers) -> Numbers:
        return tuple(map(complex, given))

    @classmethod
    def _reading(cls, form: Data, text: str, given: Numbers) -> str:
        items, are_names_ignored = cls._items(form, text)
        shown = [
            latex(item.formula) + (rf"\ (\text{{multiplicity }} {item.repeats})" if item.repeats > 1 else "")
            for item in items
        ]
        note = ", in the order that you typed. Your names for the values are not used." if are_names_ignored else ""
        return "$" + (r",\quad ".join(shown) or r"\text{none}") + "$" + note

    def _all_close(self, given: Iterable[complex], expected: Iterable[complex]) -> bool:
        return all(map(self._close, given, expected))

    def _compare(self, given: Numbers, expected: Numbers) -> Judgement:
        if len(given) != len(expected):
            return self._wrong_length(given, expected)
        right = list(map(self._close, given, expected))
        return (
            RIGHT if all(right) else self._slip_in_list(given, expected, right)._replace(credit=sum(right) / len(right))
        )

    def _wrong_length(self, given: Numbers, expected: Numbers) -> Judgement:
        slip, amount = (_slips.LOST_TERM, "few") if len(given) < len(expected) else (_slips.EXTRA_TERM, "many")
        count = f"{len(given)} value{'' if len(given) == 1 else 's'}"
        return slipped(slip, f"You give {count}, which is too {amount}. A value that is zero counts too.")

    def _slip_in_list(self, given: Numbers, expected: Numbers, right: list[bool]) -> Judgement:
        slips = [self._slip(a, b) for a, b, is_right in zip(given, expected, right, strict=True) if not is_right]
        where = f"The first that is wrong is value {right.index(False) + 1} in your list."
        if all(one.slip == _slips.SIGN for one in slips):
            return slipped(_slips.SIGN, where)
        if self._all_close(*(sorted(values, key=lambda v: (round(v.real, 2), v.imag)) for values in (given, expected))):
            return slipped(_slips.ORDER)
        if len(given) > 2 and (self._all_close(given[1:], expected) or self._all_close(given, expected[1:])):
            return slipped(_slips.SHIFT, "Which sample comes first?")
        if slips[0].slip and all(one.slip == slips[0].slip for one in slips):
            return slips[0]._replace(pointer=f"{slips[0].pointer} {where}")
        if len(given) > 1 and _has_common_factor(given, expected):
            return slipped(_slips.FACTOR)
        return Judgement(0, f"{where} {slips[0].pointer}")

    def _essence(self) -> object:
        values = list(map(to_six_figures, self.value))
        return values if self.kind == "list" else sorted(values)

    def _value_to_follow(self, given: Numbers) -> Numbers | None:
        own, model = (sum(map(bool, values)) for values in (given, self.value))
        has_only_lost_some = len(given) < len(self.value) and all(
            any(self._close(a, b) for b in self.value) for a in given
        )
        is_much_simpler = (2 * own < model and not has_only_lost_some) or (self.value and not given)
        return None if is_much_simpler else tuple(map(real_if_possible, given))

    def _credit_for_following(self, given: Numbers, followed: Any, *, is_rounded: bool) -> float:
        expected = self._read(self._form, self._typed(followed))
        if is_rounded:
            given = tuple(as_carried(value, expected[place:] + expected) for place, value in enumerate(given))
        return self._compare(given, expected).credit


def _has_common_factor(given: Numbers, expected: Numbers) -> bool:
    largest, own = max(zip(expected, given, strict=True), key=lambda pair: abs(pair[0]))
    return bool(own) and all(is_near(a * largest / own, b, 2 * ROUNDING) for a, b in zip(given, expected, strict=True))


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
    labels
        Not used, since the order does not matter.

    Examples
    --------
    >>> len(RootsPart("Give the poles.", "1/2 (double), ±j").value)
    4
    """

    kind = "roots"

    def _fields(self) -> Data:
        example = "Any order, with repeats and with any at $z = 0$, as in `-3, 7 (double), 4±5j`, or `none`."
        return {"help": help_on_numbers(example, self.tolerance, more=SHARES)}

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
        return self._slip_in_roots(given, expected, extra, missing)._replace(credit=credit)

    def _slip_in_roots(
        self, given: Numbers, expected: Numbers, extra: list[complex], missing: list[complex]
    ) -> Judgement:
        def is_mended_by(change: Callable[[complex], complex]) -> bool:
            changed = tuple(type(a)(change(a)) for a in extra if abs(a) > NOISE)
            return bool(changed) and not any(self._pair(changed, tuple(missing)))

        strangers = [a for a in extra if not any(self._close(a, b) for b in expected)]
        absent = [b for b in missing if not any(self._close(a, b) for a in given)]
        if not strangers and not absent:
            slip = _slips.LOST_TERM if missing else _slips.EXTRA_TERM
            return Judgement(0, "The places are right, but not how often each one repeats.", slip)
        if is_mended_by(lambda a: -a) or is_mended_by(lambda a: a.conjugate()):
            return slipped(_slips.SIGN, "The factor $1 - a z^{-1}$ is zero at $z = a$.")
        if is_mended_by(lambda a: 1 / a):
            return slipped(_slips.RECIPROCAL, "Have you solved for $z$, or for $z^{-1}$?")
        if strangers:
            return self._slip_in_root(strangers[0], absent, is_alone=len(given) == len(expected) == 1)
        incomplete = (
            "What you give is right, but something is missing."
            if given
            else "There is at least one, so the list is not empty."
        )
        if not any(absent):
            incomplete += " Write the function in positive powers of $z$, and look at it again."
        elif all(any(self._close(a.conjugate(), b) for a in given) for b in absent):
            incomplete += " What do real coefficients imply about a complex root?"
        return Judgement(0, incomplete, _slips.LOST_TERM)

    def _slip_in_root(self, stranger: complex, absent: list[complex], *, is_alone: bool) -> Judgement:
        shown = f"${number(complex(stranger))}$"
        if not absent:
            return slipped(_slips.EXTRA_TERM, f"The value {shown} is not one of them.")
        if any(is_near(stranger, root) for root in absent):
            return slipped(_slips.ROUNDED_EARLY, f"Look at the value {shown}.")
        if any(has_angle_in_degrees(stranger, root) for root in absent):
            return slipped(_slips.DEGREES)
        named = [one for root in absent if (one := self._slip(stranger, root)).slip not in (None, _slips.SHIFT)]
        if named:
            return named[0] if is_alone else named[0]._replace(pointer=f"{named[0].pointer} Look at the value {shown}.")
        return Judgement(0, f"The value {shown} does not belong here. Check it in the equation that it must satisfy.")
