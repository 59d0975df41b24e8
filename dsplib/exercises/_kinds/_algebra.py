"""A signal and a transform. Both are compared term by term, so that agreeing on a few samples is never enough."""

import re
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache
from math import inf
from typing import Any, NamedTuple

from ..._errors import DSPError
from ..._numerics.polynomials import multiply
from ...transforms import Signal, ZTransform
from ...transforms.parsing import parse_equation, read_as_latex
from .._part import RIGHT, Judgement, Part
from .._verdict import Data
from ._labels import without_function_label
from ._tolerance import NEAR, ROUNDED_EARLY

_ROUNDED = 0.01
"""The relative error allowed in an answer that holds a decimal. Any other must be exact."""

_EXACT = 1e-7
_DECIMAL = re.compile(r"\.\d")
_STATED = "Decimals need 3 significant figures (within 1%)."

Series = dict[int, complex]
"""The coefficient of each power of z⁻¹."""


class _Typed(NamedTuple):
    value: Any
    tolerance: float


@lru_cache(maxsize=4096)
def _parsed(kind: type[Signal] | type[ZTransform], text: str) -> _Typed:
    return _Typed(kind.parse(without_function_label(text)), _ROUNDED if _DECIMAL.search(text) else _EXACT)


@dataclass(frozen=True, eq=False)
class _Algebraic(Part):
    _: KW_ONLY
    written_as: str | None = None

    def _value_to_follow(self, given: _Typed) -> Any:
        return given.value

    def _credit_for_following(self, given: _Typed, followed: Any, *, is_rounded: bool) -> float:
        expected = (
            followed if isinstance(followed, Signal | ZTransform) else self._read({}, self._typed(followed)).value
        )
        return self._agrees(_Typed(given.value, _ROUNDED) if is_rounded else given, expected)

    @cached_property
    def value(self) -> Any:
        """The model answer, as a `Signal` or a `ZTransform`."""
        return self._read(self._form, self.text).value

    @classmethod
    def _reading(cls, form: Data, text: str, given: _Typed) -> str:
        return rf"$\displaystyle {read_as_latex(without_function_label(text))}$"

    def _compare(self, given: _Typed, expected: Any) -> Judgement:
        if self._agrees(given, expected):
            return RIGHT
        if given.tolerance == _ROUNDED and self._agrees(_Typed(given.value, NEAR), expected):
            return Judgement(0, ROUNDED_EARLY)
        return Judgement(0, self._pointer(given, expected))

    def _is_mistake(self, given: _Typed, mistaken: str) -> bool:
        return self._agrees(given, self._read(self._form, mistaken).value)

    def _agrees(self, given: _Typed, expected: Any) -> bool:
        raise NotImplementedError

    def _pointer(self, given: _Typed, expected: Any) -> str:
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class SignalPart(_Algebraic):
    """A sequence, which must be right for every integer $n$: `(1/2)^n u[n] - 2^n u[-n-1]`.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.

    Examples
    --------
    >>> SignalPart("Find $x[n]$.", "2^n u[-n]").value[-2]
    1/4
    """

    kind = "signal"

    def _fields(self) -> Data:
        return {"help": f"A formula for every $n$, such as `n (1/5)^n u[n-1] + 7 delta[n]`. {_STATED}"}

    @classmethod
    def _read(cls, form: Data, text: str) -> _Typed:
        return _parsed(Signal, text)

    def _agrees(self, given: _Typed, expected: Signal) -> bool:
        return expected.first_difference(given.value, tolerance=given.tolerance) is None

    def _pointer(self, given: _Typed, expected: Signal) -> str:
        x, tolerance = given
        n = expected.first_difference(x, tolerance=tolerance)
        where = f"Counting outwards from $n = 0$, it first goes wrong at $n = {n}$."
        if self._agrees(_Typed(-x, tolerance), expected):
            return "Follow the signs through your working."
        if _has_same_formula(given, expected):
            return (
                "Your poles and residues are right, but your sequence has another region of convergence. Decide for "
                f"each pole whether its term is right-sided or left-sided. {where}"
            )
        for half, name in ((Signal.term(first=0), r"n \ge 0"), (Signal.term(last=-1), "n < 0")):
            if (expected * half).support and self._agrees(_Typed(x * half, tolerance), expected * half):
                return f"That is right for ${name}$, but the formula must hold for every $n$. {where}"
        return where


@lru_cache(maxsize=4096)
def _is_difference_equation(text: str) -> bool:
    with suppress(DSPError):
        return parse_equation(text).is_system
    return False


