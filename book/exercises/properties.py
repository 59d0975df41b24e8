"""Exercises on the properties of the z-transform."""

from fractions import Fraction
from functools import cache
from itertools import product

from dsplib import ZTransform
from dsplib.exercises import (
    Draw,
    ListPart,
    N,
    NumberPart,
    Page,
    PointsPart,
    Question,
    RegionPart,
    SignalPart,
    TransformPart,
    Z,
    number,
    polynomial,
    power,
    ring,
    step,
)

from ._following import in_region
from .definition import between, signed
from .roc import inside

page = Page("notebooks/part1-z-transform/05-properties", "Properties of the z-transform")

ROC_IS_INTERSECTION = page.mistake(
    "roc-is-intersection",
    "The ROC can be larger than the intersection",
    "You have given the intersection of the two regions. Is there still a pole on each of its edges, once common "
    "factors are cancelled?",
)
LOST_FIRST_SAMPLE = page.mistake(
    "lost-first-sample",
    "The derivative says nothing about the sample at time zero",
    r"Knowing $n\,x[n]$ leaves $x[0]$ open. Which property gives that sample for a causal sequence?",
)


@cache
def _friendly_moves() -> list[tuple[Fraction, Fraction, Fraction]]:
    """Return two poles and a factor that visibly moves them to simple places, apart and within the plane."""
    return [
        (inner, outer, z0)
        for inner, outer, z0 in product(
            signed("1/3 2/5 1/2 2/3 4/5"), signed("6/5 4/3 3/2 2 3"), signed("1/2 2/3 3/4 3/2")
        )
        if max((z0 * inner).denominator, (z0 * outer).denominator) <= 5
        and min(abs(z0 * inner), abs(z0 * inner - inner)) >= Fraction(1, 5)
        and abs(z0 * inner) + Fraction(1, 3) <= abs(z0 * outer) < 2
    ]


@page.generator("move-the-poles", title="Where do the poles go?", level="quick check", editions=2)
def move_the_poles(draw: Draw) -> Question:
    if draw.edition == 1:
        inner, outer = draw.sign() * draw.fraction("2/5 4/5"), draw.sign() * draw.fraction("3/2 2")
        z0 = draw.fraction("-1/2 -3/4 3/4")
    else:
        inner, outer, z0 = draw.choice(_friendly_moves())
    moved, turned = ring(abs(z0 * inner), abs(z0 * outer)), ring(1 / abs(outer), 1 / abs(inner))
    return Question(
        f"""The transform of $x[n]$ has two poles, at ${number(inner)}$ and ${number(outer)}$, and the region of
        convergence ${ring(abs(inner), abs(outer))}$.""",
        [
            PointsPart(f"Place the poles of the transform of ${power(z0)} x[n]$.", [z0 * inner, z0 * outer], reach=2),
            RegionPart("Give the ROC of that transform.", moved, follows={"a": between}),
            RegionPart("Give the ROC of the transform of $x[-n]$.", turned),
        ],
        hints=["The two transforms are $X(z/z_0)$ and $X(1/z)$. For which $z$ is the argument at a pole of $X$?"],
        solution=f"""Modulation gives $X(z/z_0)$ with $z_0 = {number(z0)}$, so each pole is multiplied by $z_0$. They
        move to ${number(z0 * inner)}$ and ${number(z0 * outer)}$, and the ring between them is ${moved}$.

        Reversal gives $X(1/z)$. The radii are inverted and change places, which gives ${turned}$.""",
        parameters={"poles": (inner, outer), "z0": z0},
    )


@page.generator("cancellation", title="A region that grows", level="standard", editions=2)
def cancellation(draw: Draw) -> Question:
    a = draw.sign() * draw.fraction(draw.by_edition("3/4 2", "4/5 3/2 2 3"))
    d = draw.sign() * draw.fraction(draw.by_edition("1/3 1/2", "1/5 1/4 1/3 2/5 1/2 3/5 2/3"))
    delay = draw.integer(0, draw.by_edition(1, 2))
    gain = draw.integer(1, 4) if draw.edition > 1 else 1
    system = gain * power(Z, -delay) * polynomial([1, -a]) / polynomial([1, -d])
    result = gain * power(Z, -delay) / polynomial([1, -d])
    y = gain * power(d, N - delay) * step(N - delay)
    return Question(
        f"The sequence $x[n] = {power(a) * step()}$ is convolved with the causal sequence whose transform is "
        f"$$H(z) = {system}.$$",
        [
            RegionPart(
                "Give the ROC of the result, $Y(z)$.",
                ring(abs(d), None),
                mistakes={ROC_IS_INTERSECTION: ring(abs(a), None)},
            ),
            SignalPart(
                "Find $y[n]$.",
                y,
                follows={"a": lambda region: in_region(ZTransform.parse(result.text), region).inverse()},
            ),
        ],
        hints=["Multiply the transforms, and simplify before you think about the region."],
        solution=f"""We have $X(z) = {1 / polynomial([1, -a])}$, and the two regions overlap in ${ring(abs(a), None)}$.
        But a zero of $H(z)$ cancels the pole at ${number(a)}$: $$Y(z) = {result}.$$ The
        region spreads inwards until it meets the pole that is left, so it is ${ring(abs(d), None)}$, and
        $y[n] = {y}$.""",
        parameters={"a": a, "d": d, "delay": delay, "gain": gain},
    )


