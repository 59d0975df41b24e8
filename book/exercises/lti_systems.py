"""Exercises on transfer functions, causality, stability and the geometry of the gain."""

from collections.abc import Sequence
from fractions import Fraction
from math import sqrt
from typing import SupportsAbs

from dsplib import ZTransform
from dsplib.exercises import (
    ChoicePart,
    Draw,
    Formula,
    J,
    ListPart,
    N,
    NumberPart,
    Page,
    Part,
    Question,
    RegionPart,
    RootsPart,
    SignalPart,
    TransformPart,
    number,
    polynomial,
    power,
    ring,
    step,
    symbol,
)
from dsplib.explorers import z_plane

from ._following import are_inside_unit_circle, contains_unit_circle, in_region, outside, yes_or_no
from .partial_fractions import LEFT_SIDED_MINUS, POLE_SIGN
from .roc import FORMULA_FIXES_SEQUENCE

page = Page("notebooks/part1-z-transform/06-lti-systems", "LTI systems, poles and zeros")

FEEDBACK_SIGN = page.mistake(
    "feedback-sign",
    "Feedback coefficients change sign",
    "The denominator of $H(z)$ has the coefficients that the $y$ terms have when they are **all on the left**. What "
    "happens to a term that crosses the equals sign?",
)
STABLE_MEANS_POLES_INSIDE = page.mistake(
    "stable-means-poles-inside",
    "Poles inside the circle is a test for causal systems only",
    "You have judged stability by where the poles are, which works only for a causal system. What must the ROC of "
    "**any** stable system contain?",
)

X0, X1, Y1, Y2 = map(symbol, ["x[n]", "x[n-1]", "y[n-1]", "y[n-2]"])


@page.generator("read-the-program", title="From a program to its poles", level="quick check", editions=2)
def read_the_program(draw: Draw) -> Question:
    pole = draw.sign() * draw.fraction(draw.by_edition("1/2 3/4 3/2", "1/4 1/3 1/2 2/3 3/4 5/4 4/3 3/2 2 3"))
    zero = draw.choice(zero for zero in draw.by_edition([-1, 1, -2], [-3, -2, -1, 1, 2, 3]) if zero != pole)
    gain = draw.choice([1, 2, 3]) if draw.edition > 1 else 1
    numerator, denominator = polynomial([gain, -gain * zero]), polynomial([1, -pole])
    stable = abs(pole) < 1
    return Question(
        f"A program starts from rest, and computes $$y[n] = {gain * X0 - gain * zero * X1 + pole * Y1}.$$",
        [
            TransformPart(
                "Find $H(z)$.", numerator / denominator, mistakes={FEEDBACK_SIGN: numerator / polynomial([1, pole])}
            ),
            RootsPart(
                "Give its pole.",
                [pole],
                mistakes={FEEDBACK_SIGN: [-pole]},
                follows={"a": lambda H: [complex(one) for one in H.poles]},
            ),
            ChoicePart(
                "Is the system stable?",
                "Yes" if stable else "No",
                options=["Yes", "No"],
                reason="It is causal, so it depends on whether the pole is inside the unit circle.",
                wrong_reasons=[
                    "It depends on whether the zero is inside the unit circle.",
                    "It has feedback, so it depends on whether the feedback coefficient is negative.",
                ],
                follows={
                    "a": lambda H: yes_or_no(are_inside_unit_circle(H.poles)),
                    "b": lambda poles: yes_or_no(are_inside_unit_circle(poles)),
                },
            ),
        ],
        hints=["Move the term in $y[n-1]$ to the left first.", "A delay of one sample becomes a factor $z^{-1}$."],
        solution=rf"""With both $y$ terms on the left, the transform of the equation is
        $$\left({denominator}\right) Y(z) = \left({numerator}\right) X(z),$$ so $$H(z) = {numerator / denominator}.$$
        The denominator vanishes at $z = {number(pole)}$. The program is causal, so the ROC is
        ${ring(abs(pole), None)}$. This {"contains" if stable else "does not contain"} the unit circle, and the
        system is {"stable" if stable else "unstable"}.""",
        parameters={"feedback": pole, "feedforward": (gain, -gain * zero)},
    )