def _has_same_formula(given: _Typed, expected: Signal) -> bool:
    with suppress(DSPError):  # A sequence may have no transform.
        return _same_ratio(_series(given.value.ztransform()), _series(expected.ztransform()), given.tolerance)
    return False


def _series(transform: ZTransform) -> tuple[Series, Series]:
    """Return the numerator and the denominator, scaled so that the denominator starts with 1."""
    b, a = transform.b, transform.a
    advance = next(k for k, c in enumerate(a) if c)
    top, bottom = ({k - advance: complex(c) for k, c in enumerate(side) if c} for side in (b, a))
    return top, bottom


def _product(p: Series, q: Series) -> Series:
    first = min([0, *p, *q])
    left, right = ([side.get(k, 0) for k in range(first, max([first, *side]) + 1)] for side in (p, q))
    return {k: c for k, c in enumerate(multiply(left, right), 2 * first) if c}


def _same_series(given: Series, expected: Series, tolerance: float) -> bool:
    def scale(k: int) -> float:
        # Where rounded terms nearly cancel, the error is on the scale of the neighbouring coefficients.
        before, here, after = (abs(expected.get(k + step, 0)) for step in (-1, 0, 1))
        return max(here, min(0.25 * max(before, after), 10 * here or inf))

    return all(abs(given.get(k, 0) - expected.get(k, 0)) <= tolerance * scale(k) for k in {*given, *expected})


def _same_ratio(given: tuple[Series, Series], expected: tuple[Series, Series], tolerance: float) -> bool:
    (b, a), (model_b, model_a) = given, expected
    if max(a) <= max(model_a):
        return _same_series(a, model_a, tolerance) and _same_series(b, model_b, tolerance)
    # A common factor no longer cancels once it is rounded, so cross-multiply.
    return _same_series(_product(b, model_a), _product(model_b, a), tolerance / 2)


@dataclass(frozen=True, eq=False)
class TransformPart(_Algebraic):
    """A ratio of polynomials in $z$ or $z^{-1}$, in any form. Its region of convergence belongs in another part.

    Parameters
    ----------
    prompt, answer, points, mistakes, follows
        As for `Part`.

    Examples
    --------
    >>> TransformPart("Find $X(z)$.", "z/(z - 1/2)").value.poles
    (1/2,)
    """

    kind = "transform"

    def _fields(self) -> Data:
        return {"help": f"A formula in $z$, in any form, such as `(1 + 5z^-1)/(1 - 0.7z^-2)`. {_STATED}"}

    @classmethod
    def _read(cls, form: Data, text: str) -> _Typed:
        if _is_difference_equation(text):
            # The parser would transform it, and so do the exercise for whoever copies the question.
            raise DSPError("That is a difference equation. A formula in z is wanted here.")
        return _parsed(ZTransform, text)

    def _agrees(self, given: _Typed, expected: ZTransform) -> bool:
        return _same_ratio(_series(given.value), _series(expected), given.tolerance)

    def _pointer(self, given: _Typed, expected: ZTransform) -> str:
        (b, a), (model_b, model_a) = _series(given.value), _series(expected)
        if not _same_series(a, model_a, given.tolerance):
            if _same_series({k: c * (-1) ** k for k, c in a.items()}, model_a, given.tolerance):
                return "Check the signs in the denominator: $1 - a z^{-1}$ vanishes at $z = a$."
            return "The poles are not all right. Start with the denominator."
        if b and model_b:
            shift, gain = min(model_b) - min(b), model_b[min(model_b)] / b[min(b)]
            if _same_series({k + shift: gain * c for k, c in b.items()}, model_b, given.tolerance):
                if shift:
                    return "The form is right, but it is out by a power of $z$. Which sample comes first?"
                return "The poles and zeros are right, but not the constant factor."
            if _same_series({-k: c for k, c in b.items()}, model_b, given.tolerance):
                return "Check the signs of the powers: the sample at time $k$ multiplies $z^{-k}$."
        if len(model_a) == 1:
            k = min((k for k in {*b, *model_b} if not _same_term(b, model_b, k, given.tolerance)), key=abs)
            return f"Check the coefficient of $z^{{{-k}}}$." if k else "Check the constant term."
        return "Away from the origin the poles are right. Check the numerator."


def _same_term(given: Series, expected: Series, k: int, tolerance: float) -> bool:
    return abs(given.get(k, 0) - expected.get(k, 0)) <= tolerance * abs(expected.get(k, 0))
