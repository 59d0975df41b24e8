"""Exercises on transfer functions, and on joining filters."""

from fractions import Fraction

from dsplib import ZTransform
from dsplib.exercises import (
    ChoicePart,
    Draw,
    ListPart,
    NumberPart,
    Page,
    Question,
    RootsPart,
    SignalPart,
    TransformPart,
    number,
    polynomial,
    power,
    step,
    symbol,
)

from ._part2_following import first_samples, residue_at
from ._writing import listed

page = Page("notebooks/part2-transfer-functions/08-transfer-functions", "Transfer functions")

SHIFT_DROPS_INITIAL = page.mistake(
    "shift-drops-initial",
    "A one-sided delay brings in an initial condition",
    "This is the answer for a filter at rest. Write out the one-sided sum for $y[n-1]$: what is its first term?",
)
PARALLEL_KEEPS_ZEROS = page.mistake(
    "parallel-keeps-zeros",
    "A parallel connection makes new zeros",
    "Where one branch is zero, the signal still passes through the other. Add the two fractions, and factor the new "
    "numerator.",
)


@page.generator("multiply", title="Filtering by multiplication", level="quick check", editions=2)
def multiply(draw: Draw) -> Question:
    if draw.edition == 1:
        x = draw.choice([[1, 2, 3], [2, -1, 1], [3, 1, -2]])
        h = draw.choice([[1, -1], [2, 1], [1, 3]])
    else:
        x = [draw.integer(1, 4), *draw.sample([-3, -2, -1, 1, 2, 3], 2)]
        h = [draw.integer(1, 4), draw.sign() * draw.integer(1, 4)]
    y = [h[0] * now + h[1] * before for now, before in zip([*x, 0], [0, *x], strict=True)]
    equation = h[0] * symbol("x[n]") + h[1] * symbol("x[n-1]")
    return Question(
        f"The samples ${listed(x)}$, starting at $n = 0$, enter the filter $y[n] = {equation}$.",
        [
            TransformPart("Find the transfer function $H(z)$.", polynomial(h)),
            ListPart(
                "List $y[0]$ to $y[3]$.", y, follows={"a": lambda H: first_samples((H * ZTransform(x)).inverse(), 4)}
            ),
        ],
        hints=[
            "A delay of one sample is a factor $z^{-1}$.",
            "Multiply $H(z)$ by $X(z)$, and read off the coefficients.",
        ],
        solution=f"""By the shift theorem, $H(z) = {polynomial(h)}$. By the convolution theorem,
        $$Y(z) = {polynomial(h) * polynomial(x)},$$ which is ${polynomial(y)}$. Its coefficients are the samples:
        ${listed(y)}$.""",
        parameters={"x": x, "h": h},
    )


@page.fixed("swap", title="Does the order matter?", level="standard")
def swap() -> Question:
    return Question(
        """An accumulator, $H_1(z) = 1/(1 - z^{-1})$, and a differencer, $H_2(z) = 1 - z^{-1}$, are in series and at
        rest. The input is the step $u[n]$. Call the signal between the two filters $v[n]$.""",
        [
            SignalPart("Find $v[n]$ if the accumulator comes first.", "(n + 1) u[n]"),
            SignalPart("Find $v[n]$ if the differencer comes first.", "delta[n]"),
            ChoicePart(
                "In exact arithmetic, is the final output the same in both orders?",
                "Yes",
                options=["Yes", "No"],
                reason="In series, LTI filters multiply, and $H_1 H_2 = H_2 H_1$.",
                wrong_reasons=[
                    "Any two systems in series can be swapped, whether or not they are LTI.",
                    "The output depends on $v[n]$, which differs between the two orders.",
                ],
            ),
        ],
        hints=[
            "The accumulator adds up all its input so far.",
            "The differencer responds only when its input changes.",
        ],
        solution=r"""The accumulator turns the step into the ramp $v[n] = (n + 1)\,u[n]$, whose differences are the step
        again. The differencer turns the step into $v[n] = \delta[n]$, whose running sum is also the step.

        The outputs agree, because $H_1 H_2 = H_2 H_1 = 1$. But in the first order the signal in the middle grows
        without bound, and a machine would sooner or later run out of digits to hold it.""",
    )


