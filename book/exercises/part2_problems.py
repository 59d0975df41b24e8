"""The problems of Part II."""

import cmath
import math
from fractions import Fraction

from dsplib import Signal
from dsplib.exercises import (
    PI,
    Draw,
    Formula,
    ListPart,
    N,
    NumberPart,
    Page,
    PointsPart,
    Question,
    SignalPart,
    TransformPart,
    Z,
    apply,
    number,
    polynomial,
    power,
    step,
)

from ._part2_examination import adjustable_gain, from_step_response
from ._part2_examination_more import from_clues, input_column
from ._part2_following import as_fraction, real_section
from ._part2_more import coupled_form, from_the_picture
from ._part2_proofs import expansion_proof, fibonacci
from .transfer_functions import SHIFT_DROPS_INITIAL

page = Page("notebooks/part2-transfer-functions/problems", "Problems for Part II")


def _terms_of_loan(draw: Draw) -> tuple[int, int, int]:
    if draw.edition == 1:
        return 1000, draw.choice([5, 10]), draw.choice([120, 150, 200])
    while True:
        debt, percent = draw.choice([500, 800, 1000, 1200, 1500, 2000]), draw.choice([4, 5, 10, 20])
        payment = draw.choice([60, 80, 100, 120, 150, 160, 180, 200, 240, 250, 300, 360, 400, 450, 500])
        level = payment * 100 // percent
        if level % 100 == 0 and debt < level <= 8000:
            years = math.log(level / (level - debt)) / math.log(1 + percent / 100)
            # Rounded logarithms must still give the right number of payments.
            if 4 < years < 25 and 0.1 < years % 1 < 0.9:
                return debt, percent, payment


def _payments_made(balance: Signal) -> int | None:
    return next((n + 1 for n in range(100) if complex(balance[n]).real <= 0), None)


@page.generator("loan", title="Problem 1. Paying off a loan", level="standard", editions=2)
def loan(draw: Draw) -> Question:
    debt, percent, payment = _terms_of_loan(draw)
    p = 1 + percent / 100
    level = payment * 100 // percent
    bottom = polynomial([1, -p])
    at_rest = -payment / (bottom * polynomial([1, -1]))
    transform = debt * p / bottom + at_rest
    balance = (level - (level - debt) * power(p, N + 1)) * step()
    years = math.log(level / (level - debt)) / math.log(p)
    return Question(
        rf"""You borrow {debt} crowns. At the end of each year, {percent}% interest is added and you pay back {payment}.
        So your debt obeys $$y[n] = {number(p)}\,y[n-1] - {payment * step()}, \qquad y[-1] = {debt}.$$""",
        [
            TransformPart(
                "Find the one-sided transform $Y_+(z)$.", transform, points=2, mistakes={SHIFT_DROPS_INITIAL: at_rest}
            ),
            SignalPart(
                r"Find $y[n]\,u[n]$.",
                balance,
                points=2,
                one_sided=True,
                mistakes={SHIFT_DROPS_INITIAL: (level - level * power(p, N + 1)) * step()},
                follows={"a": lambda Y: Y.inverse()},
            ),
            NumberPart(
                "How many payments do you make, if the last may be smaller than the rest?",
                math.ceil(years),
                follows={"b": _payments_made},
            ),
            NumberPart(
                "Which yearly payment would make the coefficient of the growing mode zero?", debt * percent // 100
            ),
        ],
        hints=[
            "The one-sided transform of $y[n-1]$ is $z^{-1} Y_+(z) + y[-1]$.",
            "There are two modes, a constant and a growing exponential. Look at the sign of the second.",
            "Payment number $n + 1$ is made at time $n$.",
        ],
        solution=rf"""Transform both sides, keeping the initial condition, and solve: $$Y_+(z) = {transform}.$$ The
        residue at 1 is ${level}$. At ${number(p)}$ it is ${number(-p * (level - debt))}$, so $$y[n]\,u[n] =
        {balance}.$$ The growing mode is negative, and that is what clears the debt. It does so once
        ${power(p, N + 1)} \ge {level}/{level - debt}$, that is, $n + 1 \ge {number(years)}$. You make
        {math.ceil(years)} payments.

        With a payment $c$, the growing mode is proportional to ${debt} - {100 // percent}c$. It vanishes for
        $c = {debt * percent // 100}$, which pays just the interest, and you owe {debt} for ever.""",
        parameters={"percent": percent, "payment": payment, "debt": debt},
    )


def _section_of(poles: tuple[complex, ...], r: complex) -> Formula:
    (upper,) = (pole for pole in poles if pole.imag > 0.1)
    return real_section(r, upper)


