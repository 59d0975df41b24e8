"""Exercises on repeated poles."""

from fractions import Fraction
from math import comb, factorial, prod

from dsplib.exercises import (
    ChoicePart,
    Draw,
    Formula,
    ListPart,
    N,
    NumberPart,
    Page,
    Question,
    SignalPart,
    number,
    polynomial,
    power,
    step,
    symbol,
)

from ._following import yes_or_no
from ._part2_following import as_fraction

page = Page("notebooks/part2-transfer-functions/10-repeated-poles", "Repeated poles")

PARALLEL_DOUBLES_POLE = page.mistake(
    "parallel-doubles-pole",
    "Equal poles in parallel stay one pole",
    "A factor that grows with $n$ needs a repeated pole. But the two fractions already have the same denominator: what "
    "is their sum?",
)
RESIDUE_POWERS_REVERSED = page.mistake(
    "residue-powers-reversed",
    "The residues come out from the highest power down",
    "You have the right residues over the wrong powers. After multiplying by the whole repeated factor, which term is "
    "left as a constant?",
)


@page.generator("twins", title="Two filters with one pole", level="quick check", editions=2)
def twins(draw: Draw) -> Question:
    p = draw.fraction(draw.by_edition("1/2 -1/3 3/4", "1/4 -1/4 1/3 -1/3 1/2 -1/2 2/3 -2/3 3/4 -3/4"))
    gains = [(g1, g2) for g1 in range(2, 7) for g2 in range(-4, g1) if g2 not in (0, -g1)]
    first, second = draw.choice(draw.by_edition([(2, 3), (4, -1)], gains))
    bottom = polynomial([1, -p])
    parallel, series = (first + second) * power(p) * step(), first * second * (N + 1) * power(p) * step()
    return Question(
        rf"Two causal filters have $$H_1(z) = {first / bottom}, \qquad H_2(z) = {second / bottom}.$$",
        [
            SignalPart(
                "Find the impulse response of the two in parallel.",
                parallel,
                mistakes=[(PARALLEL_DOUBLES_POLE, (N + 1) * parallel), (PARALLEL_DOUBLES_POLE, series)],
            ),
            SignalPart("Find the impulse response of the two in series.", series),
        ],
        hints=[
            "Parallel adds, and series multiplies.",
            r"The transform of $(n + 1)\,p^n u[n]$ is $1/(1 - p z^{-1})^2$.",
        ],
        solution=f"""The sum is ${(first + second) / bottom}$, with a simple pole, so in parallel $h[n] = {parallel}$.

        The product is ${first * second / power(bottom, 2)}$, with a double pole, so in series $h[n] = {series}$.""",
        parameters={"p": p, "gains": (first, second)},
    )


def _pole_and_order(draw: Draw) -> tuple[Fraction, int]:
    if draw.edition == 1:
        return draw.choice([(Fraction(p), m) for p in ("0.7", "0.85", "0.88") for m in (2, 3)])
    while True:
        pole, m = Fraction(draw.integer(55, 94), 100), draw.integer(2, 4)
        # Where the ratio of successive samples is 1 at a whole n, two samples share the peak.
        if 0.1 < (m - 1) * pole / (1 - pole) % 1 < 0.9:
            return pole, m


@page.generator("peak", title="When does decay take over?", level="standard", editions=2)
def peak(draw: Draw) -> Question:
    pole, m = _pole_and_order(draw)
    turn = (m - 1) * pole / (1 - pole)
    n = int(turn)
    envelope = prod((N + k for k in range(1, m)), start=number(1)) / factorial(m - 1)
    height = comb(n + m - 1, m - 1) * float(pole) ** n

    def sample(n: float) -> float | None:
        return prod(n + k for k in range(1, m)) / factorial(m - 1) * float(pole) ** n if n >= 0 else None

    if draw.edition == 1:
        judged, asked, verdict = pole, "Is the filter stable?", ""
    else:
        judged = draw.sign() * draw.fraction("0.96 0.98 0.99 1 1.01 1.05")
        asked = f"The pole is moved to ${number(float(judged))}$, and keeps its order. Is the new filter stable?"
        verdict = f"For the new filter, the magnitude of the ratio falls towards ${number(float(abs(judged)))}$. " + (
            "This is below 1, so the samples again shrink geometrically in the end. The new filter is stable."
            if abs(judged) < 1
            else "So it always exceeds 1, and the samples grow in magnitude for ever. The new filter is not stable."
        )
    return Question(
        f"A causal filter has $$H(z) = {1 / power(polynomial([1, -float(pole)]), m)}.$$",
        [
            NumberPart("At which $n$ is its impulse response largest?", n),
            NumberPart("How large is it there?", height, follows={"a": sample}),
            ChoicePart(
                asked,
                yes_or_no(abs(judged) < 1),
                options=["Yes", "No"],
                reason="It depends on whether the pole is inside the unit circle, whatever its order.",
                wrong_reasons=[
                    "It depends on whether the polynomial factor in $h[n]$ is bounded.",
                    "It depends on whether any sample of $h[n]$ is larger than the first.",
                ],
            ),
        ],
        hints=["Write down $h[n]$, and simplify $h[n]/h[n-1]$.", "Find the last $n$ at which that ratio exceeds 1."],
        solution=rf"""For $n \ge 0$, $h[n] = {envelope * power(float(pole))}$, so $$\frac{{h[n]}}{{h[n-1]}} =
        {float(pole) * ((N + (m - 1)) / N)}.$$ This exceeds 1 while $n < {number(float(turn))}$, so the largest sample
        is $h[{n}] = {number(height)}$. From there on the ratio is below 1 and falling, so the samples shrink at least
        geometrically, and the filter is stable.

        {verdict}""".rstrip(),
        parameters={"p": pole, "m": m, "judged": judged},
    )


