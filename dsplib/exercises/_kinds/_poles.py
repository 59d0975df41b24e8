"""Two transforms side by side, pole by pole: whether they have the same poles, and which slip tells them apart."""

import cmath
from itertools import cycle
from math import inf
from typing import NamedTuple

from ..._numerics.syntax.tree import Node
from ...transforms import ZTransform
from .. import _slips
from .._part import Judgement, slipped
from ._modes import slip_in_modes, slip_in_pole
from ._tolerance import CARRIED, NEAR, is_near
from ._written_forms import is_one_fraction

_SPLIT = 0.25
"""How far, relatively, the rounding of a denominator can move a repeated pole."""

_MOST_CANCELLED = 4
_RADII = (0.37, 1.31, 0.73, 2.9, 0.11, 9.1)

Series = dict[int, complex]
"""The coefficient of each power of z⁻¹."""


class _Fraction(NamedTuple):
    """A numerator, and a denominator that starts with 1."""

    top: Series
    bottom: Series


def _fraction_of(transform: ZTransform) -> _Fraction:
    b, a = transform.b, transform.a
    advance = next(k for k, c in enumerate(a) if c)
    return _Fraction(*({k - advance: complex(c) for k, c in enumerate(side) if c} for side in (b, a)))


def poles_of(transform: ZTransform) -> list[complex]:
    """Return the poles away from the origin, each as often as it repeats."""
    return [complex(pole) for pole, order in transform._ratio.poles for _ in range(order)]


def could_have_same_poles(given: ZTransform, model: ZTransform, formula: Node) -> bool:
    """A pole may not be missing. It may be extra only where it is a common factor that rounding has left in."""
    own, others = poles_of(given), poles_of(model)
    if not 0 <= len(own) - len(others) <= _MOST_CANCELLED:
        return False
    is_beside_a_true_one = all(any(is_near(pole, other, _SPLIT) for other in others) for pole in own)
    return len(own) == len(others) or is_beside_a_true_one or is_one_fraction(formula)


def is_much_simpler(given: ZTransform, model: ZTransform) -> bool:
    """Whether `given` is simpler than one slip could make it: one of several poles lost, or one term on top."""
    own, others = poles_of(given), poles_of(model)
    terms, model_terms = (sum(map(bool, transform.b)) for transform in (given, model))
    if terms < model_terms - 1 or (model_terms and not terms) or (terms == 1 < model_terms and not own):
        return True
    has_lost_one = len(others) - 1 == len(own) > 0 and all(any(is_near(pole, one) for one in others) for pole in own)
    return len(own) < len(others) and not has_lost_one


def points_to_compare(given: ZTransform, model: ZTransform) -> list[complex]:
    """Two ratios of polynomials that are equal at more points than they have coefficients are equal everywhere."""
    count = 4 + sum(len(side) for transform in (given, model) for side in (transform.b, transform.a))
    return [cmath.rect(radius, 0.5 + 2.4 * k) for k, radius in zip(range(count), cycle(_RADII))]


def _is_near_series(given: Series, model: Series, share: float) -> bool:
    def scale(k: int) -> float:
        # Where rounded terms nearly cancel, the error is on the scale of the neighbouring coefficients.
        before, here, after = (abs(model.get(k + step, 0)) for step in (-1, 0, 1))
        return max(here, min(0.25 * max(before, after), 10 * here or inf))

    return all(abs(given.get(k, 0) - model.get(k, 0)) <= share * scale(k) for k in {*given, *model})


def _is_near_fraction(given: _Fraction, model: _Fraction, share: float) -> bool:
    return all(_is_near_series(own, other, share) for own, other in zip(given, model, strict=True))


def are_near(given: ZTransform, model: ZTransform, share: float) -> bool:
    return _is_near_fraction(_fraction_of(given), _fraction_of(model), share)


