"""Exercises on the inversion integral."""

from fractions import Fraction
from functools import cache
from itertools import product

from dsplib.exercises import CodePart, Draw, NumberPart, Page, Question, Z, number, polynomial, power

from .definition import signed

page = Page("notebooks/part1-z-transform/03-inverse", "The inverse transform")

ANY_CIRCLE = page.mistake(
    "any-circle-will-do",
    "The circle chooses the sequence",
    "That is the value for a circle in another region. Which poles lie inside the circle that you were given?",
)


def _integral(n: int) -> str:
    factor = "" if n == 1 else rf"{power(Z, n - 1)}\,"
    return rf"\frac{{1}}{{2\pi j}}\oint_C X(z)\,{factor}dz"


@page.generator("sieve", title="Picking out one power", level="quick check", editions=2)
def sieve(draw: Draw) -> Question:
    if draw.edition == 1:
        samples = dict(enumerate(draw.sample([-4, -2, 3, 5, 7], 4), -1))
        n, m = draw.choice([-1, 0, 2]), 4
    else:
        first = draw.integer(-2, 0)
        samples = dict(enumerate(draw.sample([-9, -7, -6, -5, -4, -3, -2, 2, 3, 4, 5, 6, 7, 8], 4), first))
        n, other = draw.sample(samples, 2)
        # One time in three, the second integral picks out a power that is absent.
        m = draw.choice([other] * 4 + [first - 1, first + 4])
    transform = sum(value * power(Z, -k) for k, value in samples.items())
    second = (
        f"The coefficient of $z^{{{-m}}}$ is ${samples[m]}$."
        if m in samples
        else f"There is no term in $z^{{{-m}}}$, so it is 0."
    )
    return Question(
        f"Let $X(z) = {transform}$, and let $C$ be the circle $|z| = 2$, taken anticlockwise.",
        [NumberPart(f"Find ${_integral(k)}$.", samples.get(k, 0)) for k in (n, m)],
        hints=["Compare each with the inversion integral. What is $n$?", "The sample $x[n]$ multiplies $z^{-n}$."],
        solution=f"""The circle is in the ROC, so the integral with $z^{{n-1}}$ is $x[n]$. The first has $n = {n}$, and
        the coefficient of $z^{{{-n}}}$ is ${samples[n]}$. The second has $n = {m}$. {second}""",
        parameters={"samples": samples, "n": n, "m": m},
    )


@cache
def _friendly_jumps() -> list[tuple[Fraction, Fraction, int, int]]:
    """Return two poles, the outer residue and n, for which the three integrals are different and simple."""
    return [
        (a, b, size, n)
        for a, b, size, n in product(signed("1/3 1/2 2/3 3/4"), signed("3/2 2 3"), [-3, -2, 2, 3, 4], [-2, -1, 1, 2])
        if (total := a**n + size * b**n) and total.denominator <= 9 and abs(total) < 20
    ]


@page.generator("three-circles", title="Three circles", level="standard", editions=2)
def three_circles(draw: Draw) -> Question:
    if draw.edition == 1:
        a, b = draw.sign() * draw.fraction("1/2 1/3"), draw.sign() * draw.fraction("2 3")
        size, n = draw.integer(2, 3), draw.choice([-2, -1, 1, 2])
    else:
        a, b, size, n = draw.choice(_friendly_jumps())
    jumps = a**n, size * b**n
    inside = Fraction(0) if n >= 0 else -sum(jumps)
    between, outside = inside + jumps[0], inside + sum(jumps)
    known = (
        r"Inside both poles the sequence is zero for $n \ge 0$, so the smallest circle gives 0."
        if n >= 0
        else "Outside both poles the sequence is causal, so the largest circle gives 0."
    )
    return Question(
        rf"""Let $$X(z) = {1 / polynomial([1, -a]) + size / polynomial([1, -b])}.$$ Find
        $\frac{{1}}{{2\pi j}}\oint X(z)\,z^{{n-1}}\,dz$ for $n = {n}$, anticlockwise round each of these circles.""",
        [
            NumberPart("$|z| = 4$", outside, mistakes={ANY_CIRCLE: between}),
            NumberPart(
                "$|z| = 1$", between, mistakes={ANY_CIRCLE: outside}, follows={"a": lambda value: value - jumps[1]}
            ),
            NumberPart(
                r"$|z| = \frac14$",
                inside,
                mistakes={ANY_CIRCLE: between},
                follows={"b": lambda value: value - jumps[0]},
            ),
        ],
        hints=[
            "Each circle lies in a different ROC. For one of them the answer is 0 with no calculation.",
            r"As the circle grows past the pole of $A/(1 - dz^{-1})$, the integral jumps by $A\,d^n$.",
        ],
        solution=rf"""{known} Growing past a pole $d$ adds $A\,d^n$, which is ${number(jumps[0])}$ at the pole
        ${number(a)}$ and ${number(jumps[1])}$ at the pole ${number(b)}$. From the largest circle to the smallest, the
        integrals are therefore ${number(outside)}$, ${number(between)}$ and ${number(inside)}$.""",
        parameters={"poles": (a, b), "residues": (1, size), "n": n},
    )


