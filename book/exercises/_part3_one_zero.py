"""Problem 6 of Part III: a linear-phase filter from one of its zeros."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from math import pi, sqrt

from dsplib.exercises import ChoicePart, Draw, ListPart, NumberPart, Question, RootsPart, number, polynomial

from ._following import yes_or_no
from ._part3_taps import TYPES, linear_phase_type, response, taps_from_zeros
from ._writing import times_pi

# The zeros that block each frequency, in units of π, and their real factor.
_BLOCKERS: dict[Fraction, tuple[list[complex], list[int]]] = {
    Fraction(0): ([1], [1, -1]),
    Fraction(1, 3): ([complex(0.5, sqrt(0.75)), complex(0.5, -sqrt(0.75))], [1, -1, 1]),
    Fraction(1, 2): ([1j, -1j], [1, 0, 1]),
    Fraction(2, 3): ([complex(-0.5, sqrt(0.75)), complex(-0.5, -sqrt(0.75))], [1, 1, 1]),
    Fraction(1): ([-1], [1, 1]),
}
_FORCED = dict(zip(TYPES, [[], [1], [0, 1], [0]], strict=True))


def _zero_and_nulls(draw: Draw) -> tuple[Fraction, list[Fraction]]:
    """The given zero, and the frequencies that are blocked, in units of π."""
    zero = draw.sign() * draw.fraction(draw.by_edition("1/2 1/3 1/4", "1/5 1/4 1/3 1/2 2/3 3/2 2 3 4 5"))
    if draw.edition == 1:
        return zero, [Fraction(0 if draw.sign() == 1 else 1)]
    # The pairs "0 2/3" and "1/3 1" are left out: they make the factor 1 ∓ z⁻³, all of whose nulls survive rounding.
    nulls = ["0", "1", "0 1", "1/3", "1/2", "2/3", "0 1/3", "0 1/2", "1/2 1", "2/3 1"]
    return zero, [Fraction(null) for null in draw.choice(nulls).split()]


def _multiplied(p: Sequence[Fraction], q: Sequence[int]) -> list[Fraction]:
    terms = list(product(enumerate(p), enumerate(q)))
    return [sum((a * b for (i, a), (k, b) in terms if i + k == n), Fraction(0)) for n in range(len(p) + len(q) - 1)]


def _why_blocked(null: Fraction) -> str:
    if null in (0, 1):
        return rf"Blocking $\omega = {times_pi(null)}$ needs a zero at ${1 - 2 * null}$, which is its own reciprocal."
    return rf"""Blocking $\omega = {times_pi(null)}$ needs the conjugate zeros $e^{{\pm j\omega}}$, which are
    reciprocals of each other. Their factor is
    $1 - 2\cos\omega\,z^{{-1}} + z^{{-2}} = {polynomial(_BLOCKERS[null][1])}$."""


def one_zero_known(draw: Draw) -> Question:
    zero, nulls = _zero_and_nulls(draw)
    tested = draw.choice(nulls)
    zeros: list[Fraction | complex] = [zero, 1 / zero]
    taps = [Fraction(1), -zero - 1 / zero, Fraction(1)]
    factors = polynomial(taps)
    for roots, factor in (_BLOCKERS[null] for null in nulls):
        zeros, taps, factors = zeros + list(roots), _multiplied(taps, factor), factors * polynomial(factor)
    kind = str(linear_phase_type([float(tap) for tap in taps]))
    passed = next(multiple for multiple in (Fraction(0), Fraction(1), Fraction(1, 2)) if multiple not in nulls)
    point = number(_BLOCKERS[passed][0][0])
    delay = Fraction(len(taps) - 1, 2)

    def gain_of(own: Sequence[complex]) -> float:
        return round(abs(response(own, pi * passed)), 9)

    gain = Fraction(gain_of([float(tap) for tap in taps])).limit_denominator(100)
    blocked = " and ".join(rf"$\omega = {times_pi(null)}$" for null in nulls)
    # In edition 2 the taps are scaled first: with h[0] = 1, rounding would happen to keep the other nulls too.
    rounding = draw.by_edition(
        "Its taps are rounded to a few bits, halves away from zero. Does it still block that frequency?",
        "Its taps are multiplied by an arbitrary constant, and then rounded to a few bits, halves away from zero. Is "
        rf"it certain that it still blocks $\omega = {times_pi(tested)}$?",
    )
    conclusion = (
        f"Every such filter has a zero at ${1 - 2 * tested}$. The reciprocal pair may move, but the null stays."
        if tested in _FORCED[kind]
        else rf"A type can force zeros only at $\pm 1$, so the null at $\omega = {times_pi(tested)}$ may move."
    )
    return Question(
        f"""A real, causal FIR filter has linear phase and $h[0] = 1$. It has a zero at ${number(zero)}$, it blocks
        {blocked} completely, and it is as short as these facts allow.""",
        [
            RootsPart("List all its zeros.", zeros),
            ListPart("Give its taps.", taps, points=2, follows={"a": taps_from_zeros}),
            ChoicePart(
                "Of which type is it?",
                kind,
                options=TYPES,
                reason="The type follows from the symmetry of the taps, and whether their number is odd or even.",
                wrong_reasons=[
                    "The type follows from the sign of the given zero, and whether it is inside the circle.",
                    "The type follows from the number of taps alone, whatever their signs are.",
                ],
                follows={"b": linear_phase_type, "a": lambda own: linear_phase_type(taps_from_zeros(own))},
            ),
            NumberPart(
                "Find its group delay, in samples.",
                delay,
                follows={"b": lambda own: (len(own) - 1) / 2, "a": lambda own: len(own) / 2},
            ),
            NumberPart(
                rf"Find its gain $|H|$ at $\omega = {times_pi(passed)}$.",
                gain,
                follows={"b": gain_of, "a": lambda own: gain_of(taps_from_zeros(own))},
            ),
            ChoicePart(
                rounding,
                yes_or_no(tested in _FORCED[kind]),
                options=["Yes", "No"],
                reason="Rounding keeps the symmetry, so it depends on whether the type forces that zero.",
                wrong_reasons=[
                    "Rounding changes the taps, so every zero moves away from the place where it was designed.",
                    "Rounding the coefficients of a filter moves only its poles, and never any of its zeros.",
                ],
                follows={"c": lambda own: yes_or_no(tested in _FORCED[own.option])},
            ),
        ],
        hints=[
            "With linear phase, each zero brings its reciprocal. Which points are their own reciprocals?",
            "Multiply out the reciprocal pair first.",
        ],
        solution=rf"""Linear phase brings the reciprocal zero ${number(1 / zero)}$. {" ".join(map(_why_blocked, nulls))}
        These {len(zeros)} zeros are enough: $$H(z) = {factors}.$$ Multiplied out, this is $${polynomial(taps)}.$$
        The {len(taps)} taps are {"symmetric" if kind in TYPES[:2] else "antisymmetric"}, so the filter is of {kind},
        and delays by $({len(taps)} - 1)/2 = {float(delay):g}$ samples. Putting $z = {point}$ gives a gain of
        ${number(gain)}$.

        Taps of equal size are rounded to equal sizes, so the rounded filter is still of {kind}. {conclusion}""",
        parameters={"zero": zero, "nulls": nulls, "tested": tested, "passed": passed},
    )