def slip_in_transform(given: ZTransform, model: ZTransform) -> Judgement:
    own, other = _fraction_of(given), _fraction_of(model)
    if not own.top or not other.top:
        return slipped(_slips.LOST_TERM if other.top else _slips.EXTRA_TERM, "Find the poles and the zeros first.")
    if _is_near_series(own.bottom, other.bottom, NEAR) and (slip := _slip_in_numerator(own.top, other.top)):
        return slip
    if are_near(1 / given, model, CARRIED):
        return slipped(_slips.RECIPROCAL, "A transfer function is the output divided by the input.")
    if are_near(given.reverse(), model, CARRIED):
        pointer = "Check the signs of the powers: the sample at time $k$ multiplies $z^{-k}$, the reciprocal of $z^k$."
        return Judgement(0, pointer, _slips.RECIPROCAL)
    if not _is_near_series(own.bottom, other.bottom, NEAR):
        return _slip_in_denominator(given, model, own.bottom, other.bottom)
    if _differs_in_signs(own.top, other.top):
        return slipped(_slips.SIGN, "The denominator is right, so check the numerator.")
    if len(other.bottom) > 1:
        slip = slip_in_modes(given.inverse()._modes(), model.inverse()._modes())
        if slip.slip == _slips.SIGN:
            return slip
        if slip.slip in (_slips.LOST_TERM, _slips.EXTRA_TERM):
            return slipped(slip.slip, "The poles and their residues are right, so check the terms that have no pole.")
    return _slip_in_terms(own.top, other.top, has_poles=len(other.bottom) > 1)


def _slip_in_numerator(own: Series, other: Series) -> Judgement | None:
    """Recognise the right numerator times a constant and a power of z."""
    shift, factor = min(other) - min(own), other[min(other)] / own[min(own)]
    if not _is_near_series({k + shift: factor * c for k, c in own.items()}, other, NEAR):
        return None
    if shift:
        detail = "Your answer is wrong by a power of $z$. Which sample comes first?"
        return slipped(_slips.SHIFT, detail) if abs(shift) == 1 else Judgement(0, detail)
    if is_near(factor, 1, CARRIED):
        return slipped(_slips.ROUNDED_EARLY)
    return slipped(_slips.SIGN) if is_near(factor, -1) else slipped(_slips.FACTOR, "The poles and zeros are right.")


def _differs_in_signs(own: Series, other: Series) -> bool:
    return own.keys() == other.keys() and all(is_near(own[k], c) or is_near(-own[k], c) for k, c in other.items())


def _slip_in_denominator(given: ZTransform, model: ZTransform, own: Series, other: Series) -> Judgement:
    if _differs_in_signs(own, other):
        return slipped(_slips.SIGN, "Check the signs in the denominator: $1 - a z^{-1}$ is zero at $z = a$.")
    extra, missing = poles_of(given), []
    for pole in poles_of(model):
        partner = min(extra, key=lambda one: abs(one - pole), default=None)
        if partner is not None and is_near(partner, pole):
            extra.remove(partner)
        else:
            missing.append(pole)
    return slip_in_pole(extra, missing) if extra or missing else slipped(_slips.ROUNDED_EARLY)


def _slip_in_terms(own: Series, other: Series, *, has_poles: bool) -> Judgement:
    """The denominators agree, so compare the numerators one power at a time."""
    wrong = sorted((k for k in {*own, *other} if not is_near(own.get(k, 0), other.get(k, 0))), key=abs)
    place = "The poles are right, so check the numerator." if has_poles else ""
    if not wrong:
        return slipped(_slips.ROUNDED_EARLY)
    if not any(k in own for k in wrong):
        return slipped(_slips.LOST_TERM, place or "Each sample that is not zero gives one term.")
    if not any(k in other for k in wrong):
        return slipped(_slips.EXTRA_TERM, place)
    if has_poles:
        pointer = "The poles are right, but the numerator is not, so at least one residue or other term is wrong."
        return Judgement(0, f"{pointer} Check it at one value of $z$, such as $z = 1$.", _slips.RESIDUE)
    term = f"coefficient of $z^{{{-wrong[0]}}}$" if wrong[0] else "constant term"
    return Judgement(0, f"The {term} is wrong. The sample at time $k$ multiplies $z^{{-k}}$.")