_AVERAGE = """
from cmath import exp, pi

def sample(d, n, r, K):
    total = 0
    for k in range(K):
        z = r * exp(2j * pi * k / K)
        total += z**n / (1 - d / z)
    return total.real / K
"""


@page.fixed("write-it", title="The integral in code", level="standard")
def write_it() -> Question:
    return Question(
        r"Let $X(z) = 1/(1 - dz^{-1})$, with $d$ real.",
        [
            CodePart(
                r"Write `sample(d, n, r, K)`, which estimates the inversion integral from the $K$ points "
                r"$z_k = re^{j2\pi k/K}$, and returns its real part.",
                _AVERAGE,
                cases=[(0.5, 0, 1.0, 4), (0.5, 3, 1.0, 32), (2.0, 2, 3.0, 64), (2.0, -1, 1.0, 16), (-0.8, 1, 1.5, 8)],
                random_case=lambda draw: (
                    draw.sign() * draw.choice([0.3, 0.4, 0.8, 0.9, 2.0, 2.5]),
                    draw.integer(-3, 4),
                    draw.choice([0.6, 1.25, 1.5, 3.0]),
                    draw.integer(4, 16),
                ),
                starter="from cmath import exp, pi\n\ndef sample(d, n, r, K):\n    ...",
                points=3,
                mistakes={ANY_CIRCLE: _AVERAGE.replace("r * exp", "exp")},
            )
        ],
        hints=["The integral is the average of $X(z)z^n$ round the circle.", "The power is $n$, and not $n - 1$."],
        solution=rf"""Since $dz = jz\,d\omega$, the integral is the average of $X(z)z^n$ over the angle.
        ```{_AVERAGE}``` With many points it returns $d^n u[n]$ if $r > |d|$, and $-d^n u[-n-1]$ if $r < |d|$.""",
    )


@page.fixed("few-points", title="How many points are enough?", level="examination")
def few_points() -> Question:
    return Question(
        r"""The sequence $x[n] = (\frac12)^n u[n]$ is to be recovered from its transform, by averaging $X(z)z^n$ over
        $K$ equally spaced points of the circle $|z| = r$, starting at $z = r$.""",
        [
            # The tolerances pass three figures, but not a sum of only the first two terms, which is within 0.5%.
            NumberPart("With $r = 1$ and $K = 4$, what is the estimate of $x[0]$?", Fraction(16, 15), tolerance=0.0035),
            NumberPart(
                "With the same points, what is the estimate of $x[-1]$?",
                Fraction(2, 15),
                tolerance=0.00035,
                follows={"a": lambda estimate: estimate / 8},
            ),
            NumberPart("With $r = 2$, what is the least $K$ that gives $x[0]$ to within $10^{-6}$?", 10),
        ],
        hints=[
            "Put the series for $X(z)$ into the average. Which powers of $z$ survive?",
            r"The estimate is $\sum_m x[n + mK]\,r^{-mK}$, which here is a geometric series.",
        ],
        solution=r"""The average of $z^p$ over the points is $r^p$ if $p$ is a multiple of $K$, and 0 otherwise. So the
        estimate is $\sum_m x[n + mK]\,r^{-mK}$.

        With $r = 1$ and $K = 4$, the estimate of $x[0]$ is $x[0] + x[4] + \dots = 1/(1 - \frac{1}{16}) =
        \frac{16}{15}$. That of $x[-1]$ should be 0, but is $x[3] + x[7] + \dots = \frac18 \cdot \frac{16}{15} =
        \frac{2}{15}$.

        With $r = 2$ the error in $x[0]$ is $4^{-K} + 4^{-2K} + \dots = 1/(4^K - 1)$. Since $4^9 = 262144$ and
        $4^{10} = 1048576$, we need $K = 10$.""",
    )
