"""Exercises on rounded coefficients and rounded arithmetic."""

from cmath import sqrt
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import product
from math import ceil, floor, log2

from dsplib.exercises import ChoicePart, Draw, ListPart, NumberPart, Page, Question, RootsPart, number, polynomial

from ._following import are_inside_unit_circle

page = Page("notebooks/part3-filter-design/20-finite-precision", "Finite precision")

ROUNDING_KEEPS_STABILITY = page.mistake(
    "rounding-keeps-stability",
    "A stable design need not stay stable",
    "Poles that lie close together can move much further than the coefficients do. Find the roots of the rounded "
    "denominator itself.",
)
STABLE_MEANS_SILENT = page.mistake(
    "stable-means-silent",
    "A stable filter need not fall silent",
    "The output would decay to zero if the filter were linear. Try a small value, and round the product: does it "
    "still shrink?",
)


def _nearest(x: Fraction) -> int:
    """Round, with halves away from zero."""
    return floor(x + Fraction(1, 2)) if x >= 0 else -_nearest(-x)


@page.generator("overflow", title="A sum that does not fit", level="quick check", editions=2)
def overflow(draw: Draw) -> Question:
    bits, sign = draw.choice(draw.by_edition([6, 8, 10], [6, 7, 8, 9, 10, 12])), draw.sign()
    half = 2 ** (bits - 1)
    first = sign * (half - draw.choice(draw.by_edition([3, 8], list(range(2, 10)))))
    second = sign * draw.choice(draw.by_edition([12, 20], list(range(12, 31))))
    total = first + second
    wrapped, saturated = total - sign * 2 * half, half - 1 if sign > 0 else -half
    return Question(
        f"A processor holds integers in {bits}-bit two's complement. It adds ${first}$ and ${second}$.",
        [
            NumberPart("What is the result if the adder wraps?", wrapped),
            NumberPart("And if it saturates?", saturated),
        ],
        hints=[
            "A word of $B$ bits runs from $-2^{B-1}$ to $2^{B-1} - 1$.",
            "Wrapping adds or subtracts $2^B$. Saturation stops at the nearer end of the range.",
        ],
        solution=f"""The range is ${-half}$ to ${half - 1}$, and the true sum, ${total}$, lies outside it. Wrapping
        moves it by $2^{{{bits}}} = {2 * half}$, to ${wrapped}$, which has the wrong sign. Saturation gives
        ${saturated}$, an error of only {abs(total - saturated)}.""",
        parameters={"bits": bits, "terms": (first, second)},
    )


@page.generator("dead-band", title="Where the decay stops", level="standard", editions=2)
def dead_band(draw: Draw) -> Question:
    sizes = draw.by_edition("3/4 4/5 7/8 23/25", "0.75 0.8 0.84 0.85 0.875 0.88 0.91 0.92 0.93 0.94 0.96")
    pole = draw.sign() * draw.fraction(sizes)
    start = draw.choice(draw.by_edition([20, 30, 50], [20, 25, 30, 35, 40, 45, 50, 60, 70, 80]))
    y = [start]
    for _ in range(3):
        y.append(_nearest(pole * y[-1]))
    bound = 1 / (2 * (1 - abs(pole)))
    inside = "The pole is inside the unit circle, so every response dies away."
    sticks, alternates = "It sticks at a constant other than zero", "It alternates in sign for ever"
    ending = alternates if pole < 0 else sticks
    return Question(
        rf"""The filter $y[n] = Q({float(pole):g}\,y[n-1])$ runs in integers, from $y[0] = {start}$. $Q$ rounds to the
        nearest integer, with halves away from zero.""",
        [
            ListPart("Give $y[1]$, $y[2]$ and $y[3]$.", y[1:]),
            NumberPart("What is $|y[n]|$ in the end?", floor(bound), points=2, mistakes={STABLE_MEANS_SILENT: 0}),
            ChoicePart(
                "What does the output do in the end?",
                ending,
                options=["It falls to zero", sticks, alternates],
                reason="For small values, rounding undoes the shrinking, and the pole's sign sets the sign.",
                wrong_reasons=[inside, "The output overflows the word, and wraps round to the other sign."],
                mistakes=[(STABLE_MEANS_SILENT, "It falls to zero"), (STABLE_MEANS_SILENT, inside)],
                follows={"a": lambda own: alternates if own[1] * own[2] < 0 else sticks},
            ),
        ],
        hints=[
            "Round after every product, and carry the rounded value forward.",
            "The size stops falling when the product takes off a half or less.",
        ],
        solution=rf"""The products are {", ".join(f"${float(pole * value):g}$" for value in y[:3])}, which round to
        ${y[1]}$, ${y[2]}$ and ${y[3]}$.

        Each product takes ${float(1 - abs(pole)):g}\,|y|$ off the size, and rounding puts that back once it is at most
        a half. The dead band is therefore $|y| \le {float(bound):g}$. The last steps down are of one unit each, so the
        size stops at {floor(bound)}. The pole is {"negative" if pole < 0 else "positive"}, so {ending.lower()}.""",
        parameters={"pole": pole, "start": start},
    )


