"""Two signals side by side, mode by mode: whether they have the same modes, and which slip tells them apart."""

from collections.abc import Callable
from itertools import zip_longest
from typing import NamedTuple

from ...transforms import Impulse, Mode, Modes
from .. import _slips
from .._part import Judgement, slipped
from ._number_slips import has_angle_in_degrees
from ._tolerance import NEAR, is_near

_NO_IMPULSE = Impulse(0, 0)


class _Pairing(NamedTuple):
    """Each mode of the model with the given one that has its pole, and the modes that have no partner."""

    pairs: list[tuple[Mode, Mode]]
    extra: list[Mode]
    missing: list[Mode]


def _paired(given: Modes, model: Modes, share: float) -> _Pairing:
    """Given modes with nearly one pole, such as 1/3 and 0.333, count as one."""
    partners: dict[Mode, Mode] = {}
    extra = []
    for mode in given.modes:
        same_side = [other for other in model.modes if other.is_right_sided == mode.is_right_sided]
        nearest = min(same_side, key=lambda other: abs(other.pole - mode.pole), default=None)
        if nearest is None or not is_near(mode.pole, nearest.pole, share):
            extra.append(mode)
            continue
        earlier = partners[nearest].coefficients if nearest in partners else ()
        total = tuple(a + b for a, b in zip_longest(earlier, mode.coefficients, fillvalue=0))
        partners[nearest] = mode._replace(coefficients=total)
    missing = [mode for mode in model.modes if mode not in partners]
    return _Pairing([(own, mode) for mode, own in partners.items()], extra, missing)


def _are_alike(own: Mode, model: Mode, share: float, factor: complex = 1) -> bool:
    """Compare each coefficient on the scale of the largest, since rounded terms may have been added to make it."""
    size = max(map(abs, model.coefficients))
    pairs = zip_longest(own.coefficients, model.coefficients, fillvalue=0)
    return all(abs(factor * a - b) <= share * size for a, b in pairs)


def _unlike_impulses(given: Modes, model: Modes, share: float, factor: complex = 1) -> list[int]:
    def differs(n: int) -> bool:
        own, other = given.impulses.get(n, _NO_IMPULSE), model.impulses.get(n, _NO_IMPULSE)
        return not abs(factor * own.weight - other.weight) <= share * max(abs(factor) * own.size, other.size)

    return sorted(filter(differs, {*given.impulses, *model.impulses}), key=abs)


def have_same_modes(given: Modes, model: Modes) -> bool:
    """Whether no mode and no impulse is missing or extra, however small it is. The numbers need only be near."""
    pairs, extra, missing = _paired(given, model, NEAR)
    same_degrees = all(len(own.coefficients) == len(other.coefficients) for own, other in pairs)
    return same_degrees and not (extra or missing or _unlike_impulses(given, model, 0.5))


def are_near(given: Modes, model: Modes, share: float, factor: complex = 1) -> bool:
    """Whether every pole, coefficient and impulse is within `share`, once `given` is multiplied by `factor`."""
    pairs, extra, missing = _paired(given, model, share)
    alike = all(len(a.coefficients) == len(b.coefficients) and _are_alike(a, b, share, factor) for a, b in pairs)
    return alike and not (extra or missing or _unlike_impulses(given, model, share, factor))


def lacks_one_mode(given: Modes, model: Modes) -> bool:
    """Whether `given` has all the model's modes but one, with their coefficients, and at least one."""
    pairs, extra, missing = _paired(given, model, NEAR)
    return bool(pairs) and not extra and len(missing) == 1 and all(_are_alike(*pair, NEAR) for pair in pairs)


def slip_in_modes(given: Modes, model: Modes) -> Judgement:
    """Name what is wrong with the poles; or else with their coefficients; or else with the impulses."""
    pairs, extra, missing = _paired(given, model, NEAR)
    if extra or missing:
        return _slip_in_poles(extra, missing, model)
    if (factor := _common_factor(given, model, pairs)) and not is_near(factor, 1, 0.01):
        if is_near(factor, -1, 0.01):
            return slipped(_slips.SIGN)
        if not all(_is_power_of_pole(factor, mode) for mode in model.modes or [Mode(1, (), True)]):
            return slipped(_slips.FACTOR, "The poles are right, so check each residue." if pairs else "")
    for own, other in pairs:
        if len(own.coefficients) != len(other.coefficients):
            slip = _slips.LOST_TERM if len(own.coefficients) < len(other.coefficients) else _slips.EXTRA_TERM
            return slipped(slip, "Check how often each pole repeats: only a repeated pole gives a factor $n$.")
    if unlike := [(own, other) for own, other in pairs if not _are_alike(own, other, NEAR)]:
        if all(_differ_in_signs(own, other) for own, other in unlike):
            return slipped(_slips.SIGN, "The poles are right, so check the sign of each term.")
        if all(any(_are_alike(own, other, 0.01, other.pole**k) for k in (1, -1)) for own, other in unlike):
            return slipped(_slips.SHIFT, "Check each exponent, as in $p^n$ against $p^{n-1}$, and so each residue.")
        return slipped(_slips.RESIDUE)
    if places := _unlike_impulses(given, model, NEAR):
        return _slip_in_impulses(given, model, places)
    return slipped(_slips.ROUNDED_EARLY)


