"""Exercises on the region of convergence."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import product
from math import inf

from dsplib import DSPError, Signal, ZTransform
from dsplib.exercises import (
    PI,
    ChoicePart,
    Draw,
    Formula,
    N,
    NumberPart,
    Page,
    PointsPart,
    Question,
    RegionPart,
    RootsPart,
    SignalPart,
    TransformPart,
    Z,
    impulse,
    number,
    polynomial,
    power,
    ring,
    step,
)

from ._following import contains_unit_circle, in_region, yes_or_no
from ._roc_poles import circles, draw_poles

page = Page("notebooks/part1-z-transform/02-roc", "The region of convergence")

FORMULA_FIXES_SEQUENCE = page.mistake(
    "formula-fixes-sequence",
    "The formula alone does not fix the sequence",
    "Your sequence has the right poles and residues, but it belongs to another ROC of the same formula. A pole outside "
    "the region must give a left-sided term.",
)
RIGHT_SIDED_MEANS_CAUSAL = page.mistake(
    "right-sided-means-causal",
    "Right-sided is not the same as causal",
    r"A right-sided sequence may start before $n = 0$. What do such samples contribute to $X(z)$ as $z \to \infty$?",
)
POLE_AT_ORIGIN = page.mistake(
    "pole-at-origin",
    "A left-sided sequence can have a pole at the origin",
    "This sequence is left-sided, but it does not stop at $n = 0$. What do its last samples contribute to $X(z)$ as "
    r"$z \to 0$?",
)
SINC_HAS_ROC = page.mistake(
    "sinc-has-roc",
    "A DTFT does not guarantee a region of convergence",
    "The DTFT of the sinc exists only in the mean-square sense. The ROC asks for more: that the sum converge "
    "**absolutely**.",
)


def inside(poles: Iterable[complex]) -> Formula:
    """Return the region of a left-sided sequence with these `poles`."""
    radii = [abs(complex(pole)) for pole in poles]
    return ring(0 if 0 in radii else None, min(radius for radius in radii if radius))


def _finite_region(X: ZTransform) -> Formula | None:
    return None if any(X.poles) else ring(0 if X.poles else None, None if X.is_causal else inf)


@page.generator("finite-length", title="A sequence of finite length", level="quick check", editions=2)
def finite_length(draw: Draw) -> Question:
    # Only -1 puts samples on both sides of n = 0, so edition 2 lists it twice.
    first = draw.choice(draw.by_edition([-3, -2, -1, 0, 1], [-3, -2, -1, -1, 0, 1]))
    samples = dict(
        enumerate(draw.sample(draw.by_edition([-3, -2, -1, 1, 2, 4], [-4, -3, -2, -1, 1, 2, 3, 5]), 3), first)
    )
    x = sum(value * impulse(N - n) for n, value in samples.items())
    transform = sum(value * power(Z, -n) for n, value in samples.items())
    before, after = min(samples) < 0, max(samples) > 0
    region = ring(0 if after else None, inf if before else None)
    at_zero = (
        "has a negative power of $z$, which blows up" if after else "has no negative power of $z$, so it is finite"
    )
    at_infinity = "a positive power, which blows up" if before else "no positive power, so it is finite"
    return Question(
        f"Let $x[n] = {x}$.",
        [
            TransformPart("Find $X(z)$.", transform),
            RegionPart("Give its region of convergence.", region, follows={"a": _finite_region}),
        ],
        hints=[
            r"The sample at time $k$ contributes $x[k]\,z^{-k}$.",
            r"A finite sum converges wherever each term is finite. Only $z = 0$ and $z = \infty$ are in doubt.",
        ],
        solution=rf"""Each sample $x[k]$ multiplies $z^{{-k}}$, so $$X(z) = {transform}.$$ A finite sum fails only where
        one of its terms does. This one {at_zero} at $z = 0$. It has {at_infinity} at $z = \infty$. The ROC is
        ${region}$.""",
        parameters={"samples": samples},
    )


_RADII = sorted({Fraction(top, bottom) for top in range(1, 10) for bottom in range(1, 10)} - {1})


@page.generator("early-start", title="A sequence that may start early", level="quick check", editions=2)
def early_start(draw: Draw) -> Question:
    a = draw.sign() * (draw.fraction("1/4 1/3 1/2 2/3 2 3") if draw.edition == 1 else draw.choice(_RADII))
    lead = draw.integer(draw.by_edition(1, -2), 3)
    is_early = lead > 0
    first_term = power(a, -lead) * power(Z, lead)
    region = ring(abs(a), inf if is_early else None)
    right_sided = "It depends only on whether $h[n]$ is right-sided."
    if is_early:
        conclusion = rf"""But the first term contains ${power(Z, lead)}$, which is infinite at $z = \infty$, so the ROC
        is ${region}$.

        The same sample settles the second part: $h[{-lead}] = {power(a, -lead)}$ is not zero, so the system responds
        before its input arrives. It is right-sided, but not causal."""
    else:
        conclusion = rf"""No term contains a positive power of $z$, so the sum is also finite at $z = \infty$. The ROC
        is ${region}$, with $z = \infty$ included.

        The first sample that is not zero is $h[{-lead}]$. So $h[n] = 0$ for every $n < 0$, and the system is causal."""
    return Question(
        f"A system has the impulse response $h[n] = {power(a) * step(N + lead)}$.",
        [
            RegionPart(
                "Give the region of convergence of $H(z)$.",
                region,
                mistakes={RIGHT_SIDED_MEANS_CAUSAL: ring(abs(a), None)} if is_early else {},
            ),
            ChoicePart(
                "Is the system causal?",
                yes_or_no(not is_early),
                options=["Yes", "No"],
                reason="It depends on whether $h[n] = 0$ for every $n < 0$.",
                wrong_reasons=[right_sided, "It depends on whether the pole is inside the unit circle."],
                mistakes=[
                    (RIGHT_SIDED_MEANS_CAUSAL, slip) for slip in (["Yes", right_sided] if is_early else [right_sided])
                ],
                follows={"a": lambda region: yes_or_no(region.includes_infinity)},
            ),
        ],
        hints=[
            "At which $n$ is the first sample that is not zero?",
            r"Write out the first term of $\sum h[n] z^{-n}$.",
        ],
        solution=rf"""The sum starts at $n = {-lead}$ and is geometric, with ratio ${a * power(Z, -1)}$:
        $$H(z) = {first_term / polynomial([1, -a])}.$$ The tail converges for ${ring(abs(a), None)}$. {conclusion}""",
        parameters={"a": a, "lead": lead},
    )


@page.generator("count-regions", title="From poles to regions", level="standard", editions=2)
def count_regions(draw: Draw) -> Question:
    lone, pair = draw_poles(draw)
    poles = [lone, *pair.roots()]
    radii = circles(poles)
    regions = [f"${ring(inner, outer)}$" for inner, outer in zip([None, *radii], [*radii, None], strict=True)]
    lie_on = ["one circle", "two circles", "three circles"][len(radii) - 1]
    two_sided = ["", ", one two-sided", ", two two-sided"][len(radii) - 1]
    return Question(
        f"Let $$X(z) = {1 / (polynomial([1, -lone]) * polynomial(pair.coefficients()))}.$$",
        [
            PointsPart("Place its poles.", poles, place="pole", reach=2, points=2),
            NumberPart(
                "How many different sequences have this formula as their transform?",
                len(regions),
                follows={"a": lambda poles: len(circles(poles)) + 1},
            ),
        ],
        hints=[
            "Multiply the quadratic factor by $z^2$, and complete the square.",
            "Draw the circle through each pole. Two poles may share a circle.",
        ],
        solution=rf"""The first factor vanishes at $z = {number(lone)}$. The second, times $z^2$, is
        ${pair.completed_square()}$, which vanishes at $z = {pair.written()}$.

        The radii of the three poles are ${", ".join(str(number(abs(complex(pole)))) for pole in poles)}$. Poles with
        the same radius share a circle, so they lie on {lie_on}. The plane is therefore cut into {len(regions)} regions:
        {", ".join(regions[:-1])} and {regions[-1]}. Each is the ROC of a different sequence: one left-sided{two_sided}
        and one right-sided.""",
        parameters={"denominators": [[1, -lone], pair.coefficients()]},
    )


def _is_summable(x: Signal) -> bool:
    try:
        return x.ztransform().is_stable
    except DSPError:  # Its sum converges nowhere, so not on the unit circle.
        return False


@page.generator("two-poles", title="One formula, three sequences", level="standard", editions=2)
def two_poles(draw: Draw) -> Question:
    pool = draw.by_edition("1/4 1/3 1/2 3/2 2 3", "1/4 1/3 1/2 2/3 3/2 2 3 4")
    radii = sorted(map(Fraction, draw.sample(pool.split(), 2)))
    a, b = (draw.sign() * radius for radius in radii)
    first, second = draw.choice(draw.by_edition([(1, 1), (2, -1), (1, 3)], list(product([1, 2, 3], [-2, -1, 1, 3]))))
    transform = first / polynomial([1, -a]) + second / polynomial([1, -b])
    inner, outer = first * power(a), second * power(b)
    x = inner * step() - outer * step(-N - 1)
    region = ring(*radii)
    summable = radii[0] < 1 < radii[1]
    return Question(
        f"A **two-sided** sequence $x[n]$ has the transform $$X(z) = {transform}.$$",
        [
            RegionPart("Give the region of convergence.", region),
            SignalPart(
                "Find $x[n]$.",
                x,
                points=2,
                mistakes={FORMULA_FIXES_SEQUENCE: (inner + outer) * step()},
                follows={"a": lambda region: in_region(ZTransform.parse(transform.text), region).inverse()},
            ),
            ChoicePart(
                "Is $x[n]$ absolutely summable?",
                "Yes" if summable else "No",
                options=["Yes", "No"],
                reason="It depends on whether the region of convergence contains the unit circle.",
                wrong_reasons=[
                    "It depends on whether every pole is inside the unit circle.",
                    "It depends on whether any pole is on the unit circle.",
                ],
                follows={
                    "a": lambda region: yes_or_no(contains_unit_circle(region)),
                    "b": lambda x: yes_or_no(_is_summable(x)),
                },
            ),
        ],
        hints=[
            "The circles through the two poles cut the plane into three regions. Which goes with a two-sided sequence?",
            "A pole on the inner edge of the ROC gives a right-sided term; one on the outer edge, a left-sided term.",
            r"The left-sided sequence with transform $1/(1 - p z^{-1})$ is $-p^n u[-n-1]$.",
        ],
        solution=rf"""The poles are ${number(a)}$ and ${number(b)}$. A two-sided sequence converges in a ring between
        poles, so the ROC is ${region}$.

        The ring lies outside the pole ${number(a)}$, whose term is therefore right-sided. It lies inside the pole
        ${number(b)}$, whose term is left-sided and changes sign: $$x[n] = {x}.$$

        Absolute summability is convergence at $|z| = 1$. The ring {"contains" if summable else "does not contain"} the
        unit circle, so $x[n]$ is {"" if summable else "not "}absolutely summable.""",
        parameters={"poles": (a, b), "residues": (first, second)},
    )


@page.generator("late-finish", title="A left-sided sequence that finishes late", level="examination", editions=2)
def late_finish(draw: Draw) -> Question:
    a = draw.sign() * draw.fraction(draw.by_edition("1/2 3/2 2 3", "1/4 1/3 1/2 2/3 3/4 4/3 3/2 2 3 4"))
    last = draw.integer(1, 3)
    size = draw.integer(1, 3) if draw.edition > 1 else 1
    first_term = size * a ** (last - 1) * power(Z, -last)
    transform = first_term / (1 - (1 / a) * Z)
    region = ring(0, abs(a))
    return Question(
        f"Let $x[n] = {size * power(a, N - 1) * step(last - N)}$.",
        [
            TransformPart("Find $X(z)$.", transform, points=2),
            RootsPart(
                "List its poles.",
                [*[0] * last, a],
                mistakes={POLE_AT_ORIGIN: [a]},
                follows={"a": lambda X: [complex(pole) for pole in X.poles]},
            ),
            RegionPart(
                "Give the region of convergence.",
                region,
                mistakes={POLE_AT_ORIGIN: ring(None, abs(a))},
                follows={"a": lambda X: inside(X.poles), "b": inside},
            ),
        ],
        hints=[
            f"The last sample that is not zero is at $n = {last}$. Sum from there backwards.",
            f"Each step back multiplies the term by ${(1 / a) * Z}$.",
            "Look at what the first term of your series does at $z = 0$.",
        ],
        solution=rf"""Sum backwards from $n = {last}$. The first term is ${first_term}$, and each step back multiplies
        it by ${(1 / a) * Z}$, so $$X(z) = {transform}.$$ The series converges where that ratio is smaller than 1 in
        size, which is ${ring(None, abs(a))}$.

        The denominator gives a pole at ${number(a)}$, and the factor ${power(Z, -last)}$ gives a pole of order {last}
        at the origin. No pole can lie in the ROC, so it is ${region}$: inward from the innermost **non-zero** pole,
        with the origin left out.""",
        parameters={"a": a, "last": last, "size": size},
    )


@page.fixed("sinc", title="A sequence with a DTFT and no z-transform", level="examination")
def sinc() -> Question:
    return Question(
        rf"""Let $h[n] = \sin({PI * N / 2})/(\pi n)$, with $h[0] = \frac12$: the ideal half-band lowpass filter. Find
        the region of convergence of $\sum h[n] z^{{-n}}$, and prove your answer.""",
        [
            NumberPart(r"For odd $n$, $|h[n]| = c/|n|$. Find $c$.", "1/pi"),
            ChoicePart(
                "For $|z| = r > 1$, which half of the sum diverges?",
                "$n < 0$",
                options=["$n > 0$", "$n < 0$", "Neither"],
                reason=r"On that side $r^{-n}$ grows faster than $1/|n|$ decays.",
                wrong_reasons=[
                    "The samples $h[n]$ tend to 0 on both sides, as $1/|n|$ does.",
                    "On that side $r^{-n}$ tends to 0 exponentially.",
                ],
            ),
            ChoicePart(
                "What is the region of convergence?",
                "It is empty",
                options=["It is empty", "The unit circle", "$0 < |z| < 1$"],
                reason=r"On the unit circle, $\sum |h[n]|$ diverges like the harmonic series.",
                wrong_reasons=[
                    "The sequence has a DTFT, so the ROC contains the unit circle.",
                    r"The energy $\sum |h[n]|^2$ is finite, by Parseval's theorem.",
                ],
                points=2,
                mistakes=[
                    (SINC_HAS_ROC, "The unit circle"),
                    (SINC_HAS_ROC, "The sequence has a DTFT, so the ROC contains the unit circle."),
                ],
            ),
        ],
        hints=[
            r"The ROC is where $\sum |h[n]|\,r^{-n}$ is finite. Take $r > 1$, $r < 1$ and $r = 1$ in turn.",
            r"Compare $1 + \frac13 + \frac15 + \dots$ with $\frac12 + \frac14 + \frac16 + \dots$.",
        ],
        solution=r"""For odd $n$ the sine is $\pm 1$, so $|h[n]| = 1/(\pi |n|)$. We ask for which $r$ the sum
        $\sum |h[n]|\,r^{-n}$ is finite.

        If $r > 1$, the terms at negative odd $n$ are $r^{|n|}/(\pi |n|)$, which grow without bound. If $r < 1$, the
        terms at positive odd $n$ do the same. Either way the sum diverges.

        If $r = 1$, the positive odd $n$ alone give $$\frac{1}{\pi}\left(1 + \frac13 + \frac15 + \dots\right) \ge
        \frac{1}{2\pi}\left(1 + \frac12 + \frac13 + \dots\right),$$ and the harmonic series diverges. So no $r$ works,
        and the ROC is empty. The DTFT exists all the same, in the mean-square sense, because $\sum |h[n]|^2$ is
        finite.""",
        proof=True,
    )
