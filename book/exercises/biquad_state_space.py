"""Exercises on the biquad and state space."""

from fractions import Fraction

from dsplib import Signal, ZTransform
from dsplib.exercises import (
    ChoicePart,
    CodePart,
    Draw,
    ListPart,
    Page,
    PointsPart,
    Question,
    RootsPart,
    SignalPart,
    TransformPart,
    Z,
    impulse,
    number,
    polynomial,
    power,
    step,
)

from ._following import are_inside_unit_circle, yes_or_no
from ._part2_following import as_fraction, poles_of, quadratic
from .parallel_form import EQUAL_DEGREES_FIR

page = Page("notebooks/part2-transfer-functions/11-biquad-state-space", "The biquad and state space")

EVERY_EIGENVALUE_A_POLE = page.mistake(
    "every-eigenvalue-a-pole",
    "An eigenvalue need not be a pole",
    "These are the eigenvalues. A mode appears in $H(z)$ only if the input excites it and the output shows it: look "
    "for a factor that cancels.",
)

_RUN = """
def run(A, B, C, D, x):
    s1 = s2 = 0
    y = []
    for sample in x:
        y.append(C[0] * s1 + C[1] * s2 + D * sample)
        s1, s2 = (
            A[0][0] * s1 + A[0][1] * s2 + B[0] * sample,
            A[1][0] * s1 + A[1][1] * s2 + B[1] * sample,
        )
    return y
"""


def _pair(kind: str, centre: Fraction, offset: Fraction) -> list[complex]:
    shift = float(offset) * (1j if kind == "complex" else 1)
    return [float(centre) + shift, float(centre) - shift]


def _kind_centre_and_offset(draw: Draw) -> tuple[str, Fraction, Fraction]:
    if draw.edition == 1:
        centre = draw.sign() * draw.fraction("1/4 3/4")
        kind, halves = draw.choice([("real", 1), ("real", 2), ("repeated", 0), ("complex", 1), ("complex", 2)])
        return kind, centre, Fraction(halves, 2)
    kind, stable = draw.choice(["real", "real", "repeated", "complex", "complex"]), draw.choice([True, False])
    while True:
        unit = draw.fraction("1/4 1/5")
        centre = draw.sign() * draw.integer(1, 7) * unit
        offset = (0 if kind == "repeated" else draw.integer(1, 5)) * unit
        radii = [abs(pole) for pole in _pair(kind, centre, offset)]
        # The drawing must show on which side of the unit circle each pole lies.
        if all(0.1 < radius < 1.65 and abs(radius - 1) > 0.08 for radius in radii) and (max(radii) < 1) == stable:
            return kind, centre, offset


@page.generator("classify", title="Real, repeated or complex?", level="quick check", editions=2)
def classify(draw: Draw) -> Question:
    kind, centre, offset = _kind_centre_and_offset(draw)
    a1, a2 = -2 * centre, centre**2 + (offset**2 if kind == "complex" else -(offset**2))
    poles = _pair(kind, centre, offset)
    stable = max(map(abs, poles)) < 1
    return Question(
        f"A causal biquad has the denominator ${polynomial([1, a1, a2])}$, and the numerator $1 + z^{{-2}}$.",
        [
            PointsPart("Place its two poles.", poles, place="pole", reach=2),
            ChoicePart(
                "Is it stable?",
                "Yes" if stable else "No",
                options=["Yes", "No"],
                reason="It depends on whether $|a_2| < 1$ and $|a_1| < 1 + a_2$.",
                wrong_reasons=[
                    "It depends on whether $|a_1| < 1$ and $|a_2| < 1$.",
                    "It depends on whether $a_1^2 < 4 a_2$, so that the poles are complex.",
                ],
                follows={"a": lambda poles: yes_or_no(are_inside_unit_circle(poles))},
            ),
        ],
        hints=["The poles are the roots of $z^2 + a_1 z + a_2$.", "Find the sign of $a_1^2 - 4 a_2$ first."],
        solution=f"""Here $a_1^2 - 4 a_2 = {number(a1**2 - 4 * a2)}$, so the poles are {kind}: ${number(poles[0])}$ and
        ${number(poles[1])}$. With $|a_2| = {number(abs(a2))}$, $|a_1| = {number(abs(a1))}$ and
        $1 + a_2 = {number(1 + a2)}$, the coefficients are {"inside" if stable else "not inside"} the triangle, so the
        filter is {"stable" if stable else "unstable"}.""",
        parameters={"a": [1, a1, a2]},
    )


