"""Exercises on the parallel form."""

from fractions import Fraction

from dsplib.exercises import (
    CodePart,
    Draw,
    Formula,
    J,
    ListPart,
    NumberPart,
    Page,
    Question,
    SignalPart,
    TransformPart,
    Z,
    impulse,
    number,
    polynomial,
    power,
    step,
)

from ._part2_following import as_fraction, first_samples, real_section

page = Page("notebooks/part2-transfer-functions/09-parallel-form", "Parallel form")

RESIDUE_WITHOUT_DELAY = page.mistake(
    "residue-without-delay",
    "Each factor keeps its $z^{-1}$",
    "You have used $1 - p$ for a factor $1 - p z^{-1}$, which is its value at $z = 1$. At which $z$ is a residue "
    "found?",
)
EQUAL_DEGREES_FIR = page.mistake(
    "equal-degrees-fir",
    "Equal degrees give an FIR part too",
    "The modes are right, but they are not the whole filter. Compare your $h[0]$ with $b_0$, and the degree of the "
    "numerator with that of the denominator.",
)

_RESIDUES = """
def residues(b, poles):
    found = []
    for p in poles:
        r = sum(c / p**k for k, c in enumerate(b))
        for other in poles:
            if other != p:
                r /= 1 - other / p
        found.append(r)
    return found
"""


def _two_poles_and_gain(draw: Draw) -> tuple[Fraction, Fraction, Fraction]:
    if draw.edition == 1:
        p1, p2 = draw.fraction("1/2 3/4"), draw.fraction("1/4 -1/4 -1/2")
        return p1, p2, 4 * (p1 - p2) * draw.integer(1, 2)
    while True:
        p1, p2 = (draw.sign() * draw.fraction("1/5 1/4 1/3 1/2 2/3 3/4") for _ in range(2))
        # This is the smallest gain that makes both residues whole.
        smallest = abs((1 - p2 / p1).numerator)
        if 1 <= smallest <= 7:
            return p1, p2, Fraction(smallest * draw.integer(1, 3))


@page.generator("two-branches", title="Two branches", level="quick check", editions=2)
def two_branches(draw: Draw) -> Question:
    p1, p2, gain = _two_poles_and_gain(draw)
    r1, r2 = gain / (1 - p2 / p1), gain / (1 - p1 / p2)
    first, second = polynomial([1, -p1]), polynomial([1, -p2])
    return Question(
        rf"""Find the gains of the two branches in $${gain / (first * second)} =
        \frac{{r_1}}{{{first}}} + \frac{{r_2}}{{{second}}}.$$""",
        [
            NumberPart("Find $r_1$.", r1, mistakes={RESIDUE_WITHOUT_DELAY: gain / (1 - p2)}),
            NumberPart(
                "Find $r_2$.",
                r2,
                mistakes={RESIDUE_WITHOUT_DELAY: gain / (1 - p1)},
                follows={"a": lambda r1: gain - r1},
            ),
        ],
        hints=[
            "Cover up one factor, and evaluate what is left at that factor's pole.",
            "At $z = p$, $z^{-1}$ is $1/p$.",
        ],
        solution=f"""Cover up the first factor, and put $z^{{-1}} = {number(1 / p1)}$. The other factor becomes
        ${number(1 - p2 / p1)}$, so $r_1 = {number(r1)}$. Cover up the second, and put $z^{{-1}} = {number(1 / p2)}$.
        The first becomes ${number(1 - p1 / p2)}$, so $r_2 = {number(r2)}$. As a check, they add up to
        $h[0] = {number(gain)}$.""",
        parameters={"gain": gain, "poles": (p1, p2)},
    )


def _pole_and_numerator(draw: Draw) -> tuple[Fraction, int, int]:
    if draw.edition == 1:
        p = draw.sign() * draw.fraction("1/2 1/3")
        return p, *draw.choice([(1, 2), (3, -2)])
    while True:
        p = draw.sign() * draw.fraction("1/4 1/3 1/2 2/3 3/4")
        b0, b1 = draw.integer(1, 5), draw.sign() * draw.integer(1, 4)
        r = b0 + b1 / p
        if r and r.denominator == 1:
            return p, b0, b1


@page.generator("equal-degrees", title="One zero and one pole", level="standard", editions=2)
def equal_degrees(draw: Draw) -> Question:
    p, b0, b1 = _pole_and_numerator(draw)
    fir, r = -b1 / p, b0 + b1 / p
    bottom = polynomial([1, -p])
    modes = r * power(p) * step()
    h = fir * impulse() + modes
    return Question(
        f"A causal filter has $$H(z) = {polynomial([b0, b1]) / bottom}.$$",
        [
            SignalPart("Find its impulse response.", h, points=2, mistakes={EQUAL_DEGREES_FIR: modes}),
            ListPart(
                rf"Write it in the delayed form $g + z^{{-1}}\,\tilde r/({bottom})$, and list $g$ and $\tilde r$.",
                [b0, r * p],
                labels=["g", "r|rtilde|tilder|r~"],
                follows={"a": lambda h: first_samples(h, 2)},
            ),
        ],
        hints=[
            "Which multiple of the denominator has the same term in $z^{-1}$ as the numerator?",
            "In the delayed form, the FIR part is the first sample itself, and the mode starts with the second.",
        ],
        solution=rf"""The degrees are equal, so we divide. Taking ${number(fir)}$ times the denominator from the
        numerator removes its term in $z^{{-1}}$, and leaves ${number(r)}$: $$H(z) = {fir + r / bottom}.$$ So
        $h[n] = {h}$, and $h[0] = {b0}$, as it must be.

        Dividing from the other end gives $$H(z) = {b0 + r * p * power(Z, -1) / bottom},$$ so $g = h[0] = {b0}$ and
        $\tilde r = h[1] = {number(r * p)}$.""",
        parameters={"b": [b0, b1], "p": p},
    )


