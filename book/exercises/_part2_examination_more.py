"""The examination problems of Part II that use the state."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from dsplib import Signal, ZTransform
from dsplib.exercises import (
    PI,
    Draw,
    Formula,
    ListPart,
    N,
    NumberPart,
    Question,
    SignalPart,
    TransformPart,
    Z,
    apply,
    impulse,
    number,
    polynomial,
    power,
    step,
    symbol,
)

from ._part2_following import as_fraction
from .parallel_form import EQUAL_DEGREES_FIR
from .partial_fractions import LOST_RADIUS

Real = Fraction | float


def _matrix(*rows: Sequence[Real | Formula]) -> str:
    body = r" \\ ".join(" & ".join(str(number(entry)) for entry in row) for row in rows)
    return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"


def _state_matrix(p: Fraction, q: Fraction, k: int, m: int) -> list[list[Fraction]]:
    """Return the matrix with the eigenvector (1, k) for the eigenvalue p, and (1, m) for q."""
    rows = [[p * m - q * k, q - p], [k * m * (p - q), q * m - p * k]]
    return [[entry / (m - k) for entry in row] for row in rows]


def _eigenvalues_and_slopes(draw: Draw) -> tuple[Fraction, Fraction, int, int]:
    while True:
        p, q = draw.sign() * draw.fraction("1/4 1/3 1/2 2/3"), draw.sign() * draw.fraction("3/2 2 3")
        k, m = draw.sample([-3, -2, -1, 1, 2, 3], 2)
        entries = [entry for row in _state_matrix(p, q, k, m) for entry in row]
        if all(entry.denominator <= 4 and 0 < abs(entry.numerator) <= 12 for entry in entries):
            return p, q, k, m


def input_column(draw: Draw) -> Question:
    p, q, k, m = _eigenvalues_and_slopes(draw)
    A = _state_matrix(p, q, k, m)
    rows = [(c1, c2) for c1 in (1, 2, 3) for c2 in (-1, 1)]
    c1, c2 = draw.choice((c1, c2) for c1, c2 in rows if c1 + c2 * k and c1 + c2 * m)
    gamma1, gamma2 = c1 + c2 * k, c1 + c2 * m
    D = draw.choice(D for D in (-1, 1, 2) if gamma1 != D * p)
    # With this size of step, the first coordinate settles at a whole number.
    size, settled = (1 - p).numerator, (1 - p).denominator
    first, second = draw.choice([-2, -1, 1]), draw.choice([-1, 1, 2])
    state = [first + second, first * k + second * m]
    h = D * impulse() + gamma1 * power(p, N - 1) * step(N - 1)
    coordinate = settled + (first - settled) * power(p)
    weights = [D * size + gamma1 * settled, gamma1 * (first - settled), gamma2 * second]
    y = weights[0] * step() + weights[1] * power(p) * step() + weights[2] * power(q) * step()
    trace, determinant = p + q, p * q

    def resolved(s1: Real, s2: Real) -> ZTransform:
        """Return C (zI - A)⁻¹ s."""
        constant = c1 * (A[0][1] * s2 - A[1][1] * s1) + c2 * (A[1][0] * s1 - A[0][0] * s2)
        return ZTransform([0, c1 * s1 + c2 * s2, constant], [1, -trace, determinant])

    def with_entry(k: float) -> ZTransform:
        return resolved(1, as_fraction(k)) + D

    def output(transform: ZTransform) -> Signal:
        return (transform * ZTransform([size], [1, -1]) + resolved(*state).shift(-1)).inverse()

    t1, t2, start1, start2 = (symbol(rf"\tilde s_{i}[{n}]") for n in "n0" for i in (1, 2))
    return Question(
        rf"""A causal filter obeys $\mathbf{{s}}[n+1] = \mathbf{{A}}\mathbf{{s}}[n] + \mathbf{{B}}x[n]$ and
        $y[n] = \mathbf{{C}}\mathbf{{s}}[n] + D x[n]$, with $D = {D}$ and $$\mathbf{{A}} = {_matrix(*A)}, \quad
        \mathbf{{B}} = {_matrix([1], [symbol("k")])}, \quad \mathbf{{C}} = {_matrix([c1, c2])}.$$ The constant $k$ is
        chosen so that, when the filter starts from rest, every bounded input gives a bounded output.""",
        [
            NumberPart("Find $k$.", k, points=4),
            SignalPart(
                "Find the impulse response.",
                h,
                points=3,
                mistakes={EQUAL_DEGREES_FIR: gamma1 / p * power(p) * step()},
                follows={"a": lambda k: with_entry(k).inverse()},
            ),
            SignalPart(
                rf"""The filter now starts from the state $\mathbf{{s}}[0] = ({state[0]}, {state[1]})$, and its input is
                $x[n] = {size * step()}$. Find $y[n]\,u[n]$.""",
                y,
                points=5,
                one_sided=True,
                follows={"a": lambda k: output(with_entry(k)), "b": lambda h: output(h.ztransform())},
            ),
        ],
        hints=[
            r"Find the eigenvalues of $\mathbf{A}$. Which of them must not be a pole of $H(z)$?",
            r"""Find the two eigenvectors. A mode is absent from $H(z)$ if the output does not show it, or if
            $\mathbf{B}$ has no component along its eigenvector.""",
            "Use the eigenvectors as axes. Each coordinate of the state is then a one-pole filter.",
            r"Write $\mathbf{s}[0]$ as a combination of the eigenvectors. Which modes does it excite?",
        ],
        solution=rf"""**The constant.** The eigenvalues are the roots of
        $$\det(z\mathbf{{I}} - \mathbf{{A}}) = {power(Z, 2) + -trace * Z + determinant} = {(Z - p) * (Z - q)}.$$ For an
        eigenvector $(1, t)$ with the eigenvalue $p$, the first row of $\mathbf{{A}}$ gives
        $${A[0][0] + A[0][1] * symbol("t")} = p.$$ So $p_1 = {number(p)}$ has the eigenvector
        $\mathbf{{v}}_1 = (1, {k})$, and $p_2 = {number(q)}$ has $\mathbf{{v}}_2 = (1, {m})$. The output shows both
        modes, because
        $$\gamma_1 = \mathbf{{C}}\mathbf{{v}}_1 = {gamma1}, \qquad \gamma_2 = \mathbf{{C}}\mathbf{{v}}_2 = {gamma2}.$$
        Since $|p_2| > 1$, the input must not excite the second mode. So $\mathbf{{B}}$ must be a multiple of
        $\mathbf{{v}}_1$, and $k = {k}$.

        **The impulse response.** Write the state as $\tilde s_1\mathbf{{v}}_1 + \tilde s_2\mathbf{{v}}_2$. Since
        $\mathbf{{B}} = \mathbf{{v}}_1$, the equations become $$\tilde s_1[n+1] = {p * t1} + x[n],$$
        $$\tilde s_2[n+1] = {q * t2},$$ $$y[n] = {gamma1 * t1 + gamma2 * t2 + D * symbol("x[n]")}.$$ From rest,
        $\tilde s_2$ stays at zero, so $$H(z) = {D + gamma1 * power(Z, -1) / polynomial([1, -p])}.$$ The factor
        $z^{{-1}}$ delays the mode by one sample: $$h[n] = {h}.$$

        **The given state.** Its coordinates satisfy $$\tilde s_1[0] + \tilde s_2[0] = {state[0]}, \qquad
        {k * start1 + m * start2} = {state[1]}.$$ So $\tilde s_1[0] = {first}$ and
        $\tilde s_2[0] = {second}$. With the constant input ${size}$, the first coordinate tends to
        ${size}/(1 - p_1) = {settled}$, and its difference from that value is multiplied by $p_1$ at each step:
        $$\tilde s_1[n] = {coordinate}.$$ The second coordinate has no input: $$\tilde s_2[n] = {second * power(q)}.$$
        Put both in the equation for the output: $$y[n]\,u[n] = {y}.$$ The output grows without bound, although $H(z)$
        is stable: the initial state excites the mode that the input cannot.""",
        parameters={"A": A, "C": [c1, c2], "D": D, "state": state, "size": size},
    )


class _Pole(NamedTuple):
    """The pole at the angle `turns` times π, with the coordinates `real` and `height` times the root of `surd`."""

    radius: Formula
    turns: Fraction
    real: Fraction
    height: Fraction
    surd: int = 1

    @property
    def denominator(self) -> list[Fraction]:
        return [Fraction(1), -2 * self.real, self.real**2 + self.surd * self.height**2]


def _pole(draw: Draw) -> _Pole:
    turns, half = draw.fraction("1/4 1/3 1/2 2/3 3/4"), Fraction(1, 2)
    side = 1 if turns < half else -1
    if turns.denominator == 4:
        return _Pole(1 / apply("sqrt", 2), turns, side * half, half)
    if turns == half:
        return _Pole(number(half), turns, Fraction(0), half)
    return _Pole(number(half), turns, side * half / 2, half / 2, 3)


def _output_rows(b: Sequence[Real], a: Sequence[Real]) -> list[list[Real]]:
    """Return the rows C and CA of direct form II, which give y[0] and y[1] from the state."""
    (b0, b1, b2), (_, a1, a2) = b, a
    c1, c2 = b1 - b0 * a1, b2 - b0 * a2
    return [[c1, c2], [c2 - a1 * c1, -a2 * c1]]


def _biquad(draw: Draw) -> tuple[_Pole, Fraction, list[int], list[int]]:
    """Draw the upper pole, the angle of the upper zero as a multiple of π, the numerator and a state."""
    pole = _pole(draw)
    a = pole.denominator
    while True:
        blocked, middle = draw.choice([(Fraction(1, 3), -1), (Fraction(1, 2), 0), (Fraction(2, 3), 1)])
        gain = draw.integer(1, 6)
        b, state = [gain, gain * middle, gain], [draw.sign() * draw.integer(1, 4) for _ in range(2)]
        outputs = [Fraction(c1 * state[0] + c2 * state[1]) for c1, c2 in _output_rows(b, a)]
        if blocked != pole.turns and middle != a[1] and all(y.denominator <= 2 for y in outputs):
            return pole, blocked, b, state


def _angle(turns: Fraction, index: Formula | int = N) -> Formula:
    return turns.numerator * PI * index / turns.denominator


def from_clues(draw: Draw) -> Question:
    pole, blocked, b, state = _biquad(draw)
    a, gain, shape = pole.denominator, b[0], [c // b[0] for c in b]
    level, fir, h1 = sum(b) / sum(a), gain / a[2], b[1] - gain * a[1]
    transform = polynomial(b) / polynomial(a)

    root = apply("sqrt", pole.surd) if pole.surd > 1 else number(1)
    alpha = gain - fir
    beta = (h1 - alpha * pole.real) / (pole.height * pole.surd) * root
    cosine, sine = (apply(name, _angle(pole.turns)) for name in ("cos", "sin"))
    oscillation = alpha * cosine + beta * sine
    modes = power(pole.radius) * oscillation * step()
    h = fir * impulse() + modes

    rows = _output_rows(b, a)
    y0, y1 = (row[0] * state[0] + row[1] * state[1] for row in rows)

    def state_of(found: ZTransform) -> list[Real]:
        top, bottom = ([as_fraction(complex(c)) for c in side] + [0] * (3 - len(side)) for side in (found.b, found.a))
        (c1, c2), (d1, d2) = _output_rows(top, bottom)
        return [(y0 * d2 - y1 * c2) / (c1 * d2 - c2 * d1), (y1 * c1 - y0 * d1) / (c1 * d2 - c2 * d1)]

    s1, s2, unknown = map(symbol, ["s_1", "s_2", r"\beta"])
    theta, omega = _angle(pole.turns, 1), _angle(blocked, 1)
    return Question(
        f"""Three things are known about a causal biquad with real coefficients.

        With no input, and suitable initial conditions, its output is ${power(pole.radius) * sine}$.

        From rest, with the input ${apply("cos", _angle(blocked)) * step()}$, its output tends to zero.

        From rest, with the input $u[n]$, its output tends to ${number(level)}$.""",
        [
            TransformPart("Find $H(z)$, as one fraction.", transform, points=4, written_as="one fraction"),
            SignalPart(
                "Find its impulse response, in real terms, with no $j$.",
                h,
                points=5,
                written_as="real terms",
                mistakes={EQUAL_DEGREES_FIR: modes, LOST_RADIUS: fir * impulse() + oscillation * step()},
                follows={"a": lambda H: H.inverse()},
            ),
            ListPart(
                f"""The biquad is built as $1/A(z)$ followed by $B(z)$, where $A(z)$ starts with 1, and $v[n]$ is the
                signal between them. The input is zero from $n = 0$ onwards, and the output starts with
                $y[0] = {number(y0)}$ and $y[1] = {number(y1)}$. List $v[-1]$ and $v[-2]$.""",
                state,
                points=4,
                labels=["v[-1]|s1", "v[-2]|s2"],
                follows={"a": state_of},
            ),
        ],
        hints=[
            "With no input, the output is made of the filter's own modes. Which poles does the first clue show?",
            """The second input has two poles on the unit circle, and their modes do not decay. What must $H(z)$ do to
            them? The third clue is a value of $H(z)$.""",
            r"""The degrees are equal, so there is an FIR part. Write the rest of $h[n]$ as
            $\rho^n(\alpha\cos n\theta + \beta\sin n\theta)$, and use $h[0]$ and $h[1]$.""",
            r"""The state is $\mathbf{s} = (v[-1], v[-2])$. With no input, $y[0] = \mathbf{C}\mathbf{s}$ and
            $y[1] = \mathbf{C}\mathbf{A}\mathbf{s}$.""",
        ],
        solution=rf"""**The transfer function.** With no input, the output is made of the filter's modes. So the poles
        are $\rho e^{{\pm j\theta}}$, with $\rho = {pole.radius}$ and $\theta = {theta}$:
        $$A(z) = 1 - 2\rho\cos\theta\,z^{{-1}} + \rho^2 z^{{-2}} = {polynomial(a)}.$$ The second input has poles at
        $e^{{\pm j\omega}}$, with $\omega = {omega}$. Their modes do not decay, so the zeros must cancel them:
        $$B(z) = b_0\,(1 - 2\cos\omega\,z^{{-1}} + z^{{-2}}) = {symbol("b_0") * polynomial(shape)}.$$ The step response
        tends to $H(1) = B(1)/A(1)$: $$\frac{{{sum(shape) * symbol("b_0")}}}{{{number(sum(a))}}} = {number(level)}.$$
        So $b_0 = {gain}$, and $$H(z) = {transform}.$$

        **The impulse response.** The degrees are equal, so there is an FIR part, $b_2/a_2 = {fir}$. The rest comes from
        the two poles: $$h[n] = {fir * impulse()} + \rho^n(\alpha\cos n\theta + \beta\sin n\theta)\,u[n].$$ The
        difference equation gives the first two samples: $$h[0] = b_0 = {gain}, \qquad h[1] = b_1 - a_1 b_0 =
        {number(h1)}.$$ At $n = 0$, $${fir} + \alpha = {gain},$$ so $\alpha = {alpha}$. At $n = 1$, with
        $\rho\cos\theta = {number(pole.real)}$ and $\rho\sin\theta = {pole.height * root}$,
        $${alpha * pole.real + pole.height * root * unknown} = {number(h1)},$$ so $\beta = {beta}$. Hence
        $$h[n] = {h}.$$

        **The state.** Let $s_1 = v[-1]$ and $s_2 = v[-2]$. With $c_k = b_k - b_0 a_k$, the matrices are
        $$\mathbf{{A}} = {_matrix([-a[1], -a[2]], [1, 0])}, \qquad \mathbf{{C}} = {_matrix(rows[0])}.$$ With no input,
        $$y[0] = \mathbf{{C}}\mathbf{{s}} = {rows[0][0] * s1 + rows[0][1] * s2} = {number(y0)},$$
        $$y[1] = \mathbf{{C}}\mathbf{{A}}\mathbf{{s}} = {rows[1][0] * s1 + rows[1][1] * s2} = {number(y1)}.$$ These
        two equations give $v[-1] = {state[0]}$ and $v[-2] = {state[1]}$.""",
        parameters={
            "pole": (pole.radius.text, pole.turns),
            "blocked": blocked,
            "level": level,
            "outputs": [y0, y1],
        },
    )
