"""Exercises on difference equations as programs."""

import cmath
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations

from dsplib.exercises import (
    ChoicePart,
    CodePart,
    Draw,
    Formula,
    J,
    ListPart,
    Page,
    Question,
    RootsPart,
    number,
    polynomial,
    symbol,
)

from ._following import are_inside_unit_circle, yes_or_no
from ._writing import listed

page = Page("notebooks/part3-filter-design/12-realisable-filters", "Realisable filters")

SWAPPED_LOOP_BOUNDS = page.mistake(
    "swapped-loop-bounds",
    "Each delay line has its own length",
    "This is what comes out if each delay line is moved along by the other's length, so that the oldest value in the "
    "longer one never arrives. Which line goes with $M$, and which with $N$?",
)
PAIR_LOSES_TWO = page.mistake(
    "pair-loses-two",
    "Both roots of a pair count in the middle term",
    "Multiply out $(1 - cz^{-1})(1 - c^*z^{-1})$. What is $c + c^*$?",
)


def _impulse_response(b: Sequence[int], feedback: Sequence[Fraction]) -> list[Fraction]:
    """The first four samples of y[n] = Σ b[k]·x[n−k] + Σ feedback[k]·y[n−1−k]."""
    h: list[Fraction] = []
    for coefficient in [*b, 0, 0][:4]:
        h.append(sum((c * y for c, y in zip(feedback, reversed(h), strict=False)), Fraction(coefficient)))
    return h


def _past(name: str, k: int) -> Formula:
    return symbol(f"{name}[n-{k}]" if k else f"{name}[n]")


def _draw_recursion(draw: Draw) -> tuple[list[int], list[Fraction]]:
    """Return the coefficients of the inputs, and those of the past outputs."""
    if draw.edition == 1:
        return [draw.choice([2, 4]), draw.choice([-3, 3]), draw.choice([-1, 1, 2])], [draw.sign() * Fraction(1, 2)]
    # With M = N, swapped loop bounds would do no harm.
    M, N = draw.choice([(2, 3), (3, 2), (4, 2), (4, 3)])
    b = [draw.choice([2, 4, 8]), *draw.sample([-3, -2, -1, 1, 2, 3], M - 1)]
    return b, [draw.sign() * Fraction(1, 2), draw.fraction("-1/2 -1/4 1/4")][: N - 1]


@page.generator("by-hand", title="Running a filter by hand", level="quick check", editions=2)
def by_hand(draw: Draw) -> Question:
    b, feedback = _draw_recursion(draw)
    M, N = len(b), len(feedback) + 1
    terms = [c * _past("x", k) for k, c in enumerate(b)] + [c * _past("y", k) for k, c in enumerate(feedback, 1)]
    columns = [f"${_past('x', k)}$" for k in range(M)] + [f"${_past('y', k)}$" for k in range(1, N)]
    h = _impulse_response(b, feedback)
    lines = [f"$$h[0] = {b[0]}$$"]
    for n in range(1, 4):
        fed_back = (c * symbol(f"h[{n - k}]") for k, c in enumerate(feedback[:n], 1))
        lines.append(f"$$h[{n}] = {sum(fed_back, number(b[n] if n < M else 0))} = {number(h[n])}$$")
    return Question(
        f"This filter starts from rest: $$y[n] = {sum(terms, number(0))}.$$",
        [
            ListPart(
                "Give its impulse response, from $h[0]$ to $h[3]$.",
                h,
                points=2,
                mistakes={SWAPPED_LOOP_BOUNDS: _impulse_response(b[:N], feedback[: M - 1])},
            ),
            ListPart(
                "How many products, sums and delays does the routine of this chapter use for it?",
                [M + N - 1, M + N - 2, M + N - 2],
                labels=["products|multiplications", "sums|additions", "delays"],
            ),
        ],
        hints=[
            f"Keep a table with a column for each of {', '.join(columns[:-1])} and {columns[-1]}.",
            "The routine multiplies by every coefficient except $a_0$, even one that happens to be 1.",
        ],
        solution=rf"""The impulse moves down the input line, and meets the coefficients ${listed(b)}$ in turn. At each
        step we add the feedback from the earlier outputs, which are zero before $n = 0$. {" ".join(lines)}

        With $M = {M}$ and $N = {N}$ there are $M + N - 1 = {M + N - 1}$ products and $M + N - 2 = {M + N - 2}$ sums.
        The two lines together need $(M - 1) + (N - 1) = {M + N - 2}$ delays.""",
        parameters={"b": b, "a": [1, *(-c for c in feedback)]},
    )


def _draw_pole(draw: Draw) -> tuple[Fraction, Fraction]:
    """Return the real and the imaginary part of a pole."""
    if draw.edition == 1:
        return draw.sign() * draw.fraction("1/2 1/4 3/4"), Fraction(1, 2)
    inside = ["1/2 1/2", "1/4 1/2", "3/4 1/2", "1/2 3/4", "1/3 2/3", "2/3 2/3", "3/5 3/5"]
    outside = ["3/4 3/4", "4/5 4/5", "1 1/2", "1/2 1", "2/3 1", "1/3 1", "1/2 3/2"]
    x, y = map(Fraction, draw.choice(inside + outside).split())
    return draw.sign() * x, y