def _poles_and_radius(draw: Draw) -> tuple[Fraction, Fraction, Fraction]:
    """Return two poles, the smaller first, and the radius of a circle in the ROC, which is never the causal one."""
    if draw.edition == 1:
        return draw.sign() * draw.fraction("1/2 1/3"), draw.sign() * draw.fraction("2 3"), Fraction(1)
    is_stable = draw.choice([True, False])
    while True:
        small, large = sorted(map(Fraction, draw.sample(["1/4", "1/3", "1/2", "2/3", "3/4", "3/2", "2", "3", "4"], 2)))
        near, far = draw.sign() * small, draw.sign() * large
        inner, outer = draw.choice([(small, large), (small, large), (Fraction(0), small)])
        radius = draw.fraction("1/5 2/5 3/5 4/5 5/4 7/4 5/2 7/2")
        is_friendly = (near / (near - far)).denominator <= 11 and (near * far).denominator <= 8
        if is_friendly and inner < radius < outer and (inner < 1 < outer) == is_stable:
            return near, far, radius


def _region_at(radius: Fraction, poles: Sequence[SupportsAbs[Fraction | float]]) -> Formula:
    """Return the ROC that contains the circle of this `radius`."""
    radii = [abs(pole) for pole in poles]
    inner = max((size for size in radii if size < radius), default=None)
    outer = min((size for size in radii if size > radius), default=None)
    return ring(inner, outer)


def _all_pole(poles: Sequence[complex]) -> ZTransform:
    return ZTransform.from_zpk([0] * len(poles), poles)


def _stability_parts(near: Fraction, far: Fraction, radius: Fraction, *, edition: int) -> list[Part]:
    """Return parts (b) and (c). Edition 1 asks whether some ROC is stable, and edition 2 whether the given one is."""
    by_poles = "It depends on whether every pole is inside the unit circle."
    wrong_reasons = [by_poles, "It depends on whether the poles are real or are a complex pair."]
    region = RegionPart(
        f"Give the ROC that contains the point $z = {radius * J}$.",
        _region_at(radius, [near, far]),
        follows={"a": lambda poles: _region_at(radius, poles)},
    )
    if edition == 1:
        could_be_stable = ChoicePart(
            "Could the system be stable?",
            "Yes",
            options=["Yes", "No"],
            reason="It depends on whether some ROC contains the unit circle.",
            wrong_reasons=wrong_reasons,
            mistakes=[(STABLE_MEANS_POLES_INSIDE, "No"), (STABLE_MEANS_POLES_INSIDE, by_poles)],
            follows={"a": lambda poles: yes_or_no(all(abs(abs(pole) - 1) > 1e-9 for pole in poles))},
        )
        return [could_be_stable, region]

    def verdict(poles: Sequence[complex]) -> str:
        # The unit circle is in the same ROC as the point if no pole lies between them.
        low, high = sorted([float(radius), 1.0])
        return yes_or_no(not any(low <= abs(pole) <= high for pole in poles))

    answer = verdict([float(near), float(far)])
    slips = [slip for slip in (yes_or_no(abs(far) < 1), by_poles) if slip != answer]
    is_stable = ChoicePart(
        "Is the system with that ROC stable?",
        answer,
        options=["Yes", "No"],
        reason="It depends on whether this ROC contains the unit circle.",
        wrong_reasons=wrong_reasons,
        mistakes=[(STABLE_MEANS_POLES_INSIDE, slip) for slip in slips],
        follows={"a": verdict, "b": lambda region: yes_or_no(contains_unit_circle(region))},
    )
    return [region, is_stable]