@page.fixed("split", title="A pole that rounding splits", level="standard")
def split() -> Question:
    return Question(
        """A filter has a pole of order 4 at 0.99. Its denominator is multiplied out, and the last coefficient is stored
        with a small error, so that the poles are now the roots of $$(z - 0.99)^4 - 1.6 \\times 10^{-7}.$$""",
        [
            NumberPart("How far is each pole from 0.99?", 0.02),
            ChoicePart(
                "Is the stored filter stable?",
                "No",
                options=["Yes", "No"],
                reason="It depends on whether the fourth root of the error takes a pole past the circle.",
                wrong_reasons=[
                    "It depends on whether the error itself is smaller than the pole's distance from the circle.",
                    "It depends on which root finder is used to compute the four poles.",
                ],
                follows={"a": lambda distance: yes_or_no(abs(distance) < 0.01)},
            ),
        ],
        hints=["Solve for $z - 0.99$.", "A positive number has four fourth roots. In which directions do they lie?"],
        solution=r"""We need $(z - 0.99)^4 = 1.6 \times 10^{-7} = 0.02^4$, so $z - 0.99$ is $\pm 0.02$ or $\pm 0.02j$.
        The poles are the corners of a square, and one of them is at 1.01. An error in the seventh decimal place has
        made the filter unstable. Four one-pole filters in series, each stored with the same error, would have been
        quite safe.""",
    )


def _poles_and_multiple(draw: Draw) -> tuple[Fraction, Fraction, int]:
    if draw.edition == 1:
        p, q = map(Fraction, draw.choice([("1/2", "1/4"), ("1/2", "-1/4"), ("-1/2", "1/2"), ("1/2", "1")]))
        return p, q, draw.choice([1, 2])
    while True:
        p, q = draw.sign() * draw.fraction("1/4 1/3 1/2 2/3 3/4"), draw.sign() * draw.fraction("1/4 1/3 1/2 2/3 3/4 1")
        ratio = 1 - q / p
        if 1 <= abs(ratio.numerator) <= 4 and ratio.denominator <= 3:
            return p, q, draw.integer(1, 3)


@page.generator("double-and-simple", title="A double pole and a simple one", level="examination", editions=2)
def double_and_simple(draw: Draw) -> Question:
    p, q, multiple = _poles_and_multiple(draw)
    ratio = 1 - q / p
    gain = (ratio**2).numerator * multiple
    r2, slope = gain / ratio, gain * q / ratio**2
    r1, simple = slope / -p, gain / (1 - p / q) ** 2
    double, single = polynomial([1, -p]), polynomial([1, -q])

    def response(lower: Fraction | float, upper: Fraction | float, other: Fraction | float) -> Formula:
        return (upper * N + (lower + upper)) * power(p) * step() + other * power(q) * step()

    in_w = polynomial([1, -q], variable=symbol("w"))
    return Question(
        rf"""A causal filter has $$H(z) = {gain / (power(double, 2) * single)}.$$ Write it as
        $$\frac{{r_1}}{{{double}}} + \frac{{r_2}}{{{power(double, 2)}}} + \frac{{r_3}}{{{single}}}.$$""",
        [
            ListPart(
                "List $r_1$, $r_2$ and $r_3$.",
                [r1, r2, simple],
                points=3,
                mistakes={RESIDUE_POWERS_REVERSED: [r2, r1, simple]},
            ),
            SignalPart(
                "Find $h[n]$.",
                response(r1, r2, simple),
                points=2,
                mistakes={RESIDUE_POWERS_REVERSED: response(r2, r1, simple)},
                follows={"a": lambda residues: response(*map(as_fraction, residues))},
            ),
        ],
        hints=[
            "Covering up gives two of the three at once. Which two?",
            "For the third, differentiate with respect to $w = z^{-1}$, and divide by $-p$. Or use $h[0]$.",
        ],
        solution=rf"""Cover up the simple factor, and put $z^{{-1}} = {number(1 / q)}$, to get $r_3 = {number(simple)}$.

        Cover up the squared factor, and write $w = z^{{-1}}$. What is left is $G(w) = {gain / in_w}$. Its value at
        $w = {number(1 / p)}$ is the residue of the highest power, $r_2 = {number(r2)}$. Its derivative there is
        ${number(slope)}$, and dividing by $-p = {number(-p)}$ gives $r_1 = {number(r1)}$. The three add up to
        $h[0] = {gain}$, as they must.

        The squared term gives $(n + 1)\,p^n$, so $$h[n] = {response(r1, r2, simple)}.$$""",
        parameters={"gain": gain, "p": p, "q": q},
    )
