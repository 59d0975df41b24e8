"""Exercises on inversion by partial fractions."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import acos, cos, sin

from dsplib import ZTransform
from dsplib.exercises import (
    PI,
    Draw,
    Formula,
    J,
    ListPart,
    N,
    NumberPart,
    Page,
    Question,
    RegionPart,
    RootsPart,
    SignalPart,
    Z,
    apply,
    impulse,
    number,
    polynomial,
    power,
    ring,
    step,
    symbol,
)

from ._following import in_region
from .definition import signed
from .roc import FORMULA_FIXES_SEQUENCE

page = Page("notebooks/part1-z-transform/04-partial-fractions", "Partial fractions")

LEADING_FACTOR = page.mistake(
    "leading-factor",
    "The denominator must start with 1",
    "Your answer has the right shape and the wrong size. What became of the constant that you took out of the "
    "denominator?",
)
POLE_SIGN = page.mistake(
    "pole-sign",
    "The pole has the other sign",
    "The factor $1 - dz^{-1}$ has its pole at $d$. For which $z$ does your denominator vanish?",
)
MISSED_ZERO = page.mistake(
    "missed-zero-at-origin",
    "A zero is hiding",
    "Write the transform in positive powers of $z$, and look at the numerator again.",
)
WRONG_QUADRANT = page.mistake(
    "wrong-quadrant",
    "The angle is in the wrong quadrant",
    "The arctangent cannot tell a point from its negative. Sketch the pole: on which side of the imaginary axis is it?",
)
LEFT_SIDED_MINUS = page.mistake(
    "left-sided-minus",
    "A left-sided term changes sign",
    "Each mode is on the correct side. Now sum the series of your left-sided term: what sign comes out?",
)
LOST_RADIUS = page.mistake(
    "lost-radius-power",
    "The oscillation has lost its envelope",
    "Your sinusoid neither grows nor decays, but these poles are not on the unit circle. What is the size of $d^n$?",
)


@page.generator("one-term", title="One term, by inspection", level="quick check", editions=2)
def one_term(draw: Draw) -> Question:
    if draw.edition == 1:
        lead, sign, size = draw.integer(2, 4), draw.sign(), draw.integer(1, 2)
        d, zero = Fraction(-sign, lead), 0
    else:
        d, size = draw.choice(signed("1/2 3/2 1/3 2/3 4/3 1/4 3/4 1/5 2/5 3/5 4/5")), draw.integer(1, 4)
        lead, zero = d.denominator, draw.sign() * draw.integer(2, 4)
    a = [lead, -d.numerator]
    x = size * power(d) * step()
    if zero:
        factor = polynomial([1, -zero]) / polynomial([1, -1])
        zeros = RootsPart(f"List the zeros of $Y(z) = {factor} X(z)$.", [0, zero], mistakes={MISSED_ZERO: [zero]})
        working = f"""In positive powers of $z$, $$Y(z) = {size * Z * (Z - zero) / ((Z - 1) * (Z - d))}.$$ Its zeros are
        $0$ and ${zero}$."""
    else:
        zeros = RootsPart("List the zeros of $X(z)$.", [0], mistakes={MISSED_ZERO: []})
        working = "The second form shows a zero at the origin."
    return Question(
        f"A causal sequence has the transform $$X(z) = {size * lead / polynomial(a)}.$$",
        [
            SignalPart(
                "Find $x[n]$.", x, points=2, mistakes={LEADING_FACTOR: lead * x, POLE_SIGN: size * power(-d) * step()}
            ),
            zeros,
        ],
        hints=["Make the denominator start with 1.", "For the zeros, multiply each fraction above and below by $z$."],
        solution=f"""Divide above and below by {lead}: $$X(z) = {size / polynomial([1, -d])} = {size * Z / (Z - d)}.$$
        The pole is ${number(d)}$, and the sequence is causal, so $x[n] = {x}$. {working}""",
        parameters={"b": [size * lead], "a": a, "zero": zero},
    )


@cache
def _friendly_fractions() -> list[tuple[Fraction, Fraction, int, int]]:
    """Return two poles and their residues, for which the numerator has two simple coefficients that are not 0."""
    return [
        (inner, outer, first, second)
        for inner, outer in product(signed("1/4 1/3 1/2 2/3"), signed("3/2 2 3"))
        for first, second in product([-1, 1, 2, 3], [-2, -1, 1, 2, 3])
        if first + second > 0 and (b1 := first * outer + second * inner) and b1.denominator <= 3
    ]


@page.generator("cover-up", title="The stable inverse", level="standard", editions=2)
def cover_up(draw: Draw) -> Question:
    if draw.edition == 1:
        inner, outer = draw.sign() * draw.fraction("1/2 1/3"), Fraction(2 * draw.sign())
        first, second = draw.choice([(1, 2), (3, -1), (-1, 2)])
    else:
        inner, outer, first, second = draw.choice(_friendly_fractions())
    b = [Fraction(first + second), -first * outer - second * inner]
    factors = polynomial([1, -inner]), polynomial([1, -outer])
    right, left = first * power(inner) * step(), second * power(outer)
    x = right - left * step(-N - 1)
    region = ring(abs(inner), abs(outer))

    def expansion(residues: Sequence[complex]) -> ZTransform:
        terms = (residue / factor for residue, factor in zip(residues, factors, strict=True))
        return ZTransform.parse(sum(terms, number(0)).text)

    return Question(
        f"A **stable** sequence has the transform $$X(z) = {polynomial(b) / (factors[0] * factors[1])}.$$",
        [
            ListPart(f"List the residues at the poles ${number(inner)}$ and ${number(outer)}$.", [first, second]),
            RegionPart("Give the region of convergence.", region),
            SignalPart(
                "Find $x[n]$.",
                x,
                points=2,
                mistakes={
                    LEFT_SIDED_MINUS: right + left * step(-N - 1),
                    FORMULA_FIXES_SEQUENCE: right + left * step(),
                },
                follows={
                    "ab": lambda residues, region: in_region(expansion(residues), region).inverse(),
                    "a": lambda residues: expansion(residues).with_roc("stable").inverse(),
                },
            ),
        ],
        hints=[
            "Cover up one factor, and put $z$ equal to its pole in what is left.",
            "The region must contain the unit circle. Which pole lies on its outer edge?",
        ],
        solution=rf"""Cover up each factor in turn, and put $z^{{-1}} = {number(1 / inner)}$ and then
        $z^{{-1}} = {number(1 / outer)}$:
        $$A_1 = \frac{{{number(b[0]) + b[1] / inner}}}{{{number(1) - outer / inner}}} = {first}, \qquad
        A_2 = \frac{{{number(b[0]) + b[1] / outer}}}{{{number(1) - inner / outer}}} = {second}.$$
        The region that contains the unit circle is ${region}$. It lies outside the first pole, whose mode is
        right-sided, and inside the second, whose mode is left-sided and changes sign: $$x[n] = {x}.$$""",
        parameters={"b": b, "poles": (inner, outer)},
    )


# For each angle, in multiples of π, the x and k for which x + j√k has that angle.
_DIRECTIONS = {"1/6": (3, 3), "1/4": (1, 1), "1/3": (1, 3), "2/3": (-1, 3), "3/4": (-1, 1), "5/6": (-3, 3)}


@cache
def _friendly_pairs() -> list[tuple[str, Fraction, int, int]]:
    """Return the pole's angle and scale, and the multiples of the cosine and of √k times the sine."""
    scales = [Fraction(scale) for scale in ("1/6", "1/4", "1/3", "1/2", "2/3", "3/4", "1")]
    return [
        (angle, s, cosine, sine)
        for (angle, (x, k)), s, cosine, sine in product(_DIRECTIONS.items(), scales, [1, 2], [-2, -1, 1, 2, 3])
        if (squared := s * s * (x * x + k)) != 1
        and squared <= 4
        and squared.denominator <= 9
        and k * sine != cosine * x
    ]