def _taps_and_margin(draw: Draw) -> tuple[int, float]:
    if draw.edition == 1:
        return draw.choice([25, 51, 101]), draw.choice([0.01, 0.002, 0.0005])
    pairs = product([15, 21, 25, 31, 35, 41, 45, 51, 61, 75, 91, 101], [0.02, 0.01, 0.005, 0.002, 0.001, 0.0005])
    # The least number of bits must not depend on how the working is rounded.
    return draw.choice([(taps, spare) for taps, spare in pairs if 0.05 < log2(taps / spare) % 1 < 0.95])


def _could_be_unstable(has_feedback: bool) -> tuple[ChoicePart, str]:
    """The question about stability, and its solution."""
    zeros = "Rounding its coefficients may move its zeros outside the unit circle."
    never = "Rounding the coefficients never moves the poles of any filter."
    if has_feedback:
        return ChoicePart(
            "A stable IIR filter in direct form meets the same specification. Could too few bits make it unstable?",
            "Yes",
            options=["Yes", "No"],
            reason="Rounding moves its poles, and one of them may leave the unit circle.",
            wrong_reasons=[zeros, never],
            mistakes=[(ROUNDING_KEEPS_STABILITY, "No"), (ROUNDING_KEEPS_STABILITY, never)],
        ), "The poles of the IIR filter depend on its rounded coefficients, so that filter can become unstable."
    return ChoicePart(
        "Could too few bits make this filter unstable?",
        "No",
        options=["Yes", "No"],
        reason="Its poles are at the origin, whatever its taps are.",
        wrong_reasons=[zeros, never],
    ), "With no feedback, the filter is stable for any taps."


@page.generator("rounded-taps", title="Enough bits for an FIR filter", level="standard", editions=2)
def rounded_taps(draw: Draw) -> Question:
    taps, spare = _taps_and_margin(draw)
    bits = ceil(log2(taps / (2 * spare)))
    trial = draw.choice([count for count in range(6, 11) if count != bits]) if draw.edition > 1 else 8
    stability, conclusion = _could_be_unstable(draw.edition > 1 and draw.choice([True, False]))
    change = Fraction(taps, 2 ** (trial + 1))
    return Question(
        f"""An FIR filter with {taps} taps meets its specification with {spare:g} to spare, at every frequency in its
        bands. Its taps are to be rounded to $F$ fractional bits.""",
        [
            NumberPart(f"With $F = {trial}$, what is the most by which the response could change?", change),
            NumberPart(
                "What is the least $F$ for which that bound guarantees the specification?",
                bits,
                # Each further bit halves the bound.
                follows={"a": lambda own: trial + ceil(log2(own / spare))},
            ),
            stability,
        ],
        hints=[
            "Each tap changes by at most half a step, and the response is linear in the taps.",
            "At the worst, all the errors add up in phase at one frequency.",
        ],
        solution=rf"""Each tap moves by at most $2^{{-F-1}}$, so by the triangle inequality the response moves by at
        most ${taps} \cdot 2^{{-F-1}}$. For $F = {trial}$ that is ${number(float(change))}$.

        To keep it within {spare:g} we need $2^F \ge {taps / (2 * spare):g}$, so $F = {bits}$. The errors seldom line
        up, so fewer bits will often do, but only a check of the rounded filter can show it. {conclusion}""",
        parameters={"taps": taps, "spare": spare, "trial": trial},
    )


_STABLE = {
    (True, True): "Both",
    (True, False): "Only the direct form",
    (False, True): "Only the cascade",
    (False, False): "Neither",
}


def _which_is_stable(direct_poles: Iterable[complex], section_pole: float | Fraction) -> str:
    return _STABLE[are_inside_unit_circle(direct_poles), -1 < section_pole < 1]


def _roots(a1: complex | Fraction, a2: complex | Fraction) -> list[complex]:
    """The roots of z² + a₁z + a₂."""
    return [(-a1 + sign * sqrt(a1**2 - 4 * a2)) / 2 for sign in (1, -1)]


def _rounded(pole: Fraction, bits: int) -> list[Fraction]:
    """The direct form's a₁ and a₂, and the pole of a section."""
    return [Fraction(_nearest(value * 2**bits), 2**bits) for value in (-2 * pole, pole**2, pole)]