def _sums_of_modes(poles: tuple[complex, ...], r: complex) -> list[Fraction | float]:
    terms = [[r * pole**n for pole in poles] for n in range(5)]
    # Modes that should cancel leave a small remainder if the poles were rounded.
    return [as_fraction(sum(row)) if abs(sum(row)) > 0.02 * sum(map(abs, row)) else 0 for row in terms]


def _four_modes(radius: Fraction, r: int) -> tuple[list[complex], Formula, str]:
    """Return the poles, the real section and the working for an echo after four samples."""
    section = 2 * r / polynomial([1, 0, radius**2])
    modes = r * power(radius) + r * power(-radius) + 2 * r * power(radius) * apply("cos", PI * N / 2)
    working = rf"""$\pm {number(radius)}$ and $\pm {number(radius)} j$. For any of them, $$1 - p^4 z^{{-4}} =
        (1 - p z^{{-1}})(1 + p z^{{-1}} + p^2 z^{{-2}} + p^3 z^{{-3}}).$$ The second bracket is 4 at $z = p$, so every
        residue is ${r}$.

        The imaginary poles have no real part, so their section is ${section}$. For $n \ge 0$, $$h[n] = {modes}.$$ At
        odd $n$ the first two modes cancel, and the cosine is zero. At $n = 2, 6, \ldots$ the cosine cancels them both.
        Only at multiples of 4 do all agree,"""
    return [float(radius) * 1j**k for k in range(4)], section, working


def _three_modes(real: Fraction, r: int) -> tuple[list[complex], Formula, str]:
    """Return the same for an echo after three samples, whose real pole is `real`."""
    section = polynomial([2 * r, r * real]) / polynomial([1, real, real**2])
    modes = r * power(real) * (1 + 2 * apply("cos", 2 * PI * N / 3))
    p = float(real) * cmath.exp(2j * math.pi / 3)
    working = rf"""${number(real)}$ and ${number(real)} e^{{\pm j 2\pi/3}}$. For any of them, $$1 - p^3 z^{{-3}} =
        (1 - p z^{{-1}})(1 + p z^{{-1}} + p^2 z^{{-2}}).$$ The second bracket is 3 at $z = p$, so every residue is
        $r = {r}$.

        The complex poles have $\operatorname{{Re}}\{{p\}} = {number(-real / 2)}$ and $|p|^2 = {number(real**2)}$, so
        their section is $$\frac{{2r - 2r\operatorname{{Re}}\{{p\}}\,z^{{-1}}}}{{1 - 2\operatorname{{Re}}\{{p\}}\,
        z^{{-1}} + |p|^2 z^{{-2}}}} = {section}.$$ For $n \ge 0$, $$h[n] = {modes}.$$ Unless $n$ is a multiple of 3, the
        cosine is $-\frac12$, and the modes cancel. At multiples of 3 it is 1,"""
    return [float(real), p, p.conjugate()], section, working


@page.generator("echo", title="Problem 2. An echo is a bank of resonators", level="standard", editions=2)
def echo(draw: Draw) -> Question:
    radius = draw.fraction(draw.by_edition("1/2 2/3 3/4", "1/3 1/2 2/3 3/4 4/5"))
    r = draw.integer(1, draw.by_edition(2, 8))
    delay, real = draw.choice([(4, radius), (3, radius), (3, -radius)]) if draw.edition > 1 else (4, radius)
    gain, feedback = delay * r, real**delay
    poles, section, working = (_four_modes if delay == 4 else _three_modes)(real, r)
    h = [gain * real**n if n % delay == 0 else 0 for n in range(5)]
    return Question(
        rf"""The filter $y[n] = {gain}\,x[n] {"+" if feedback > 0 else "-"} {number(abs(feedback))}\,y[n-{delay}]$
        repeats its input every {"four" if delay == 4 else "three"} samples, more faintly
        {"" if feedback > 0 else "and with a change of sign "}each time.""",
        [
            PointsPart("Place its poles.", poles, place="pole", reach=1.25),
            NumberPart("All its residues are equal. Find their value.", r),
            TransformPart(
                "Join the terms of the two complex poles into one real section: one fraction with real coefficients.",
                section,
                written_as="real section",
                follows={"ab": _section_of},
            ),
            ListPart("Add up the modes, and list $h[0]$ to $h[4]$.", h, follows={"ab": _sums_of_modes}),
        ],
        hints=[
            f"The poles are the solutions of $z^{delay} = {number(feedback)}$.",
            f"If $p$ is any one of them, the denominator is $1 - p^{delay} z^{{-{delay}}}$. Divide it by "
            "$1 - p z^{-1}$.",
        ],
        solution=f"""Here $H(z) = {gain / (1 - feedback * power(Z, -delay))}$, with poles at {working} which gives
        ${", ".join(str(number(sample)) for sample in h)}$, and so on.""",
        parameters={"delay": delay, "feedback": feedback, "gain": gain},
    )