def _matrices_and_input(draw: Draw) -> tuple[list[list[float]], list[float], list[float], int, list[int]]:
    def row() -> list[float]:
        return [draw.sign() * draw.integer(1, 7) / 10 for _ in range(2)]

    x = [draw.sign() * draw.integer(1, 4) for _ in range(draw.integer(4, 7))]
    return [row(), row()], row(), row(), draw.sign() * draw.integer(1, 3), x


@page.fixed("write-it", title="Running a state-space filter", level="standard")
def write_it() -> Question:
    return Question(
        """A filter with two states is given by matrices. `A` is a list of two rows, `B` and `C` are lists of two
        numbers, and `D` is a number.""",
        [
            CodePart(
                "Write `run(A, B, C, D, x)`, which starts from rest and returns a list of outputs for the inputs `x`.",
                _RUN,
                cases=[
                    ([[0, 0], [1, 0]], [1, 0], [2, 3], 1, [1, 0, 0, 0]),
                    ([[0.25, 0.125], [1, 0]], [1, 0], [2.25, 1.125], 1, [1, 0, 0, 0, 0]),
                    ([[0.6, -0.7], [0.7, 0.6]], [1, -2], [0.5, 3], -1, [2, -1, 4, 0, 1]),
                ],
                random_case=_matrices_and_input,
                points=3,
            )
        ],
        hints=[
            "The output at time $n$ uses the state at time $n$, so compute it before you update the state.",
            "Both new coordinates need both old ones. Do not overwrite the first too soon.",
        ],
        solution=f"""Each tick computes the output from the old state, and then replaces the state. ```{_RUN}```
        Assigning the pair at once makes sure that the new `s2` is computed from the old `s1`.""",
    )


def _poles_and_numerator(draw: Draw) -> tuple[Fraction, Fraction, list[int]]:
    if draw.edition == 1:
        return Fraction(1, 2), draw.fraction("1/4 -1/4 -1/2"), draw.choice([[1, 0, -1], [1, -2, 1]])
    while True:
        p2, p1 = sorted(draw.sample([Fraction(sign, k) for sign in (1, -1) for k in (2, 3, 4)], 2))
        b = [draw.integer(1, 3), draw.integer(-3, 3), draw.sign() * draw.integer(1, 2)]
        residues = [(b[0] * p**2 + b[1] * p + b[2]) / (p * (p - other)) for p, other in ((p1, p2), (p2, p1))]
        if b[1] != -b[0] * (p1 + p2) and all(r.denominator == 1 and 0 < abs(r) <= 30 for r in residues):
            return p1, p2, b


@page.generator("expand", title="One biquad, two ways", level="standard", editions=2)
def expand(draw: Draw) -> Question:
    p1, p2, b = _poles_and_numerator(draw)
    a1, a2 = -(p1 + p2), p1 * p2
    fir, c1, c2 = b[2] / a2, b[1] - b[0] * a1, b[2] - b[0] * a2
    g1, g2, beta = c1 * p1 + c2, c1 * p2 + c2, 1 / (p1 - p2)
    r1, r2 = g1 * beta / p1, -g2 * beta / p2
    modes = r1 * power(p1) * step() + r2 * power(p2) * step()
    h = fir * impulse() + modes

    def by_diagonalising(row: tuple[float, ...], poles: tuple[complex, ...]) -> Signal:
        return (ZTransform([0, *map(as_fraction, row)], quadratic(poles)) + b[0]).inverse()

    return Question(
        rf"""A causal biquad has $$H(z) = {polynomial(b) / polynomial([1, a1, a2])}.$$ Its state is $(v[n-1], v[n-2])$,
        where $v$ is the output of $1/A(z)$.""",
        [
            ListPart(r"List the two entries of the output row $\mathbf{C}$.", [c1, c2]),
            RootsPart(r"List the eigenvalues of $\mathbf{A}$.", [p1, p2]),
            SignalPart(
                "Find $h[n]$.",
                h,
                points=2,
                mistakes={EQUAL_DEGREES_FIR: modes},
                follows={"b": lambda poles: ZTransform(b, quadratic(poles)).inverse(), "ab": by_diagonalising},
            ),
        ],
        hints=["The entries are $c_k = b_k - b_0 a_k$.", "Diagonalise with the eigenvectors $(p, 1)$, or cover up."],
        solution=rf"""From $c_k = b_k - b_0 a_k$ we get $c_1 = {number(c1)}$ and $c_2 = {number(c2)}$. The eigenvalues
        are the roots of $z^2 + a_1 z + a_2$, which are $p_1 = {number(p1)}$ and $p_2 = {number(p2)}$.

        On the axes $(p_i, 1)$, the input's weights are $\beta_i = \pm 1/(p_1 - p_2) = \pm {number(beta)}$. The output's
        are $\gamma_i = c_1 p_i + c_2$, that is, ${number(g1)}$ and ${number(g2)}$. So the residues
        $\gamma_i \beta_i / p_i$ are ${number(r1)}$ and ${number(r2)}$, just as covering up gives. With the FIR part
        $b_2/a_2 = {number(fir)}$, $$h[n] = {h}.$$""",
        parameters={"b": b, "a": [1, a1, a2]},
    )