def _is_power_of_pole(factor: complex, mode: Mode) -> bool:
    return is_near(factor, mode.pole, 0.01) or is_near(factor, 1 / mode.pole, 0.01)


def _common_factor(given: Modes, model: Modes, pairs: list[tuple[Mode, Mode]]) -> complex | None:
    numbers = [(own.coefficients[-1], other.coefficients[-1]) for own, other in pairs]
    numbers += [(given.impulses.get(n, _NO_IMPULSE).weight, impulse.weight) for n, impulse in model.impulses.items()]
    factor = next((other / own for own, other in numbers if own and other), None)
    return factor if factor and are_near(given, model, NEAR, factor) else None


def _differ_in_signs(own: Mode, other: Mode) -> bool:
    """A sine with the wrong sign conjugates a coefficient, and a cosine with the wrong sign does so and negates it."""
    pairs = zip(own.coefficients, other.coefficients, strict=True)
    return all(any(is_near(sign * c, b) for sign in (1, -1) for c in (a, a.conjugate())) for a, b in pairs)


def slip_in_pole(extra: list[complex], missing: list[complex]) -> Judgement:
    """Name the slip that gave the poles `extra` in place of `missing`."""

    def each_is(relation: Callable[[complex, complex], bool]) -> bool:
        return all(any(relation(own, other) for other in missing) for own in extra)

    if not extra:
        return slipped(_slips.LOST_TERM, "A pole is missing from your answer, and each pole has a term of its own.")
    if not missing:
        return slipped(_slips.EXTRA_TERM, "Your answer has a pole that should not be there. Even a small term counts.")
    if each_is(lambda own, other: is_near(-own, other) or is_near(own.conjugate(), other)):
        return slipped(_slips.SIGN, "Check the signs of the poles: $1 - a z^{-1}$ is zero at $z = a$.")
    if each_is(lambda own, other: is_near(1 / own, other)):
        return slipped(_slips.RECIPROCAL, "A pole is the value of $z$, not of $z^{-1}$, at which the denominator is 0.")
    if each_is(has_angle_in_degrees):
        return slipped(_slips.DEGREES)
    if each_is(lambda own, other: bool(other.imag) and is_near(abs(own), abs(other), 0.01)):
        return Judgement(0, "The poles have the right radius, but not the right angle. Check the frequency.")
    return Judgement(0, "The poles are not all right. Find the roots of the denominator again, before anything else.")


def _slip_in_poles(extra: list[Mode], missing: list[Mode], model: Modes) -> Judgement:
    def is_across(mode: Mode, others: list[Mode]) -> bool:
        return any(is_near(mode.pole, one.pole) and mode.is_right_sided != one.is_right_sided for one in others)

    if extra and all(is_across(mode, missing) for mode in extra):
        return slipped(_slips.WRONG_SIDE)
    if extra and not missing and all(is_across(mode, model.modes) for mode in extra):
        half = "n < 0" if extra[0].is_right_sided else r"n \ge 0"
        pointer = f"A term that belongs to ${half}$ goes on to the wrong side too. The formula must hold for every $n$"
        return Judgement(0, f"{pointer}, so each term needs its step, such as $u[n]$.", _slips.WRONG_SIDE)
    return slip_in_pole([mode.pole for mode in extra], [mode.pole for mode in missing])


def _slip_in_impulses(given: Modes, model: Modes, places: list[int]) -> Judgement:
    n = places[0]
    where = f"Work out the sample at $n = {n}$ in another way."
    own, other = (signal.impulses.get(n, _NO_IMPULSE).weight for signal in (given, model))
    if own and is_near(-own, other):
        return slipped(_slips.SIGN, where)
    weights = [signal.impulses.get(k, _NO_IMPULSE).weight for k in places for signal in (given, model)]
    if len(places) == 2 and abs(places[1] - n) == 1 and is_near(weights[0] - weights[1], weights[3] - weights[2]):
        return slipped(_slips.SHIFT, where)
    # A step that starts one sample early or late adds or removes one sample of its modes.
    by_side = [[sum(mode.terms_at(n)) for mode in model.modes if mode.is_right_sided == side] for side in (True, False)]
    samples = [*by_side[0], *by_side[1], *map(sum, by_side)]
    if len(places) == 1 and any(is_near(sign * (own - other), value) for value in samples for sign in (1, -1)):
        return slipped(_slips.SHIFT, f"Does each step $u[\\,\\cdot\\,]$ start at the right sample? {where}")
    if not own or not other:
        slip = _slips.EXTRA_TERM if own else _slips.LOST_TERM
        return slipped(slip, f"It is a single sample, not the term of a pole. {where}")
    return Judgement(
        0, f"{'The poles and their terms are right, but a' if model.modes else 'A'} sample is wrong. {where}"
    )