def _stability_from(a: Sequence[complex]) -> str:
    a0, a1, a2 = a
    root = cmath.sqrt(a1 * a1 - 4 * a0 * a2)
    return yes_or_no(are_inside_unit_circle((-a1 + sign * root) / (2 * a0) for sign in (1, -1)))


@page.generator("real-factors", title="Pairs and their real factors", level="standard", editions=2)
def real_factors(draw: Draw) -> Question:
    x, y = _draw_pole(draw)
    u = draw.sign() * draw.choice(draw.by_edition([2, 4], [2, 4, 6]))
    v = draw.choice(draw.by_edition([3, 4], [2, 3, 4, 5]))
    a, b = [Fraction(1), -2 * x, x * x + y * y], [1, -u, u * u // 4 + v * v]
    centre, is_stable = u // 2, a[2] < 1
    unhalved = complex(u, (b[2] - u * u) ** 0.5) if b[2] > u * u else None
    return Question(
        f"""A real filter of second order has a pole at ${x + y * J}$, and the numerator $B(z) = {polynomial(b)}$.""",
        [
            ListPart("Give $a_0$, $a_1$ and $a_2$, with $a_0 = 1$.", a, mistakes={PAIR_LOSES_TWO: [1, -x, a[2]]}),
            RootsPart(
                "Find the zeros.",
                [complex(centre, v), complex(centre, -v)],
                mistakes={PAIR_LOSES_TWO: [unhalved, unhalved.conjugate()]} if unhalved else {},
            ),
            ChoicePart(
                "Is the causal filter stable?",
                yes_or_no(is_stable),
                options=["Yes", "No"],
                reason="It depends on whether the poles' squared radius is below 1.",
                wrong_reasons=[
                    "It depends on whether the zeros lie outside the unit circle.",
                    "It depends on whether all the coefficients of the filter are real.",
                ],
                follows={"a": _stability_from},
            ),
        ],
        hints=[
            "A real filter has the conjugate pole too.",
            r"A pair $c$, $c^*$ gives the factor $1 - 2\operatorname{Re}\{c\}\,z^{-1} + |c|^2 z^{-2}$.",
        ],
        solution=rf"""The poles are $d = {x + y * J}$ and its conjugate. Their sum is
        $2\operatorname{{Re}}\{{d\}} = {number(2 * x)}$ and their product is $|d|^2 = {number(a[2])}$, so
        $$A(z) = {polynomial(a)}.$$

        Read the numerator in the same way. The zeros add up to ${u}$, so their real part is ${centre}$. Their squared
        radius is ${b[2]}$, which leaves ${v * v}$ for the square of the imaginary part. They are ${centre} \pm {v}j$.

        Since $|d|^2 {"<" if is_stable else ">"} 1$, the causal filter is {"stable" if is_stable else "not stable"}. The
        zeros do not affect that.""",
        parameters={"pole": complex(x, y), "b": b},
    )


_ROUTINE = """
def run(b, a, signal):
    M, N = len(b), len(a)
    xs, ys = [0] * (M + N), [0] * (M + N)
    output = []
    for x in signal:
        xs[0] = x
        ys[0] = sum(b[k] * xs[k] for k in range(M))
        ys[0] -= sum(a[k] * ys[k] for k in range(1, N))
        output.append(ys[0])
        for k in range({inputs} - 1, 0, -1):
            xs[k] = xs[k - 1]
        for k in range({outputs} - 1, 0, -1):
            ys[k] = ys[k - 1]
    return output
"""


def _random_run(draw: Draw) -> tuple[list[int], list[float], list[int]]:
    M, N = draw.sample([1, 2, 3, 4], 2)
    b = [draw.sign() * draw.integer(1, 5) for _ in range(M)]
    a = [1, *(draw.sign() * draw.integer(1, 3) / 10 for _ in range(N - 1))]
    return b, a, [draw.sign() * draw.integer(1, 9) for _ in range(7)]


@page.fixed("mend-it", title="It passed its test", level="standard")
def mend_it() -> Question:
    right, swapped = _ROUTINE.format(inputs="M", outputs="N"), _ROUTINE.format(inputs="N", outputs="M")
    impulse = [1, 0, 0, 0, 0]
    return Question(
        """The routine below should filter a whole signal from rest, with $a_0 = 1$. Its author tested it on a filter
        with three coefficients in each of `b` and `a`, and it was right. Yet it turns a moving average into a mere
        change of gain.""",
        [
            CodePart(
                "Mend `run(b, a, signal)`.",
                right,
                cases=[
                    ([1, 1, 1], [1], impulse),
                    ([1], [1, -1.8, 0.9], impulse),
                    ([1, 2, 1], [1, -0.5, 0.25], [1, -1, 2, 0, 3]),
                    ([2, 0, -1, 3], [1, 0.5], [1, 2, 3, 4, 5, 6]),
                ],
                random_case=_random_run,
                starter=swapped,
                points=3,
                mistakes={SWAPPED_LOOP_BOUNDS: swapped},
            )
        ],
        hints=[
            "Follow an impulse through with `b = [1, 1, 1]` and `a = [1]`. What is in `xs` at each step?",
            "What was special about the author's test?",
        ],
        solution=f"""The two loops that move the lines have each other's bounds. The sum over inputs reads as far as
        `xs[M - 1]`, so that line must be moved up to $M - 1$, and the outputs up to $N - 1$. ```{right}``` The test had
        $M = N$, the one case in which the swap does no harm. A moving average has $N = 1$, so its inputs were never
        moved at all, and only $b_0 x[n]$ was left.""",
    )


_DIRECTIONS = {
    "Forwards": "Both poles are inside the unit circle.",
    "Backwards": "Both poles are outside the unit circle.",
    "Neither": "There is a pole on each side of the unit circle.",
}


def _stable_direction(poles: Sequence[complex | Fraction]) -> tuple[str, str]:
    """Return the direction and the reason for it. A pole on the unit circle makes both directions unstable."""
    p, q = (abs(complex(pole)) for pole in poles)
    direction = "Forwards" if p < 1 and q < 1 else "Backwards" if p > 1 and q > 1 else "Neither"
    return direction, _DIRECTIONS[direction]


def _both_runs(p: Fraction, q: Fraction, gain: int) -> tuple[list[Fraction], list[Fraction]]:
    """Return y[0], y[1] and y[2] of the run forwards, and y[−1], y[−2] and y[−3] of the run backwards."""
    a1, a2 = -(p + q), p * q
    return [Fraction(gain), -a1 * gain, (a1 * a1 - a2) * gain], [Fraction(0), gain / a2, -a1 * gain / a2**2]


@cache
def _friendly_poles(direction: str) -> list[tuple[Fraction, Fraction]]:
    poles = [sign * Fraction(size) for size in ("1/4", "1/3", "1/2", "2/3", "3/2", 2, 3, 4) for sign in (1, -1)]
    return [
        (p, q)
        for p, q in combinations(poles, 2)
        if p != -q
        and _stable_direction([p, q])[0] == direction
        and all(y.denominator <= 36 and abs(y.numerator) <= 60 for run in _both_runs(p, q, 1) for y in run)
    ]


def _draw_equation(draw: Draw) -> tuple[Fraction, Fraction, int]:
    """Return the two poles, and the coefficient of the input."""
    if draw.edition > 1:
        p, q = draw.choice(_friendly_poles(draw.choice(_DIRECTIONS)))
        return p, q, draw.integer(1, 4)
    p, q = map(Fraction, draw.choice(["1/2 -1/4", "2 -4", "1/2 -4", "2 -1/4"]).split())
    sign = draw.sign()
    return sign * p, sign * q, 1


@page.generator("which-way", title="Forwards or backwards?", level="examination", editions=2)
def which_way(draw: Draw) -> Question:
    p, q, gain = _draw_equation(draw)
    direction, reason = _stable_direction([p, q])
    a1, a2 = -(p + q), p * q
    equation = symbol("y[n]") + a1 * symbol("y[n-1]") + a2 * symbol("y[n-2]")
    x = gain * symbol("x[n]")
    forwards, backwards = _both_runs(p, q, gain)
    return Question(
        rf"An impulse, $x[n] = \delta[n]$, is fed to the equation $${equation} = {x}.$$",
        [
            ListPart("Run it forwards from rest. Give $y[0]$, $y[1]$ and $y[2]$.", forwards),
            ListPart(
                "Run it backwards, with $y[n] = 0$ for all large $n$. Give $y[-1]$, $y[-2]$ and $y[-3]$.",
                backwards,
                labels=["y[-1]", "y[-2]", "y[-3]"],
                points=2,
            ),
            RootsPart("Find the poles.", [p, q]),
            ChoicePart(
                "In which direction is the filter stable?",
                direction,
                options=["Forwards", "Backwards", "Both", "Neither"],
                reason=reason,
                wrong_reasons=[other for other in _DIRECTIONS.values() if other != reason],
                follows={"c": _stable_direction},
            ),
        ],
        hints=[
            "To run backwards, solve the equation for $y[n-2]$.",
            "At which $n$ does the impulse first enter that recipe, and which output does it then make?",
        ],
        solution=rf"""Forwards, $y[n] = {x - a1 * symbol("y[n-1]") - a2 * symbol("y[n-2]")}$, which gives
        ${listed(forwards)}$.

        Backwards, $$y[n-2] = {1 / a2 * (x - symbol("y[n]") - a1 * symbol("y[n-1]"))}.$$
        Everything is zero until we come down to $n = 0$, which makes $y[-2]$. So $y[-1]$ is still zero, and the three
        values are ${listed(backwards)}$.

        The denominator is $({polynomial([1, -p])})({polynomial([1, -q])})$, so the poles are ${number(p)}$ and
        ${number(q)}$. A stable run forwards needs all the poles inside the unit circle, and a stable run backwards
        needs them all outside. {reason} The answer is **{direction.lower()}**.""",
        parameters={"a": [1, a1, a2], "gain": gain},
    )