def _numerator_and_poles(draw: Draw) -> tuple[list[int], list[complex]]:
    b = [draw.sign() * draw.integer(1, 5) for _ in range(draw.integer(1, 4))]
    poles: list[complex] = [k / 10 for k in draw.sample([-9, -7, -4, 3, 6, 8], draw.integer(2, 3))]
    if draw.sign() > 0:
        p = complex(draw.integer(-6, 6), draw.integer(3, 7)) / 10
        poles[1:] = [p, p.conjugate()]
    return b, poles


@page.fixed("write-it", title="Residues in ten lines", level="standard")
def write_it() -> Question:
    return Question(
        r"""A filter has the numerator $b_0 + b_1 z^{-1} + \cdots$, and the denominator $\prod_k (1 - p_k z^{-1})$. Its
        poles are distinct and not zero, and may be complex.""",
        [
            CodePart(
                "Write `residues(b, poles)`, which returns the list of residues, in the order of the poles.",
                _RESIDUES,
                cases=[
                    ([1], [0.5, 0.25]),
                    ([1, 1], [0.5]),
                    ([2, -1, 3], [0.9, -0.5, 0.2]),
                    ([1], [0.5 + 0.5j, 0.5 - 0.5j]),
                ],
                random_case=_numerator_and_poles,
                points=3,
                mistakes={RESIDUE_WITHOUT_DELAY: _RESIDUES.replace("other / p", "other")},
            )
        ],
        hints=[
            "For each pole, evaluate the numerator there, and divide by every factor of the denominator but its own.",
            "At $z = p$, the term $b_k z^{-k}$ is `b[k] / p**k`.",
        ],
        solution=rf"""The residue is $B(p_i)/\prod_{{k \ne i}} (1 - p_k/p_i)$. ```{_RESIDUES}``` Python's complex
        numbers need no special care, and nor does a long numerator: an FIR part does not change the residues.""",
    )


def _bank(draw: Draw) -> tuple[Fraction, Fraction, int, int, int]:
    """Draw the real part of the complex poles, the real pole, its residue, and the parts of the complex residue."""
    if draw.edition == 1:
        real, lone = draw.sign() * Fraction(1, 2), draw.fraction("1/2 -1/4")
        return real, lone, 2, *draw.choice([(1, 1), (1, -2)])
    real, lone = draw.fraction("-1/2 0 1/2"), draw.sign() * draw.fraction("1/4 1/2")
    x, y = draw.choice([-1, 1, 2]), draw.sign() * draw.integer(1, 2)
    # The numerator starts with this residue plus 2x, which is kept positive.
    return real, lone, draw.choice(r for r in (-3, -2, -1, 1, 2, 3, 4) if r + 2 * x > 0), x, y


@page.generator("real-sections", title="A bank of real sections", level="examination", editions=2)
def real_sections(draw: Draw) -> Question:
    half = Fraction(1, 2)
    real, lone, strength, x, y = _bank(draw)
    a = [Fraction(1), -2 * real, real**2 + half**2]
    top = [Fraction(2 * x), -2 * (x * real + y * half)]
    b = [strength + top[0], strength * a[1] + top[1] - lone * top[0], strength * a[2] - lone * top[1]]
    pole, residue = real + half * J, x + y * J
    section, single = polynomial(top) / polynomial(a), polynomial([1, -lone])
    above, below = (sum(c / lone**k for k, c in enumerate(side)) for side in (b, a))
    p = complex(real, half)
    complex_above, complex_below = sum(c / p**k for k, c in enumerate(b)), (1 - lone / p) * (1 - p.conjugate() / p)

    def by_matching_coefficients(r1: float) -> Formula:
        first = b[0] - as_fraction(r1)
        return polynomial([first, b[1] - as_fraction(r1) * a[1] + lone * first]) / polynomial(a)

    return Question(
        f"Build this filter from real sections in parallel: $$H(z) = {polynomial(b) / (single * polynomial(a))}.$$",
        [
            NumberPart(f"Find the residue at the pole ${number(lone)}$.", strength),
            NumberPart(f"Find the residue at the pole ${pole}$.", residue, points=2),
            TransformPart(
                "Find the transfer function of the two-pole section, as one fraction with real coefficients.",
                section,
                points=2,
                written_as="real section",
                follows={"b": lambda r: real_section(r, p), "a": by_matching_coefficients},
            ),
        ],
        hints=[
            r"The quadratic is $(1 - p z^{-1})(1 - p^* z^{-1})$. Cover up only the first of these.",
            r"The section's numerator is $2\operatorname{Re}\{r\} - 2\operatorname{Re}\{r p^*\}\,z^{-1}$.",
        ],
        solution=rf"""The numerator has the lower degree, so there is no FIR part. At $z = {number(lone)}$ the numerator
        is ${number(above)}$ and the quadratic is ${number(below)}$, so the residue is ${strength}$.

        At $p = {pole}$ we have $1/p = {number(1 / p)}$. The numerator is ${number(complex_above)}$, and the two factors
        that remain give $(1 - p_1/p)(1 - p^*/p) = {number(complex_below)}$, where $p_1$ is the real pole. Their ratio
        is $r = {residue}$.

        The residue at $p^*$ is $r^*$. Since $2\operatorname{{Re}}\{{r\}} = {top[0]}$ and
        $2\operatorname{{Re}}\{{r p^*\}} = {number(-top[1])}$, $$H(z) = {strength / single + section}.$$""",
        parameters={"b": b, "lone": lone, "quadratic": a},
    )