@page.generator("causal-or-stable", title="Stable, but is it causal?", level="standard", editions=2)
def causal_or_stable(draw: Draw) -> Question:
    near, far, radius = _poles_and_radius(draw)
    first, second = near / (near - far), far / (far - near)
    near_mode, far_mode = first * power(near), second * power(far)
    is_ring = abs(near) < radius
    right = near_mode * step() if is_ring else number(0)
    left = [mode * step(-N - 1) for mode in ([far_mode] if is_ring else [near_mode, far_mode])]
    h = sum((-term for term in left), right)
    stable = abs(near) < 1 < abs(far) if is_ring else abs(near) > 1
    sides = (
        "The inner pole gives a right-sided term, and the outer pole a left-sided term, with its sign changed"
        if is_ring
        else "Both poles lie outside the ROC, so both give left-sided terms, with their signs changed"
    )
    return Question(
        f"The input and output of an LTI system obey $$y[n] = {X0 + (near + far) * Y1 + (-near * far) * Y2}.$$",
        [
            RootsPart("Find the poles of $H(z)$.", [near, far], mistakes={POLE_SIGN: [-near, -far]}),
            *_stability_parts(near, far, radius, edition=draw.edition),
            SignalPart(
                "Find the impulse response for that ROC.",
                h,
                points=2,
                mistakes={
                    LEFT_SIDED_MINUS: sum(left, right),
                    FORMULA_FIXES_SEQUENCE: near_mode * step() + far_mode * step(),
                },
                follows={
                    "a": lambda poles: _all_pole(poles).with_roc(radius).inverse(),
                    draw.by_edition("ac", "ab"): lambda poles, region: in_region(_all_pole(poles), region).inverse(),
                },
            ),
        ],
        hints=[
            "Nothing says that the system is causal. How many regions do the poles allow?",
            "Expand $H(z)$ in partial fractions. A pole beyond the ROC gives a left-sided term, with its sign changed.",
        ],
        solution=rf"""Move the $y$ terms to the left, transform, and factor:
        $$H(z) = {1 / polynomial([1, -near - far, near * far])}
        = {1 / (polynomial([1, -near]) * polynomial([1, -far]))}.$$ The poles are ${number(near)}$ and
        ${number(far)}$. The equation does not say that the system is causal, so there are three possible regions. The
        point ${radius * J}$ has the radius ${number(radius)}$, and lies in ${_region_at(radius, [near, far])}$. This
        ROC {"contains" if stable else "does not contain"} the unit circle, so its system is
        {"stable" if stable else "unstable"}.

        For the residue at a pole, remove that pole's factor from $H(z)$, and set $z$ to the pole. At ${number(near)}$
        this gives $1/({number(1) - far / near}) = {number(first)}$, and at ${number(far)}$ it gives
        $1/({number(1) - near / far}) = {number(second)}$. {sides}: $$h[n] = {h}.$$
        {"It decays in both directions: stable, but not causal." if stable else "It is neither stable nor causal."}""",
        parameters={"feedback": (near + far, -near * far), "radius": radius},
    )


def _zero_and_pole(draw: Draw) -> tuple[Fraction, Fraction]:
    while True:
        zero = draw.sign() * draw.fraction(draw.by_edition("1 1/2", "1/4 1/3 1/2 2/3 3/4 1"))
        pole = draw.sign() * draw.fraction(draw.by_edition("3/4 1/4", "1/4 1/3 1/2 2/3 3/4"))
        if abs(zero - pole) >= Fraction(1, 4):
            return zero, pole


@page.generator("ruler", title="Gain with a ruler", level="standard", editions=2)
def ruler(draw: Draw) -> Question:
    zero, pole = _zero_and_pole(draw)
    first = draw.choice([1, 2, 3]) if draw.edition > 1 else 1
    at_0, at_pi = (first * abs(z - zero) / abs(z - pole) for z in (1, -1))
    middle = first * sqrt((1 + zero**2) / (1 + pole**2))
    kind = "low" if at_0 > at_pi else "high"
    return Question(
        f"A causal system has a zero at ${number(zero)}$, a pole at ${number(pole)}$, and $h[0] = {first}$.",
        [
            NumberPart(r"Find its gain at $\omega = 0$.", at_0),
            NumberPart(r"Find its gain at $\omega = \pi/2$.", middle),
            NumberPart(r"Find its gain at $\omega = \pi$.", at_pi),
            ChoicePart(
                "Which frequencies does it favour?",
                kind.capitalize(),
                options=["Low", "High"],
                reason="Compare the ratio of the two distances at $z = 1$ with that at $z = -1$.",
                wrong_reasons=[
                    "The sign of the pole always settles it, wherever the zero is.",
                    "The sign of the zero always settles it, wherever the pole is.",
                ],
                follows={"ac": lambda low, high: None if low == high else "Low" if abs(low) > abs(high) else "High"},
            ),
        ],
        hints=[
            "The three frequencies are the points $1$, $j$ and $-1$ of the unit circle.",
            "The gain is $|b_0|$ times the distance to the zero over the distance to the pole. From $j$, use "
            "Pythagoras.",
        ],
        solution=rf"""The gain is $|b_0|$ times the distance to the zero over the distance to the pole, and here
        $b_0 = h[0] = {first}$.

        From $z = 1$ the distances are ${number(1 - zero)}$ and ${number(1 - pole)}$, so the gain is ${number(at_0)}$.
        From $z = j$ they are $\sqrt{{{number(1 + zero**2)}}}$ and $\sqrt{{{number(1 + pole**2)}}}$, and the gain
        is ${middle:.4f}$. From $z = -1$ they are ${number(1 + zero)}$ and ${number(1 + pole)}$, and the gain is
        ${number(at_pi)}$. The system favours {kind} frequencies.""",
        figure=[z_plane([float(pole)], [float(zero)], reach=1.25, height=18)],
        parameters={"zero": zero, "pole": pole, "first": first},
    )