def _pole_zero_and_gain(draw: Draw) -> tuple[Fraction, int, int]:
    if draw.edition == 1:
        p = draw.sign() * draw.fraction("1/2 1/3")
        return p, *draw.choice([(1, 3), (-1, 2), (2, 3)])
    while True:
        p = draw.sign() * draw.fraction("1/4 1/3 1/2 2/3 3/4")
        q, gain = draw.sign() * draw.integer(1, 3), draw.choice([-4, -3, -2, 2, 3, 4])
        zero = (q + gain * p) / (1 + gain)
        if zero and zero.denominator <= 8:
            return p, q, gain


@page.generator("connect", title="Series and parallel", level="standard", editions=2)
def connect(draw: Draw) -> Question:
    p, q, gain = _pole_zero_and_gain(draw)
    first = polynomial([1, -q]) / polynomial([1, -p])
    top = [Fraction(1 + gain), -(q + gain * p)]
    zero = -top[1] / top[0]
    series, parallel = polynomial([gain, -gain * q]) / polynomial([1, -p]), polynomial(top) / polynomial([1, -p])
    return Question(
        rf"The second of these filters is a plain gain: $$H_1(z) = {first}, \qquad H_2(z) = {gain}.$$",
        [
            TransformPart("Find the transfer function of the two in series.", series),
            RootsPart("List the zeros of the two in parallel.", [zero], points=2, mistakes={PARALLEL_KEEPS_ZEROS: [q]}),
            RootsPart("List the poles of the two in parallel.", [p]),
        ],
        hints=["Series multiplies, and parallel adds.", "Write $H_2$ over the denominator of $H_1$."],
        solution=f"""In series the transfer functions multiply, to give ${series}$, which still has its zero at ${q}$.

        In parallel they add: $$H_1 + H_2 = {(polynomial([1, -q]) + gain * polynomial([1, -p])) / polynomial([1, -p])}
        = {parallel}.$$ The pole is still at ${number(p)}$, but the zero has moved to ${number(zero)}$, where the two
        branches cancel.""",
        parameters={"p": p, "q": q, "gain": gain},
    )


@page.generator("not-at-rest", title="A filter that is not at rest", level="examination", editions=2)
def not_at_rest(draw: Draw) -> Question:
    p = draw.fraction(draw.by_edition("1/2 -1/2 1/3", "1/4 -1/4 1/3 -1/3 1/2 -1/2 2/3 -2/3 3/4 -3/4"))
    if draw.edition == 1:
        level, initial = 6, draw.choice([-6, 12, 18])
    else:
        # Multiples of the pole's denominator keep the input and both residues whole.
        level = p.denominator * draw.integer(1, 4)
        initial = draw.choice(k * p.denominator for k in range(-3, 6) if k * p.denominator not in (0, level))
    size = level * (1 - p)
    equation = symbol("x[n]") + p * symbol("y[n-1]")
    pole, one = polynomial([1, -p]), polynomial([1, -1])
    at_rest = size / (pole * one)
    transform = at_rest + p * initial / pole
    y = (level + p * (initial - level) * power(p)) * step()
    return Question(
        f"The filter $y[n] = {equation}$ has $y[-1] = {initial}$. Its input is $x[n] = {size * step()}$.",
        [
            TransformPart(
                "Find the one-sided transform $Y_+(z)$.", transform, points=2, mistakes={SHIFT_DROPS_INITIAL: at_rest}
            ),
            SignalPart(
                r"Find $y[n]\,u[n]$.",
                y,
                points=2,
                one_sided=True,
                mistakes={SHIFT_DROPS_INITIAL: (level - p * level * power(p)) * step()},
                follows={"a": lambda Y: Y.inverse()},
            ),
            NumberPart(
                "For which value of $y[-1]$ would the output be constant from the start?",
                level,
                follows={"a": lambda Y: residue_at(Y, 1), "b": lambda y: residue_at(y.ztransform(), 1)},
            ),
        ],
        hints=[
            "The one-sided transform of $y[n-1]$ is $z^{-1} Y_+(z) + y[-1]$.",
            "Expand in partial fractions. There is one term for the filter's pole, and one for the input's.",
        ],
        solution=rf"""Transform both sides, with $z^{{-1}} Y_+(z) + y[-1]$ for the delayed output, and solve:
        $$Y_+(z) = {transform}.$$ The first term is the zero-state response, and expands as
        ${level / one - p * level / pole}$. Add the second, and invert: $$y[n]\,u[n] = {y}.$$ As a check, the recursion
        gives $y[0] = {number(size + p * initial)}$.

        For any starting value, the transient's coefficient is ${p * (symbol("y[-1]") - level)}$. It vanishes if
        $y[-1] = {level}$, when the filter starts where it would have settled.""",
        parameters={"p": p, "size": size, "initial": initial},
    )
