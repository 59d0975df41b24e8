"""Problems 5 and 6 of Part II."""

import math
from fractions import Fraction

from dsplib import ZTransform
from dsplib.exercises import (
    ChoicePart,
    Draw,
    Formula,
    J,
    NumberPart,
    Question,
    RootsPart,
    TransformPart,
    Z,
    number,
    polynomial,
    power,
    symbol,
)
from dsplib.explorers import Axis, Panel, Stems

from ._following import yes_or_no
from ._part2_following import as_fraction, poles_of


def from_the_picture(draw: Draw) -> Question:
    last, gain = draw.integer(2, draw.by_edition(4, 5)), draw.integer(1, draw.by_edition(2, 8))
    gap = draw.sign() * draw.fraction("0.005 0.01 0.02") if draw.edition > 1 else Fraction(1, 100)
    p = Fraction(last, last + 1)
    n = range(17)
    stems = Stems(n, [float(gain * (k + 1) * p**k) for k in n])
    # The gain is read from this axis, so its ticks are whole numbers.
    heights = Axis("$h[n]$", 0, 2.5 * gain, ticks=range(0, int(2.5 * gain) + 1, 1 if gain <= 4 else 2))
    picture = Panel("The impulse response", Axis("$n$", -0.5, 16.5, ticks=n), heights, [stems], span=6)
    total, residue, moved = gain / (1 - p) ** 2, gain * p / gap, symbol("p") - float(gap)

    def with_pole(p: Fraction | float) -> Formula:
        return gain / power(polynomial([1, -p]), 2)

    transform = with_pole(p)
    return Question(
        """This is the impulse response of $H(z) = g/(1 - p z^{-1})^2$, where $g$ is a whole number. Its two largest
        samples are exactly equal.""",
        [
            NumberPart("Find $p$.", p, points=2),
            TransformPart("Find $H(z)$.", transform, follows={"a": lambda p: with_pole(as_fraction(p))}),
            NumberPart(
                "At what level does its step response settle?",
                total,
                follows={
                    "a": lambda p: gain / (1 - p) ** 2 if abs(p) < 1 else None,
                    "b": lambda H: complex(H(1)) if H.is_stable else None,
                },
            ),
            NumberPart(
                f"One of the two poles is moved to ${moved}$, and $g$ is kept. Find the residue at $p$.",
                residue,
                follows={"a": lambda p: gain * p / gap, "b": lambda H: complex(H.gain) * poles_of(H)[-1] / float(gap)},
            ),
        ],
        hints=[
            r"Write down $h[n]/h[n-1]$. At which $n$ does the picture say that it is 1?",
            r"The step response settles at $\sum h[n]$, which is a value of $H(z)$.",
        ],
        solution=rf"""The response is $g\,(n + 1)\,p^n$, so $g = h[0] = {gain}$, and $h[n]/h[n-1] = p\,(n + 1)/n$. The
        picture shows $h[{last}] = h[{last - 1}]$, so $p = {number(p)}$, and $$H(z) = {transform}.$$ The step response
        is the running sum of $h[n]$, and settles at $H(1) = {number(total)}$.

        With poles at $p$ and $p_2 = {moved}$, the residue at $p$ is $$\frac{{g}}{{1 - p_2/p}} = \frac{{g p}}{{p - p_2}}
        = \frac{{{number(gain * p)}}}{{{number(float(gap))}}} = {number(residue)}.$$ Its magnitude is far larger than
        any sample, although the picture would change little.""",
        figure=[picture],
        parameters={"samples": stems.y, "gap": gap},
    )


def _pole_coordinates(draw: Draw) -> tuple[Fraction, Fraction]:
    if draw.edition == 1:
        return draw.sign() * draw.fraction("1/2 3/5"), draw.fraction("1/2 3/4")
    pairs = [(Fraction(i, d), Fraction(k, d)) for d in (3, 4, 5) for i in range(1 - d, d) for k in range(1, d) if i]
    return draw.choice(pairs)


def _radius(transform: ZTransform) -> float:
    return abs(poles_of(transform)[-1])


def _are_real_and_distinct(poles: tuple[complex, ...]) -> bool:
    p1, p2 = poles
    return p1 != p2 and not p1.imag and not p2.imag