def _eigenvalues_and_gain(draw: Draw) -> tuple[Fraction, Fraction, int]:
    if draw.edition == 1:
        return draw.fraction("1/2 -1/2 1/4"), draw.fraction("2 -1/3 -3/2"), 1
    sizes = draw.choice(["1/4 1/3 1/2 2/3 3/4", "4/3 3/2 2 3"])
    while True:
        seen, hidden = draw.sign() * draw.fraction("1/4 1/3 1/2 2/3 3/4"), draw.sign() * draw.fraction(sizes)
        if abs(seen) != abs(hidden) and seen.denominator * hidden.denominator <= 9:
            return seen, hidden, draw.integer(1, 4)


@page.generator("hidden-mode", title="A mode in hiding", level="examination", editions=2)
def hidden_mode(draw: Draw) -> Question:
    seen, hidden, gain = _eigenvalues_and_gain(draw)
    a1, a2 = -(seen + hidden), seen * hidden
    row = [Fraction(gain), -gain * hidden]
    transform = gain / (Z - seen)
    bounded = abs(hidden) < 1
    return Question(
        rf"""A filter has $D = 0$ and $$\mathbf{{A}} = \begin{{bmatrix}} {number(-a1)} & {number(-a2)} \\ 1 & 0
        \end{{bmatrix}}, \quad \mathbf{{B}} = \begin{{bmatrix}} 1 \\ 0 \end{{bmatrix}}, \quad \mathbf{{C}} =
        \begin{{bmatrix}} {gain} & {number(row[1])} \end{{bmatrix}}.$$""",
        [
            RootsPart(r"List the eigenvalues of $\mathbf{A}$.", [seen, hidden]),
            TransformPart(
                "Find $H(z)$.",
                transform,
                points=2,
                follows={"a": lambda eigenvalues: ZTransform([0, *row], quadratic(eigenvalues))},
            ),
            RootsPart(
                "List the poles of $H(z)$.",
                [seen],
                mistakes={EVERY_EIGENVALUE_A_POLE: [seen, hidden]},
                follows={"b": poles_of},
            ),
            ChoicePart(
                "After an impulse, does the state stay bounded?",
                "Yes" if bounded else "No",
                options=["Yes", "No"],
                reason="It depends on every mode that the input excites, even a hidden one.",
                wrong_reasons=[
                    "It depends only on the poles of $H(z)$, after common factors have been cancelled.",
                    "It depends on whether $h[n]$ is bounded, since the output is made from the state.",
                ],
                follows={"a": lambda eigenvalues: yes_or_no(max(map(abs, eigenvalues)) <= 1)},
            ),
        ],
        hints=[
            r"Here $(z\mathbf{I} - \mathbf{A})^{-1}\mathbf{B}$ is the column $(z, 1)$, divided by the determinant.",
            r"Multiply each eigenvector $(p, 1)$ by $\mathbf{C}$.",
        ],
        solution=rf"""The determinant of $z\mathbf{{I}} - \mathbf{{A}}$ is ${power(Z, 2) + a1 * Z + a2}$, so the
        eigenvalues are ${number(seen)}$ and ${number(hidden)}$. Then $$H(z) =
        {gain * (Z - hidden) / ((Z - seen) * (Z - hidden))} = {transform},$$ whose only pole is ${number(seen)}$. The
        other mode is hidden, because $\mathbf{{C}}$ times its eigenvector $({number(hidden)}, 1)$ is zero.

        But $\mathbf{{B}}$ lies along neither eigenvector, so an impulse excites both modes. The state contains a
        multiple of ${power(hidden)}$, which
        {"decays, as the other mode does" if bounded else "grows while the output decays"}.""",
        parameters={"A": [[-a1, -a2], [1, 0]], "C": row},
    )