def _experiment(draw: Draw) -> tuple[Fraction, Fraction, Fraction, int]:
    """Return the input's pole, the output's two poles, and the weight of the first of those."""
    if draw.edition == 1:
        a, p, q = map(Fraction, draw.choice([("1/3", "1/2", "-1/4"), ("-1/2", "1/4", "1/2"), ("1/4", "-1/2", "3/4")]))
        sign, weight = draw.sign(), draw.choice([2, 3])
        return sign * a, sign * p, sign * q, weight
    while True:
        a, p, q = (draw.sign() * draw.fraction("1/4 1/3 1/2 2/3 3/4") for _ in range(3))
        weight = draw.choice([2, 3, 4])
        zero = weight * q + (1 - weight) * p
        level = (1 - a) * (1 - zero) / ((1 - p) * (1 - q))
        is_friendly = max(zero.denominator, (p * q).denominator, level.denominator) <= 9 and abs(level.numerator) <= 40
        if is_friendly and a not in (p, q) and abs(p) != abs(q) and zero not in (0, 1):
            return a, p, q, weight


@page.generator("identify", title="A system from one experiment", level="examination", editions=2)
def identify(draw: Draw) -> Question:
    a, p, q, weight = _experiment(draw)
    y = (weight * power(p) + (1 - weight) * power(q)) * step()
    zero = weight * q + (1 - weight) * p
    factors = polynomial([1, -p]) * polynomial([1, -q])
    transfer = polynomial([1, -a]) * polynomial([1, -zero]) / factors
    feedback = [p + q, -p * q]
    level = (1 - a) * (1 - zero) / ((1 - p) * (1 - q))
    forward = X0 + (-a - zero) * X1 + a * zero * symbol("x[n-2]")
    return Question(
        f"A causal LTI system turns the input $x[n] = {power(a) * step()}$ into $$y[n] = {y}.$$",
        [
            TransformPart("Find $H(z)$.", transfer, points=2),
            RegionPart("Give its ROC.", ring(max(abs(p), abs(q)), None), follows={"a": lambda H: outside(H.poles)}),
            ListPart(
                r"A program for it reads $y[n] = f_1\,y[n-1] + f_2\,y[n-2] + \cdots$. Give $f_1$ and $f_2$.",
                feedback,
                mistakes={FEEDBACK_SIGN: [-value for value in feedback]},
                follows={"a": lambda H: [-complex(H.a[1]), -complex(H.a[2])]},
            ),
            NumberPart(
                "At what value does its response to a unit step settle?",
                level,
                follows={
                    "a": lambda H: complex(H(1)),
                    "ac": lambda H, f: complex(sum(H.b)) / (1 - f[0] - f[1]),
                },
            ),
        ],
        hints=[
            "Transform both signals, and put $Y(z)$ over a common denominator. Then $H = Y/X$.",
            "Multiply out the denominator, cross-multiply, and leave $y[n]$ alone on the left.",
            "Once the transients have decayed, a step is the exponential $z^n$ with $z = 1$.",
        ],
        solution=rf"""The transforms are $X(z) = {1 / polynomial([1, -a])}$ and
        $$Y(z) = {weight / polynomial([1, -p]) + (1 - weight) / polynomial([1, -q])}
        = {polynomial([1, -zero]) / factors}.$$ Their ratio is $$H(z) = {transfer}.$$ The system is causal, so
        the ROC is ${ring(max(abs(p), abs(q)), None)}$, and it is stable.

        The denominator is ${polynomial([1, -p - q, p * q])}$. Its coefficients change sign as they cross to the right:
        $$y[n] = {feedback[0] * Y1 + feedback[1] * Y2 + forward}.$$

        The step response has a decaying term for each pole of $H$, and a constant from the step's own pole at 1. The
        residue there is $$H(1) = {(number(1) - a) * (number(1) - zero) / ((number(1) - p) * (number(1) - q))}
        = {number(level)}.$$""",
        parameters={"input": a, "output": {p: weight, q: 1 - weight}},
    )
