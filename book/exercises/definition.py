"""Exercises on the definition of the z-transform."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import product
from math import inf

from dsplib.exercises import (
    ChoicePart,
    Draw,
    Formula,
    N,
    NumberPart,
    Page,
    Question,
    RegionPart,
    RootsPart,
    TransformPart,
    Z,
    number,
    polynomial,
    power,
    ring,
    step,
    symbol,
)

from ._following import Region, are_inside_unit_circle, contains_unit_circle, outside, yes_or_no
from .primer import FIRST_TERM

page = Page("notebooks/part1-z-transform/01-definition", "The z-transform")

SOME_R_ALWAYS_WORKS = page.mistake(
    "some-r-always-works",
    "One radius must serve both halves",
    r"Test the sum over $n \ge 0$ and the sum over $n < 0$ separately. Do both converge in your region?",
)


def signed(sizes: str) -> list[Fraction]:
    """Return each of the fractions in `sizes` with both signs."""
    return [sign * Fraction(size) for size in sizes.split() for sign in (1, -1)]


def between(poles: Iterable[complex]) -> Formula:
    """Return the ring between the two of `poles` that are not at the origin."""
    inner, outer = sorted(abs(complex(pole)) for pole in poles if pole)
    return ring(inner, outer)


@page.generator("eigenvalue", title="An exponential goes through", level="quick check", editions=2)
def eigenvalue(draw: Draw) -> Question:
    blocked, z = draw.sample(draw.by_edition([-2, -1, 2, 3], [-4, -3, -2, -1, 2, 3, 4, 5]), 2)
    gain = draw.integer(1, draw.by_edition(2, 3))
    taps = [gain * z, -gain * z * blocked]
    value = gain * (z - blocked)
    return Question(
        f"A system computes $y[n] = {taps[0] * symbol('x[n]') + taps[1] * symbol('x[n-1]')}$.",
        [
            NumberPart(f"The input $x[n] = {power(z)}$, for all $n$, gives $y[n] = c\\,x[n]$. Find $c$.", value),
            NumberPart("For which $z$ does the input $z^n$ give no output at all?", blocked),
        ],
        hints=["An LTI system multiplies $z^n$ by $H(z)$.", "Read the impulse response from the equation."],
        solution=f"""The impulse response has $h[0] = {taps[0]}$ and $h[1] = {taps[1]}$, so
        $H(z) = {polynomial(taps)}$. The input $z^n$ comes out multiplied by $H(z)$, so
        $$c = H({z}) = {taps[0] + taps[1] / number(z)} = {value}.$$ The output is zero where $H(z) = 0$. Multiplying by
        $z$ gives ${taps[0] * Z + taps[1]} = 0$, so $z = {blocked}$.""",
        parameters={"taps": taps, "z": z},
    )


@page.generator("one-side", title="Summing the series", level="standard", editions=2)
def one_side(draw: Draw) -> Question:
    a = draw.sign() * draw.fraction(draw.by_edition("1/3 1/2 3/2 2", "1/4 1/3 1/2 2/3 3/4 4/3 3/2 5/2 2 3"))
    first = draw.integer(1, draw.by_edition(2, 3))
    size = draw.choice([1, 2, 4]) if draw.edition > 1 else 1
    lead = size * a**first * power(Z, -first)
    transform, region = lead / polynomial([1, -a]), ring(abs(a), None)
    has_dtft = abs(a) < 1
    return Question(
        f"Let $x[n] = {size * power(a) * step(N - first)}$.",
        [
            TransformPart(
                "Find $X(z)$ from the definition. Sum the series, and give the result in closed form.",
                transform,
                mistakes={FIRST_TERM: size / polynomial([1, -a])},
                written_as="closed form",
            ),
            RegionPart("Give its region of convergence.", region, follows={"a": lambda X: outside(X.poles)}),
            ChoicePart(
                r"Does putting $z = e^{j\omega}$ in your formula give the DTFT of $x[n]$?",
                "Yes" if has_dtft else "No",
                options=["Yes", "No"],
                reason="It depends on whether the unit circle lies in the ROC.",
                wrong_reasons=[
                    "It depends on whether the formula is finite on the unit circle.",
                    "It depends on whether the sequence is zero for every $n < 0$.",
                ],
                follows={
                    "a": lambda X: yes_or_no(are_inside_unit_circle(X.poles)),
                    "b": lambda region: yes_or_no(contains_unit_circle(region)),
                },
            ),
        ],
        hints=["Write out the first three terms that are not zero.", "The ratio must be smaller than 1 in size."],
        solution=f"""The series starts at $n = {first}$ with the term ${lead}$, and its ratio is ${a * power(Z, -1)}$.
        So $$X(z) = {transform},$$ provided that the ratio is smaller than 1 in size, which means ${region}$.

        The unit circle {"lies" if has_dtft else "does not lie"} in that region, so the sum for the DTFT
        {"converges, and equals the formula" if has_dtft else "diverges, whatever the formula says"}.""",
        parameters={"a": a, "first": first, "size": size},
    )


def _overlap(first: Region, second: Region) -> Formula | str:
    inner, outer = max(first.inner, second.inner), min(first.outer, second.outer)
    return ring(inner or None, None if outer == inf else outer) if inner < outer else "none"


@page.fixed("no-radius", title="An exponential that never starts", level="standard")
def no_radius() -> Question:
    return Question(
        r"Let $x[n] = (\frac12)^n$ for **all** $n$, with no step.",
        [
            RegionPart(r"Where does the sum over $n \ge 0$ converge?", "|z| > 1/2"),
            RegionPart("Where does the sum over $n < 0$ converge?", "|z| < 1/2"),
            RegionPart(
                "Give the region of convergence of $X(z)$.",
                "none",
                points=2,
                mistakes=[(SOME_R_ALWAYS_WORKS, "|z| > 1/2"), (SOME_R_ALWAYS_WORKS, "|z| < 1/2")],
                follows={"ab": _overlap},
            ),
        ],
        hints=[
            "For the past, put $m = -n$ and find the ratio of the series.",
            r"What are the terms when $r = \frac12$?",
        ],
        solution=r"""The future is a geometric series with the ratio $1/(2z)$, and needs $|z| > \frac12$. The past is
        $\sum_{m \ge 1} (2z)^m$, and needs $|z| < \frac12$. No point satisfies both, and on the circle between them
        every term has the size 1. The ROC is empty, so this sequence has no z-transform.""",
    )


@cache
def _friendly_sides() -> list[tuple[Fraction, Fraction, int]]:
    """Return the two bases and the size of the left side, for which the second zero is a simple fraction but not 0."""
    return [
        (a, b, size)
        for a, b, size in product(signed("1/4 1/3 1/2 2/3 3/4"), signed("3/2 2 3 4"), [1, 2, 3, 4])
        if (zero := (b + size * a) / (1 + size)) and zero.denominator <= 6
    ]


@page.generator("two-sides", title="A two-sided sequence", level="examination", editions=2)
def two_sides(draw: Draw) -> Question:
    if draw.edition == 1:
        a, b, size = draw.sign() * draw.fraction("1/4 1/2"), draw.fraction("2 3"), draw.choice([1, 3])
    else:
        a, b, size = draw.choice(_friendly_sides())
    future, past = 1 / polynomial([1, -a]), size / polynomial([1, -b])
    zero = (b + size * a) / (1 + size)
    region = ring(abs(a), abs(b))
    return Question(
        f"Let $x[n] = {power(a) * step() - size * power(b) * step(-N - 1)}$.",
        [
            TransformPart("Find $X(z)$.", future + past, points=2),
            RegionPart(
                "Give its region of convergence.",
                region,
                mistakes={SOME_R_ALWAYS_WORKS: ring(abs(a), None)},
                follows={"a": lambda X: between(X.poles)},
            ),
            RootsPart("List its zeros.", [0, zero], follows={"a": lambda X: [complex(zero) for zero in X.zeros]}),
        ],
        hints=[
            "Transform each half, and note where each converges.",
            "For the zeros, put the two fractions over a common denominator, in positive powers of $z$.",
        ],
        solution=rf"""The right-sided term has the transform ${future}$, for ${ring(abs(a), None)}$. The left-sided
        term, with its minus sign, has the transform ${past}$, for ${ring(None, abs(b))}$. Both converge in the ring
        ${region}$, where $$X(z) = {future + past}.$$ Multiply each fraction above and below by $z$, and use a common
        denominator: $$X(z) = {(Z * (Z - b) + size * Z * (Z - a)) / ((Z - a) * (Z - b))} =
        {(1 + size) * Z * (Z - zero) / ((Z - a) * (Z - b))}.$$ The zeros are $0$ and ${number(zero)}$.""",
        parameters={"a": a, "b": b, "size": size},
    )
