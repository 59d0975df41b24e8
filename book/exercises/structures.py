"""Exercises on the structures that compute a filter."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product

from dsplib import Filter, realise
from dsplib.exercises import (
    ChoicePart,
    CodePart,
    Draw,
    ListPart,
    Page,
    Question,
    TransformPart,
    number,
    polynomial,
    symbol,
)
from dsplib.explorers import block_diagram

from ._following import yes_or_no

page = Page("notebooks/part3-filter-design/19-structures", "Structures")

FEEDBACK_SIGN = page.mistake(
    "feedback-multiplier-sign",
    "The feedback multipliers have the opposite sign",
    "The feedback terms cross the equals sign on their way between the diagram and the denominator. Check their signs.",
)
DELAYS_OVERWRITTEN = page.mistake(
    "delays-overwritten",
    "A delay was overwritten before it was read",
    "After one tick, all your delays hold the same value. From which end of the line should the shift begin?",
)


_COSTS = ["products|multiplications|multipliers", "sums|additions|adders", "delays"]


def _share_a_root(b: Sequence[int | Fraction], a: Sequence[Fraction]) -> bool:
    """Whether a zero cancels a pole: the resultant of the two quadratics is then zero."""
    return (b[0] * a[2] - b[2] * a[0]) ** 2 == (b[0] * a[1] - b[1] * a[0]) * (b[1] * a[2] - b[2] * a[1])


@page.generator("count", title="Counting the cost", level="quick check", editions=2)
def count(draw: Draw) -> Question:
    taps = draw.choice([17, 25, 32, 51]) if draw.edition == 1 else draw.integer(15, 64)
    order = draw.choice(draw.by_edition([4, 6, 8], [4, 6, 8, 10, 12, 14]))
    multipliers, sections = (taps + 1) // 2, order // 2
    return Question(
        f"""A specification can be met by a symmetric FIR filter with {taps} taps, or by an IIR filter with {order}
        poles and {order} zeros. Give the numbers of products, sums and delays for each sample, in that order. Count
        every multiplier, whatever its value.""",
        [
            ListPart("The FIR filter, folded.", [multipliers, taps - 1, taps - 1], labels=_COSTS),
            ListPart("The IIR filter, in direct form I.", [2 * order + 1, 2 * order, 2 * order], labels=_COSTS),
            ListPart(
                "The IIR filter, as a cascade of direct form II sections.",
                [5 * sections, 2 * order, order],
                labels=_COSTS,
            ),
        ],
        hints=[
            "Folding lets equal taps share a multiplier. Does it remove any sums or delays?",
            "A denominator's leading 1 needs no multiplier. Draw one second-order section, and count.",
        ],
        solution=f"""Folded, the {taps} taps have {multipliers} different values, and so need {multipliers} products.
        All {taps} samples must still be added together, and all but the newest remembered: {taps - 1} sums and
        {taps - 1} delays.

        Direct form I multiplies by {order + 1} coefficients of the numerator and {order} of the denominator, and adds
        the {2 * order + 1} products with {2 * order} sums. It has two lines of {order} delays.

        The cascade has {sections} sections, each with 5 products, 4 sums and 2 delays, which makes {5 * sections},
        {2 * order} and {order}.""",
        parameters={"taps": taps, "order": order},
    )


def _biquad(draw: Draw) -> tuple[list[int], list[Fraction]]:
    if draw.edition == 1:
        b = draw.choice([[2, 3, -1], [3, -2, 2], [2, -1, 4]])
        return b, [Fraction(1), draw.sign() * draw.fraction("1/2 1"), Fraction(1, 2)]
    # The sizes of a₁, each with an a₂ that makes the filter stable.
    size, a2 = map(Fraction, draw.choice(["1/2 1/2", "1 1/2", "1/2 1/4", "1 1/4", "1 3/4", "1/2 -1/4"]).split())
    a = [Fraction(1), draw.sign() * size, a2]
    numerators = map(list, product([2, 3, 4], [-3, -2, -1, 1, 2, 3], [-2, -1, 1, 2, 4]))
    return draw.choice([b for b in numerators if not _share_a_root(b, a)]), a


@page.generator("read-a-diagram", title="From a diagram to a transfer function", level="standard", editions=2)
def read_a_diagram(draw: Draw) -> Question:
    b, a = _biquad(draw)
    transposed = draw.choice([False, True])
    flipped = [a[0], -a[1], -a[2]]
    structure = realise(Filter(b, a), "transposed" if transposed else "direct-2")
    h = _first_samples(b, a)
    if transposed:
        inner = b[2] * symbol("X") - a[2] * symbol("Y")
        outer = b[1] * symbol("X") - a[1] * symbol("Y")
        reading = rf"""This is the transposed form. Follow the adders up to the output:
        $$Y = {b[0]}X + z^{{-1}}\left({outer}\right) + z^{{-2}}\left({inner}\right).$$ Take the terms in $Y$ to the
        left, where they change sign."""
    else:
        loop = symbol("x[n]") - a[1] * symbol("w[n-1]") - a[2] * symbol("w[n-2]")
        reading = f"""This is direct form II. Call the signal at the top of the delay line $w[n]$. The left side says
        $$w[n] = {loop},$$ so $X = ({polynomial(a)})W$. The right side says $Y = ({polynomial(b)})W$."""
    return Question(
        "The structure in the figure starts at rest.",
        [
            TransformPart(
                "Find $H(z)$.",
                polynomial(b) / polynomial(a),
                points=2,
                mistakes={FEEDBACK_SIGN: polynomial(b) / polynomial(flipped)},
            ),
            ListPart(
                "Give $h[0]$, $h[1]$ and $h[2]$.",
                h,
                mistakes={FEEDBACK_SIGN: _first_samples(b, flipped)},
                follows={"a": lambda own: [complex(own.inverse()[n]) for n in range(3)]},
            ),
        ],
        figure=[block_diagram("The structure", structure)],
        hints=[
            "Name the signal that enters each delay, and write one equation for each adder.",
            "Transform the equations, and eliminate everything but $X$ and $Y$.",
        ],
        solution=f"""{reading} Hence $$H(z) = {polynomial(b) / polynomial(a)}.$$ The impulse response follows from
        $h[n] = b_n - a_1 h[n-1] - a_2 h[n-2]$. It begins ${number(h[0])}$, ${number(h[1])}$, ${number(h[2])}$.""",
        parameters={"structure": structure.form, "b": b, "a": a},
    )


def _first_samples(b: list[int], a: list[Fraction]) -> list[Fraction]:
    first = b[1] - a[1] * b[0]
    return [Fraction(b[0]), first, b[2] - a[1] * first - a[2] * b[0]]


_DIRECT_2 = """
def direct_2(b, a, signal):
    N = len(a) - 1
    w = [0] * (N + 1)  # w[k] holds w[n-k]
    output = []
    for x in signal:
        w[0] = x - sum(a[k] * w[k] for k in range(1, N + 1))
        output.append(sum(b[k] * w[k] for k in range(N + 1)))
        for k in range(N, 0, -1):
            w[k] = w[k - 1]
    return output