def _surd(k: int) -> Formula:
    """Return √k, for k = 1, 2, 3, 4 or 12."""
    whole = 2 if k % 4 == 0 else 1
    return number(whole) if k == whole**2 else whole * apply("sqrt", k // whole**2)


def _wave(cosine: Formula, sine: Formula, angle: Formula) -> Formula:
    return cosine * apply("cos", angle) + sine * apply("sin", angle)


@page.generator("complex-pair", title="A pair of complex poles", level="examination", editions=2)
def complex_pair(draw: Draw) -> Question:
    if draw.edition == 1:
        angle, s, cosine, multiple = "3/4", draw.fraction("1/2 1/4 1"), 1, draw.choice([-1, 2, 3])
    else:
        angle, s, cosine, multiple = draw.choice(_friendly_pairs())
    across, k = _DIRECTIONS[angle]
    real, imaginary, r = s * across, s * _surd(k), s * _surd(across**2 + k)
    b, a = [Fraction(cosine), s * k * multiple - cosine * real], [Fraction(1), -2 * real, real**2 + k * s * s]
    top, bottom = Fraction(angle).as_integer_ratio()
    theta, acute = top * PI / bottom, PI / bottom
    sine = multiple * _surd(k)
    wave = _wave(number(cosine), sine, top * PI * N / bottom)
    mirrored = _wave(number(cosine), -sine, PI * N / bottom)
    x = power(r) * wave * step()
    residue = Fraction(cosine, 2) - Fraction(1, 2) * sine * J

    def with_same_residue(r: float, theta: float) -> Formula:
        return power(r) * _wave(number(cosine), sine, theta * N) * step()

    def with_own_residue(theta: float, r: float) -> Formula:
        own = (b[1] + cosine * r * cos(theta)) / (r * sin(theta))
        return power(r) * _wave(number(cosine), number(own), theta * N) * step()

    return Question(
        f"A causal sequence has the transform $$X(z) = {polynomial(b) / polynomial(a)}.$$",
        [
            NumberPart(r"Its poles are $re^{\pm j\theta}$. Find $r$.", r),
            NumberPart(
                r"Find $\theta$ in radians, between 0 and $\pi$.",
                theta,
                mistakes=[(WRONG_QUADRANT, -acute), (WRONG_QUADRANT, acute)] if real < 0 else [],
                follows={"a": lambda r: acos(real / r)},
            ),
            SignalPart(
                draw.by_edition("Find $x[n]$.", "Find $x[n]$, and write it in real terms, with no $j$."),
                x,
                points=3,
                mistakes={LOST_RADIUS: wave * step()}
                | ({WRONG_QUADRANT: power(r) * mirrored * step()} if real < 0 else {}),
                # The residue may come from the pole's real and imaginary parts, or from the student's r and θ.
                follows={"ab": with_same_residue, "ba": with_own_residue},
                written_as=draw.by_edition(None, "real terms"),
            ),
        ],
        hints=[
            r"Compare the denominator with $1 - 2r\cos\theta\,z^{-1} + r^2z^{-2}$.",
            r"Find the residue $A$ at the upper pole $d$. The two modes add up to $2\operatorname{Re}\{A\,d^n\}$.",
        ],
        solution=rf"""The poles are the roots of ${power(Z - real, 2) + k * s * s}$, and the upper one is
        $d = {real + imaginary * J}$. It lies in the {"second" if real < 0 else "first"} quadrant, with $r = {r}$ and
        $\theta = {theta}$. Covering up its factor, and multiplying above and below by $d$,
        $$A = \frac{{{cosine * symbol("d") + b[1]}}}{{d - d^*}} =
        \frac{{{s * k * multiple + cosine * imaginary * J}}}{{{2 * imaginary * J}}} = {residue}.$$ The other residue is
        its conjugate, so the modes add up to $$2\operatorname{{Re}}\{{A\,r^n e^{{jn\theta}}\}} =
        r^n\,(2\operatorname{{Re}}\{{A\}}\cos n\theta - 2\operatorname{{Im}}\{{A\}}\sin n\theta).$$ Therefore
        $$x[n] = {x}.$$ As a check, $x[0] = {cosine} = b_0/a_0$.""",
        parameters={"b": b, "a": a},
    )


def _from_constants(constants: Sequence[complex]) -> Formula:
    B, A, C1, C2 = constants
    return B * impulse() + (C2 * N + (C1 + C2)) * power(-1) * step() + A * power(Fraction(1, 2)) * step()


@page.fixed("divide-first", title="A quotient and a double pole", level="examination")
def divide_first() -> Question:
    x = 2 * impulse() + (2 * N + 1) * power(-1) * step() + 4 * power(Fraction(1, 2)) * step()
    return Question(
        r"""A causal sequence has the transform $$X(z) = \frac{7 + \frac{19}{2}z^{-1} + \frac92 z^{-2} - z^{-3}}
        {(1 + z^{-1})^2\,(1 - \frac12 z^{-1})}.$$ Write it as $$B + \frac{A}{1 - \frac12 z^{-1}} +
        \frac{C_1}{1 + z^{-1}} + \frac{C_2}{(1 + z^{-1})^2}.$$""",
        [
            ListPart("List $B$, $A$, $C_1$ and $C_2$.", [2, 4, -1, 2], points=2, labels=["B", "A", "C1", "C2"]),
            SignalPart("Find $x[n]$.", x, points=2, follows={"a": _from_constants}),
        ],
        hints=[
            "The degrees are equal, so $B$ is the ratio of the coefficients of $z^{-3}$.",
            "Covering up gives $A$ and $C_2$. For $C_1$, differentiate, or see what is needed to make $x[0] = 7$.",
            r"Outside its pole, $1/(1 - dz^{-1})^2$ belongs to $(n + 1)\,d^n u[n]$.",
        ],
        solution=rf"""With $w = z^{{-1}}$, the denominator is $1 + \frac32 w - \frac12 w^3$. Dividing gives $B = 2$, and
        leaves the numerator $5 + \frac{{13}}{{2}}w + \frac92 w^2$.

        Cover up the simple pole, and put $w = 2$: $A = 36/9 = 4$. Cover up the double pole, to get
        $$G(w) = \frac{{5 + \frac{{13}}{{2}}w + \frac92 w^2}}{{1 - \frac12 w}}.$$ Here $d = -1$, so $C_2 = G(-1) = 2$
        and $C_1 = G'(-1)/(-d) = -1$. As a check, the four constants add up to $x[0] = 7$.

        The double pole gives $2(n + 1) - 1$ times $(-1)^n$, so $$x[n] = {x}.$$""",
    )