@cache
def _double_poles() -> list[tuple[Fraction, int]]:
    """Each pole and number of bits for which rounding clearly changes every coefficient, and splits the pole."""
    found = []
    for pole, bits in product((Fraction(k, 100) for k in range(70, 99)), range(3, 7)):
        a1, a2, kept = _rounded(pole, bits)
        errors = [abs(float(error)) for error in (a1 + 2 * pole, a2 - pole**2, kept - pole)]
        if min(errors) > 0.0015 and max(errors) * 2**bits < 0.49 and a1**2 != 4 * a2:
            found.append((pole, bits))
    return found


def _direct_form_poles(a1: Fraction, a2: Fraction, sign: int) -> tuple[list[Fraction] | list[complex], str]:
    """The poles of the rounded direct form, and the working that finds them."""
    if 1 + sign * a1 + a2 == 0:
        factors = polynomial([1, -sign]) * polynomial([1, -sign * a2])
        working = f"""The denominator is zero at $z = {sign}$, and factors as $${factors}.$$ The double pole has split,
        and one half lies on the unit circle, so the direct form is not stable."""
        return [Fraction(sign), sign * a2], working
    poles = _roots(a1, a2)
    radius = max(abs(pole) for pole in poles)
    working = rf"""The poles are the roots of $z^2 + a_1 z + a_2$. With $a_1^2 - 4a_2 = {number(a1**2 - 4 * a2)}$,
    $$z = \frac{{-a_1 \pm \sqrt{{a_1^2 - 4a_2}}}}{{2}}$$ gives ${number(poles[0])}$ and ${number(poles[1])}$. The
    double pole has split, but the greatest modulus is ${number(radius)}$, so the direct form is stable."""
    return poles, working


@page.generator("two-structures", title="One filter, rounded two ways", level="examination", editions=2)
def two_structures(draw: Draw) -> Question:
    if draw.edition == 1:
        # In each of these, rounding puts a pole of the direct form exactly on the unit circle.
        size, bits = draw.choice(
            [(Fraction(9, 10), 4), (Fraction(9, 10), 5), (Fraction(19, 20), 5), (Fraction(19, 20), 6)]
        )
    else:
        size, bits = draw.choice(_double_poles())
    sign, one = draw.sign(), 2**bits
    pole = sign * size
    a1, a2, kept = _rounded(pole, bits)
    poles, working = _direct_form_poles(a1, a2, sign)
    stable = _which_is_stable(map(complex, poles), kept)
    small = "Each coefficient moves by at most half a step, so the poles do too."
    return Question(
        f"""The causal filter $H(z) = 1/({polynomial([1, -float(pole)])})^2$ is to be built with coefficients rounded to
        {bits} fractional bits. The arithmetic is exact.""",
        [
            ListPart(
                "In direct form, what are the rounded coefficients $a_1$ and $a_2$ of the denominator? Give them "
                "exactly, for example as fractions.",
                [a1, a2],
                tolerance=draw.by_edition(0.004, 0.001),
            ),
            RootsPart(
                "Where are the poles of that direct form?",
                poles,
                tolerance=0.004,
                points=2,
                mistakes=[(ROUNDING_KEEPS_STABILITY, [pole, pole]), (ROUNDING_KEEPS_STABILITY, [kept, kept])],
                follows={"a": lambda own: _roots(*own)},
            ),
            NumberPart(
                "Where is the pole of each section, in a cascade of two first-order ones?",
                kept,
                tolerance=draw.by_edition(0.002, 0.001),
            ),
            ChoicePart(
                "Which of the two is stable?",
                stable,
                options=list(_STABLE.values()),
                reason=draw.by_edition(
                    "Poles that share a polynomial are very sensitive when they are close together.",
                    "It depends on where the poles of each lie after rounding.",
                ),
                wrong_reasons=[small, "A cascade of sections is stable whatever its coefficients are."],
                mistakes=[(ROUNDING_KEEPS_STABILITY, slip) for slip in ("Both", small) if slip != stable],
                follows={"bc": _which_is_stable, "ac": lambda own, section: _which_is_stable(_roots(*own), section)},
            ),
        ],
        hints=[
            f"Multiply out the denominator, and round each coefficient to a whole number of steps of $1/{one}$.",
            f"Evaluate the rounded denominator at $z = {sign}$. If that is not a root, use the quadratic formula.",
        ],
        solution=rf"""The exact coefficients are $a_1 = {float(-2 * pole):g}$ and $a_2 = {float(pole**2):g}$. In steps
        of $1/{one}$ they are ${float(-2 * pole * one):g}$ and ${float(pole**2 * one):g}$, so they round to
        ${number(a1)}$ and ${number(a2)}$. {working}

        In the cascade each coefficient is a pole. It is ${float(pole * one):g}$ steps, and rounds to ${number(kept)}$.
        That is {"inside" if abs(kept) < 1 else "on"} the unit circle, so the cascade is
        {"stable" if abs(kept) < 1 else "not stable"}.""",
        parameters={"pole": pole, "bits": bits},
    )