"""


def _random_call(draw: Draw) -> tuple[list[int], list[float], list[int]]:
    # From order 2 on, a delay can be overwritten.
    order = draw.integer(2, 4)
    b = [draw.sign() * draw.integer(1, 4) for _ in range(order + 1)]
    a = [1, *(draw.sign() * draw.integer(1, 4) / 8 for _ in range(order))]
    return b, a, [draw.sign() * draw.integer(1, 5) for _ in range(order + 4)]


@page.fixed("write-it", title="Direct form II in code", level="standard")
def write_it() -> Question:
    return Question(
        "The chapter's `section` runs direct form II for order 2 only. Write it for any order, with one delay line.",
        [
            CodePart(
                "Write `direct_2(b, a, signal)`, which returns the outputs as a list, starting from rest. The lists "
                "`b` and `a` have the same length, and `a[0]` is 1.",
                _DIRECT_2,
                cases=[
                    ([1, 0], [1, -0.5], [1, 0, 0]),
                    ([1, 2, 1], [1, -1, 0.5], [1, 0, 0, 0, 0]),
                    ([2, 0, -1, 3], [1, 0.5, 0.25, -0.125], [1, -2, 3, 0, 0, 4, 1]),
                    ([3], [1], [1, 2]),
                ],
                random_case=_random_call,
                mistakes={
                    FEEDBACK_SIGN: _DIRECT_2.replace("x - sum", "x + sum"),
                    DELAYS_OVERWRITTEN: _DIRECT_2.replace("range(N, 0, -1)", "range(1, N + 1)"),
                },
                points=3,
            )
        ],
        hints=[
            "For each sample, find $w[n]$ from the input and the old state, and then $y[n]$.",
            "Shift the delay line last, and take care not to overwrite a value that has yet to move.",
        ],
        solution=f"""The feedback gives $w[n]$, the feedforward half gives $y[n]$, and then the line shifts, beginning
        at its oldest end. ```{_DIRECT_2}```""",
    )


@cache
def _reflections(is_stable: bool) -> list[tuple[Fraction, Fraction]]:
    """Each k₁ and k₂ whose denominator has simple coefficients."""
    first, second = (
        [sign * Fraction(size) for size in sizes.split() for sign in (1, -1)]
        for sizes in ("1/4 1/3 1/2 2/3 3/4 4/3 3/2 2", "1/4 1/3 1/2 2")
    )
    return [
        (k1, k2)
        for k1, k2 in product(first, second)
        if (max(abs(k1), abs(k2)) < 1) == is_stable and (k1 * (1 + k2)).denominator <= 4
    ]


def _lattice_filter(k1: Fraction, k2: Fraction, v: Sequence[int]) -> tuple[list[Fraction], list[Fraction]]:
    a = [Fraction(1), k1 * (1 + k2), k2]
    return [v[0] + v[1] * k1 + v[2] * k2, v[1] + v[2] * a[1], Fraction(v[2])], a


def _lattice_coefficients(draw: Draw) -> tuple[Fraction, Fraction, list[int]]:
    if draw.edition == 1:
        k1, k2 = draw.sign() * draw.fraction("1/3 2/3 4/3"), draw.sign() * Fraction(1, 2)
        return k1, k2, draw.choice([[1, 2, 2], [2, -1, 4], [-1, 3, 2]])
    k1, k2 = draw.choice(_reflections(draw.choice([True, False])))
    while True:
        v = [draw.choice([-2, -1, 1, 2, 3]), draw.choice([-3, -2, -1, 1, 2, 3, 4]), draw.integer(1, 4)]
        b, a = _lattice_filter(k1, k2, v)
        if all(b) and b[0].denominator <= 4 and not _share_a_root(b, a):
            return k1, k2, v


@page.generator("lattice", title="Reflection coefficients", level="examination", editions=2)
def lattice(draw: Draw) -> Question:
    k1, k2, v = _lattice_coefficients(draw)
    b, a = _lattice_filter(k1, k2, v)
    rest = [v[0] + v[1] * k1, Fraction(v[1])]
    stable = max(abs(k1), abs(k2)) < 1
    each, last = (
        "It depends on whether each reflection coefficient has a modulus below 1.",
        "It depends only on whether the last reflection coefficient has a modulus below 1.",
    )
    return Question(
        f"Realise the causal filter $$H(z) = {polynomial(b) / polynomial(a)}$$ as a lattice with a ladder.",
        [
            ListPart("Give $k_1$ and $k_2$.", [k1, k2], points=2),
            ListPart(
                "Give $v_0$, $v_1$ and $v_2$.",
                v,
                points=2,
                follows={"a": lambda k: [rest[0] - v[1] * k[0], v[1], v[2]]},
            ),
            ChoicePart(
                "Is the filter stable?",
                yes_or_no(stable),
                options=["Yes", "No"],
                reason=each,
                wrong_reasons=[last, "It depends on whether each ladder coefficient has a modulus below 1."],
                follows={"a": lambda k: yes_or_no(all(abs(one) < 1 for one in k))},
            ),
        ],
        hints=[
            r"$k_2$ is the last coefficient of $A_2$, and $A_1 = (A_2 - k_2\tilde A_2)/(1 - k_2^2)$.",
            r"Write $B = v_0 + v_1\tilde A_1 + v_2\tilde A_2$, and match the highest power of $z^{-1}$ first.",
        ],
        solution=rf"""The denominator's last coefficient is $k_2 = {number(k2)}$, and reversed it is
        $\tilde A_2 = {polynomial(a[::-1])}$. Stepping down,
        $$A_1 = \frac{{A_2 - k_2\tilde A_2}}{{1 - k_2^2}} = {polynomial([1, k1])},$$ so $k_1 = {number(k1)}$.

        Matching $z^{{-2}}$ in the numerator gives $v_2 = {v[2]}$, and leaves $B - v_2\tilde A_2 = {polynomial(rest)}$.
        Since $\tilde A_1 = {polynomial([k1, 1])}$, we need $v_1 = {v[1]}$, and what remains is $v_0 = {v[0]}$.

        We have $|k_2| {"<" if abs(k2) < 1 else ">"} 1$ and $|k_1| {"<" if abs(k1) < 1 else ">"} 1$, so the filter is
        {"" if stable else "un"}stable.""",
        parameters={"b": b, "a": a},
    )