def _changed_matrix(x: Fraction, y: Fraction, corner: Fraction) -> str:
    """Return the working that decides whether the matrix with this upper right entry has a real diagonal form."""
    root = y * math.isqrt(int(abs(corner / y)))
    if corner > 0:
        found = rf"""${number(x + root)}$ and ${number(x - root)}$. They are real and distinct, so there are two
        independent real eigenvectors, and on those axes the matrix is diagonal."""
    elif corner < 0:
        found = rf"""${number(x)} \pm {root * J}$. They are complex, so there is no real eigenvector, and no real
        diagonal form."""
    else:
        found = f"""both ${number(x)}$. Every eigenvector is a multiple of $(0, 1)$, so there are not two independent
        ones, and there is no diagonal form."""
    return f"The eigenvalues of the new matrix solve ${power(Z - x, 2)} = {number(corner * y)}$, so they are {found}"


def coupled_form(draw: Draw) -> Question:
    x, y = _pole_coordinates(draw)
    row = draw.choice([(0, 1), (1, 0)]) if draw.edition > 1 else (0, 1)
    squared = x**2 + y**2
    entry, above = ("upper", Z - x) if row[0] else ("lower", number(y))
    transform = polynomial([0, 1, -x] if row[0] else [0, 0, y]) / polynomial([1, -2 * x, squared])
    radius = math.sqrt(squared)
    if draw.edition == 1:
        corner, asked = -y, r"Can a real change of axes make $\mathbf{A}$ diagonal?"
        verdict = (
            "Such a turn leaves no real line in place, so there is no real eigenvector, and no real diagonal form."
        )
    else:
        corner = y * draw.choice([-4, 0, 1, 4])
        asked = rf"""The upper right entry of $\mathbf{{A}}$ is changed to ${number(corner)}$. Can a real change of axes
        make the new matrix diagonal?"""
        verdict = _changed_matrix(x, y, corner)
    return Question(
        rf"""A filter has $D = 0$ and $$\mathbf{{A}} = \begin{{bmatrix}} {number(x)} & {number(-y)} \\ {number(y)} &
        {number(x)} \end{{bmatrix}}, \quad \mathbf{{B}} = \begin{{bmatrix}} 1 \\ 0 \end{{bmatrix}}, \quad \mathbf{{C}} =
        \begin{{bmatrix}} {row[0]} & {row[1]} \end{{bmatrix}}.$$""",
        [
            TransformPart("Find $H(z)$.", transform, points=2),
            RootsPart("List its poles.", [complex(x, y), complex(x, -y)], follows={"a": poles_of}),
            NumberPart(
                "With no input, by what factor does the length of the state change at each tick?",
                radius,
                follows={"a": _radius, "b": lambda poles: max(map(abs, poles))},
            ),
            ChoicePart(
                asked,
                yes_or_no(corner > 0),
                options=["Yes", "No"],
                reason="It depends on whether there are two independent real eigenvectors.",
                wrong_reasons=[
                    "It depends only on whether the two eigenvalues are distinct.",
                    "It depends on whether the filter with this matrix is stable.",
                ],
                # Only the first edition asks about the matrix whose poles the student has found.
                follows=draw.by_edition({"b": lambda poles: yes_or_no(_are_real_and_distinct(poles))}, {}),
            ),
        ],
        hints=[
            rf"You need only the {entry} left entry of $(z\mathbf{{I}} - \mathbf{{A}})^{{-1}}$.",
            r"Treat the state as the complex number $s_1 + j s_2$. What does $\mathbf{A}$ do to it?",
        ],
        solution=rf"""The determinant of $z\mathbf{{I}} - \mathbf{{A}}$ is ${power(Z - x, 2) + y**2}$, and the {entry}
        left entry of the inverse is ${above}$ divided by that. So $$H(z) = {transform},$$ with poles at
        ${number(x)} \pm {number(y)} j$.

        Multiplying by $\mathbf{{A}}$ multiplies the complex number $s_1 + j s_2$ by the upper pole. That turns it
        through the pole's angle, and scales it by $\sqrt{{{number(squared)}}} = {number(radius)}$. The filter is a
        complex one-pole filter, written out in real arithmetic.

        {verdict}""",
        parameters={"A": [[x, -y], [y, x]], "C": row, "corner": corner},
    )