def _small_pole_and_numerator(draw: Draw) -> tuple[Fraction, list[int]]:
    p = draw.sign() * draw.fraction("1/4 1/5 1/10")
    if draw.edition == 1:
        return p, draw.choice([[1, 2, 1], [2, 1, -1], [1, 1, 1]])
    while True:
        b = [draw.integer(1, 3), draw.sign() * draw.integer(1, 3), draw.sign() * draw.integer(1, 2)]
        # The residue must be much larger than h[0]: that is the point of the problem.
        if abs(b[0] + b[1] / p + b[2] / p**2) >= 8 * b[0]:
            return p, b


@page.generator("both-ways", title="Problem 3. Overlapping or delayed", level="standard", editions=2)
def both_ways(draw: Draw) -> Question:
    p, b = _small_pole_and_numerator(draw)
    f1 = -b[2] / p
    f0 = (f1 - b[1]) / p
    r = b[0] - f0
    g1, late = b[1] + p * b[0], r * p**2
    bottom = polynomial([1, -p])

    def delayed(overlapping: tuple[float, ...]) -> list[Fraction | float]:
        f0, f1, r = map(as_fraction, overlapping)
        return [f0 + r, f1 + r * p, r * p**2]

    return Question(
        rf"""Let $$H(z) = {polynomial(b) / bottom}.$$ Write it first as $f_0 + f_1 z^{{-1}} + r/({bottom})$, and then as
        $g_0 + g_1 z^{{-1}} + z^{{-2}}\,\tilde r/({bottom})$.""",
        [
            ListPart("List $f_0$, $f_1$ and $r$.", [f0, f1, r], points=2, labels=["f0", "f1", "r"]),
            ListPart(
                r"List $g_0$, $g_1$ and $\tilde r$.",
                [b[0], g1, late],
                points=2,
                labels=["g0", "g1", "r|rtilde|tilder|r~"],
                follows={"a": delayed},
            ),
            NumberPart(
                r"In the first form, $r$ is made 1% too large. By how much does $h[0]$ change, with its sign?",
                r / 100,
                follows={"a": lambda overlapping: overlapping[2] / 100},
            ),
        ],
        hints=[
            "For the first form, divide from the highest power of $z^{-1}$ down.",
            r"For the second, run the difference equation: $g_0$, $g_1$ and $\tilde r$ are its first three outputs.",
        ],
        solution=rf"""From the top, subtract ${f1 * power(Z, -1)}$ times the denominator, which leaves
        ${polynomial([b[0], b[1] - f1])}$. Then subtract ${number(f0)}$ times the denominator, which leaves
        ${number(r)}$: $$H(z) = {polynomial([f0, f1]) + r / bottom}.$$ From the bottom, the same steps give the impulse
        response itself: $$H(z) = {polynomial([b[0], g1]) + late * power(Z, -2) / bottom}.$$ As a check,
        $\tilde r = r p^2$.

        In the first form $h[0] = f_0 + r = {b[0]}$ is a small difference of large numbers, and 1% of $r$ changes it by
        ${number(float(r / 100))}$. In the second, an error of 1% in $g_0$, $g_1$ or $\tilde r$ changes no sample by
        more than 1%.""",
        parameters={"b": b, "p": p},
    )


page.fixed("expansion-proof", title="Problem 4. The expansion exists", level="examination")(expansion_proof)
page.generator("from-the-picture", title="Problem 5. A filter from its picture", level="examination", editions=2)(
    from_the_picture
)
page.generator("coupled-form", title="Problem 6. A filter that rotates", level="examination", editions=2)(coupled_form)
page.fixed("fibonacci", title="Problem 7. Fibonacci's filter", level="examination")(fibonacci)

page.generator(
    "from-step-response", title="Examination problem 1. A filter from its step response", level="examination"
)(from_step_response)
page.generator(
    "adjustable-gain", title="Examination problem 2. Three filters and one unknown gain", level="examination"
)(adjustable_gain)
page.generator("input-column", title="Examination problem 3. Stable only from rest", level="examination")(input_column)
page.generator("from-clues", title="Examination problem 4. A biquad from three clues", level="examination")(from_clues)
