"""One number. It needs no SymPy."""

import re
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from ..._numerics.syntax.numeric import value_of
from ..._numerics.syntax.quantities import read_quantity
from ..._numerics.syntax.reading import latex
from ..._numerics.syntax.tree import Node
from .._formula import number
from .._part import RIGHT, Judgement, Part
from .._verdict import Data
from ._number_slips import slip_in_number
from ._tolerance import (
    CARRIED,
    NOISE,
    TypedFraction,
    check_tolerance,
    close,
    help_on_numbers,
    is_near,
    is_whole,
    to_six_figures,
)
from ._units import formula_in_asked_unit
from ._written_forms import check_written_as, fault_of_form, fields_of_form

# The parser asks about 6,667. Where the part is not about a count or a frequency, it is a decimal.
_THREE_DECIMALS = re.compile(r"(?<![\d.,(])(\d{1,2}),(\d\d[1-9])(?![\d.,])")
_MAY_BE_THOUSANDS = re.compile(r"Hz|hertz|[hH]ow (many|much)|number of|\bbin\b|payment|total")


class _Typed(NamedTuple):
    value: complex
    formula: Node


@lru_cache(maxsize=4096)
def _number(text: str, prompt: str) -> _Typed:
    if not _MAY_BE_THOUSANDS.search(prompt):
        text = _THREE_DECIMALS.sub(r"\1.\2", text)
    formula = formula_in_asked_unit(read_quantity(text), prompt)
    return _Typed(as_typed(value_of(formula), formula), formula)


def as_typed(value: complex, formula: Node) -> complex:
    """Mark `value` if its formula is a plain fraction, such as -3/4."""
    nodes = [node for node in formula.walk() if node.kind not in ("sign", "group")]
    is_fraction = [node.kind for node in nodes] == ["quotient", "number", "number"]
    return TypedFraction(value) if is_fraction and all(node.value.isdecimal() for node in nodes[1:]) else value


def real_if_possible(value: complex) -> complex:
    return complex(value) if abs(value.imag) > NOISE else value.real


def as_carried(given: complex, followed: tuple[complex, ...]) -> complex:
    """Return the value in `followed` from which `given` differs only by an earlier answer's rounding, or `given`."""
    near = (one for one in followed if is_near(given, one, CARRIED) and not (is_whole(given) and is_whole(one)))
    return next(near, given)


@dataclass(frozen=True, eq=False)
class Numeric(Part):
    _: KW_ONLY
    tolerance: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        check_tolerance(self.tolerance)

    def _close(self, given: complex, expected: complex) -> bool:
        return close(given, expected, self.tolerance)

    def _slip(self, given: complex, expected: complex) -> Judgement:
        return slip_in_number(given, expected, self.prompt, lambda value: self._close(value, expected))


@dataclass(frozen=True, eq=False)
class NumberPart(Numeric):
    """A real or complex number, typed as any formula: `2tan(0.2pi)`.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.
    tolerance
        The absolute error allowed. By default a whole number must be exact, and any other within 0.5% (and 0.5°).
    written_as
        `"worked out"`, if no power of a complex number may be left in the answer.

    Examples
    --------
    >>> NumberPart("Find the gain.", "1/4").value
    (0.25+0j)
    """

    kind = "number"

    _: KW_ONLY
    written_as: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        check_written_as(self.kind, self.written_as)

    def _fields(self) -> Data:
        return fields_of_form(help_on_numbers("A number, or a formula for one.", self.tolerance), self.written_as)

    @classmethod
    def _read(cls, form: Data, text: str) -> _Typed:
        return _number(text, str(form.get("prompt", "")))

    def _meaning(self, given: _Typed) -> complex:
        return complex(given.value)

    @classmethod
    def _reading(cls, form: Data, text: str, given: _Typed) -> str:
        typed, value = latex(given.formula), str(number(given.value))
        is_plain = not set(typed) - set("0123456789.+- j\\,")
        parts = given.value.real, given.value.imag
        is_exact = all(abs(float(f"{x:.4g}") - x) <= 1e-12 * abs(given.value) for x in parts)
        relation = "=" if is_exact else r"\approx"
        return f"${typed}$" if is_plain or len(value) > 24 else f"${typed} {relation} {value}$"

    @classmethod
    def _fault_of_form(cls, form: Data, given: _Typed) -> str:
        return fault_of_form(form, given.formula)

    def _compare(self, given: _Typed, expected: _Typed) -> Judgement:
        return RIGHT if self._close(given.value, expected.value) else self._slip(given.value, expected.value)

    def _essence(self) -> object:
        return to_six_figures(self.value)

    def _value_to_follow(self, given: _Typed) -> complex:
        return real_if_possible(given.value)

    def _credit_for_following(self, given: _Typed, followed: Any, *, is_rounded: bool) -> float:
        expected = self._read(self._form, self._typed(followed)).value
        return self._close(as_carried(given.value, (expected,)) if is_rounded else given.value, expected)