@cache
def _friendly_chains() -> list[tuple[Fraction, int, int]]:
    """Return a base, an advance and a size, for which the last sample is a simple fraction."""
    return [
        (a, lead, size)
        for a, lead, size in product(signed("1/4 1/3 1/2 2/3 3/2 2 3 4"), [1, 2, 3], [1, 2, 3, 4])
        if max(map(abs, (size * a**-lead).as_integer_ratio())) <= 27
    ]


@page.generator("chain", title="One rule after another", level="examination", editions=2)
def chain(draw: Draw) -> Question:
    if draw.edition == 1:
        a, lead, size = draw.sign() * draw.fraction("3 1/2 1/3"), draw.integer(1, 2), 1
    else:
        a, lead, size = draw.choice(_friendly_chains())
    last, factor = size * a**-lead, 1 - (1 / a) * Z
    plain = last * power(Z, lead) / factor
    slope = last * ((lead * power(Z, lead - 1) * factor + (1 / a) * power(Z, lead)) / power(factor, 2))
    transform = -last * power(Z, lead) * (lead - (lead - 1) / a * Z) / power(factor, 2)
    region = ring(None, abs(a))
    return Question(
        f"Let $v[n] = {size * power(a) * step(-N - lead)}$, and $x[n] = n\\,v[n]$. "
        "Use the properties, and sum no series.",
        [
            TransformPart("Find $V(z)$.", plain),
            TransformPart("Find $X(z)$.", transform, points=2, follows={"a": lambda V: V.times_n()}),
            RegionPart(
                "Give the ROC of $X(z)$.",
                region,
                follows={"a": lambda V: inside(V.poles), "b": lambda X: inside(X.poles)},
            ),
        ],
        hints=[
            f"Start from ${power(1 / a) * step()}$. Reverse it, and then shift it.",
            r"Multiplying by $n$ turns $V(z)$ into $-z\,V'(z)$.",
        ],
        solution=rf"""Reversing ${power(1 / a) * step()}$ gives ${power(a) * step(-N)}$, whose transform is
        ${1 / factor}$ for ${region}$. An advance by {lead} gives ${power(a, N + lead) * step(-N - lead)}$, so we also
        multiply by ${number(last)}$: $$V(z) = {plain}.$$ By the quotient rule, $$V'(z) = {slope}.$$ Collect the terms,
        and multiply by $-z$: $$X(z) = -z\,V'(z) = {transform}.$$ The pole is in the same place, but it is now a double
        pole. There is no pole at the origin, so the ROC is still ${region}$.""",
        parameters={"a": a, "lead": lead, "size": size},
    )


@page.fixed("logarithm", title="Another logarithm", level="examination")
def logarithm() -> Question:
    return Question(
        r"A causal sequence has the transform $X(z) = \ln(2 - z^{-1})$.",
        [
            TransformPart(r"Find the transform of $n\,x[n]$.", -power(Z, -1) / polynomial([2, -1])),
            ListPart(
                "List $x[1]$, $x[2]$ and $x[3]$.",
                [Fraction(-1, 2), Fraction(-1, 8), Fraction(-1, 24)],
                follows={"a": lambda weighted: [complex(weighted.inverse()[n]) / n for n in (1, 2, 3)]},
            ),
            NumberPart("Find $x[0]$.", "ln(2)", mistakes={LOST_FIRST_SAMPLE: 0}),
        ],
        hints=[r"Work out $-z\,X'(z)$, which is rational.", r"For $x[0]$, let $z \to \infty$."],
        solution=r"""Differentiating, $$-z\,X'(z) = \frac{-z^{-1}}{2 - z^{-1}} =
        \frac{-\frac12 z^{-1}}{1 - \frac12 z^{-1}},$$ so $n\,x[n] = -(\frac12)^n u[n-1]$. For $n \ge 1$ we may divide by
        $n$, which gives $-\frac12$, $-\frac18$, $-\frac{1}{24}$ and so on.

        That leaves $x[0]$. The sequence is causal, so it is the limit of $X(z)$ as $z \to \infty$, which is
        $\ln 2 = 0.693$.""",
    )
