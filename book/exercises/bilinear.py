"""Exercises on the bilinear transformation."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import acos, atan, ceil, log10, pi, tan
from typing import TYPE_CHECKING

from dsplib.exercises import (
    ChoicePart,
    DesignPart,
    Draw,
    J,
    ListPart,
    NumberPart,
    Page,
    PointsPart,
    Question,
    RootsPart,
    TransformPart,
    number,
    polynomial,
    symbol,
)

from ._lowpass import Lowpass

if TYPE_CHECKING:
    from dsplib import ZTransform

page = Page("notebooks/part3-filter-design/18-bilinear", "The bilinear transformation")

PREWARP_HALF_ANGLE = page.mistake(
    "prewarp-half-angle",
    "Prewarping uses half the angle",
    r"Test your formula at $\omega = \pi$, which must go to $\Omega = \infty$. Where does your tangent blow up?",
)
PASSBAND_TOLERANCE = page.mistake(
    "passband-tolerance",
    "The passband tolerance is not the passband gain",
    r"$\delta_p$ is how far the gain may **fall** from 1. What is the least gain allowed at the passband edge?",
)
ORDER_ROUNDED_DOWN = page.mistake(
    "order-rounded-down",
    "The order must be rounded up",
    "The formula gives the **least** order that will do. With any less, no cutoff satisfies both bands.",
)
PREWARP_FIXES_ALL = page.mistake(
    "prewarp-fixes-all",
    "Prewarping fixes only the chosen frequencies",
    "Prewarping puts the chosen frequency in the right place, but the map is still a curve. Every other frequency must "
    "be taken through it too.",
)

_MAP = r"s = 2\,\frac{1 - z^{-1}}{1 + z^{-1}}"
_S = symbol("s")


def _prewarp(edge: float) -> float:
    return 2 * tan(edge * pi / 2)


def _unwarp(analogue: float) -> float:
    """The digital frequency, in units of π, at which an analogue frequency lands."""
    return 2 * atan(analogue / 2) / pi


def _cutoff_and_factor(draw: Draw) -> tuple[float, float]:
    if draw.edition == 1:
        cutoff = draw.choice([0.2, 0.25, 0.3, 0.35, 0.4, 0.45])
        return cutoff, draw.choice([2, 3] if cutoff < 1 / 3 else [2])
    cutoffs = [k / 100 for k in (*range(14, 49, 2), 15, 25, 35, 45, 55, 60, 65)]
    pairs = product(cutoffs, [1.25, 1.5, 2, 2.5, 3, 4, 5])
    return draw.choice([(cutoff, factor) for cutoff, factor in pairs if 0.3 <= factor * cutoff < 1])


@page.generator("prewarp", title="Prewarping a cutoff", level="quick check", editions=2)
def prewarp(draw: Draw) -> Question:
    cutoff, factor = _cutoff_and_factor(draw)
    analogue = _prewarp(cutoff)
    landing = 2 * atan(factor * analogue / 2)
    return Question(
        rf"""An analogue lowpass filter is to become a digital one with cutoff $\omega_c = {cutoff}\pi$, through
        ${_MAP}$.""",
        [
            NumberPart(
                r"What analogue cutoff $\Omega_c$ does it need?",
                analogue,
                mistakes={PREWARP_HALF_ANGLE: 2 * tan(cutoff * pi)},
            ),
            NumberPart(
                rf"The analogue filter has a null at ${factor}\Omega_c$. Where is the digital filter's null, in "
                rf"rad/sample?",
                landing,
                mistakes={PREWARP_FIXES_ALL: factor * cutoff * pi},
                follows={"a": lambda own: pi * _unwarp(factor * own)},
            ),
        ],
        hints=[
            r"Put $z = e^{j\omega}$ and $s = j\Omega$ in the map.",
            r"For the null, solve the same relation for $\omega$.",
        ],
        solution=rf"""On the unit circle the map gives $\Omega = 2\tan(\omega/2)$, so
        $$\Omega_c = 2\tan({cutoff / 2:g}\pi) = {number(analogue)}.$$ The null is at
        $\Omega = {number(factor * analogue)}$, and it lands at $$\omega = 2\arctan(\Omega/2) = {number(landing)} =
        {landing / pi:.3f}\pi.$$ That is below ${factor}\omega_c = {factor * cutoff:g}\pi$: the map squeezes higher
        frequencies more.""",
        parameters={"cutoff": cutoff, "factor": factor},
    )


def _half_power_frequency(transform: "ZTransform") -> float:
    """Where a first-order filter is 3 dB below its greatest gain, which is at 0 or π."""
    (b0, b1), (a0, a1) = ([*map(float, side), 0][: max(2, len(side))] for side in (transform.b, transform.a))
    half = max((b0 + b1) ** 2 / (a0 + a1) ** 2, (b0 - b1) ** 2 / (a0 - a1) ** 2) / 2
    # |B|² = b₀² + b₁² + 2b₀b₁ cos ω, and likewise |A|². Solve |B|² = half · |A|² for cos ω.
    return acos((half * (a0**2 + a1**2) - b0**2 - b1**2) / (2 * b0 * b1 - 2 * half * a0 * a1))


@page.generator("first-order", title="From H(s) to H(z)", level="standard", editions=2)
def first_order(draw: Draw) -> Question:
    corner = draw.fraction(draw.by_edition("1/2 2/3 1 3 4 6", "1/4 1/3 2/5 1/2 2/3 1 6/5 4/3 3/2 3 4 5 6 8 10 14"))
    is_lowpass = draw.choice([True, False])
    peak = draw.integer(1, 5) if draw.edition > 1 else 1
    lead, zero = (peak * corner, -1) if is_lowpass else (Fraction(2 * peak), 1)
    top = polynomial([lead, -zero * lead])
    analogue_zero = r"\infty" if is_lowpass else "0"
    pole = (2 - corner) / (2 + corner)
    analogue = (peak * corner if is_lowpass else peak * _S) / (_S + corner)
    gain = lead / (2 + corner)
    transform = gain * (polynomial([1, -zero]) / polynomial([1, -pole]))
    return Question(
        rf"Apply ${_MAP}$ to the analogue filter $$H_a(s) = {analogue}.$$",
        [
            TransformPart(
                "Find $H(z)$, as a single ratio of polynomials.", transform, points=2, written_as="one fraction"
            ),
            RootsPart("Give its zeros.", [zero], follows={"a": lambda own: [complex(root) for root in own.zeros]}),
            NumberPart(
                "At what frequency, in rad/sample, is its gain 3 dB below its greatest value?",
                2 * atan(corner / 2),
                follows={"a": _half_power_frequency},
            ),
        ],
        hints=[
            "Substitute, then multiply above and below by $1 + z^{-1}$.",
            rf"The analogue gain is 3 dB down at $\Omega = {number(corner)}$. Where does that frequency land?",
        ],
        solution=rf"""Substitute, and multiply above and below by $1 + z^{{-1}}$:
        $$H(z) = {top / polynomial([2 + corner, corner - 2])} = {transform}.$$ The zero at $z = {zero}$ is the image of
        the analogue zero at $s = {analogue_zero}$.

        The map moves each gain to a new frequency without changing it. The analogue filter is 3 dB down at
        $\Omega = {number(corner)}$, so the digital one is at
        $\omega = 2\arctan(\Omega/2) = {number(2 * atan(corner / 2))}$.""",
        parameters={"corner": corner, "is_lowpass": is_lowpass, "peak": peak},
    )


def _image(decay: int, frequency: int) -> tuple[Fraction, Fraction]:
    """The real and imaginary parts of z = (2 + s)/(2 − s), at s = −decay + j·frequency."""
    size = (2 + decay) ** 2 + frequency**2
    return Fraction(4 - decay**2 - frequency**2, size), Fraction(4 * frequency, size)


def _analogue_roots(draw: Draw) -> tuple[int, int, list[int]]:
    """The decay and the frequency of the poles, and the finite zeros."""
    if draw.edition == 1:
        return *draw.choice([(1, 1), (1, 2), (1, 3), (2, 2), (2, 4), (1, 4), (4, 2), (2, 3)]), []
    images = {pole: _image(*pole) for pole in product(range(1, 7), repeat=2)}
    # The two conjugate poles must be far enough apart to be placed.
    decay, frequency = draw.choice([pole for pole, (_, y) in images.items() if y >= 0.2 and y.denominator <= 41])
    choices: list[list[int]] = [[], [0], [0, 0], [-1], [-3], [-4], [-6]]
    return decay, frequency, draw.choice(choices)


def _where_zeros_land(zeros: list[int]) -> str:
    if not zeros:
        return r"$H_a(s)$ falls as $1/s^2$, so it has two zeros at $s = \infty$. Both land at $z = -1$."
    if len(zeros) == 2:
        return r"""$H_a(s)$ has a double zero at $s = 0$, which lands at $z = 2/2 = 1$. It tends to 1 as $s \to \infty$,
        so it has no zero there."""
    (s,) = zeros
    return rf"""The zero at $s = {s}$ lands at $z = (2 + s)/(2 - s) = {number(Fraction(2 + s, 2 - s))}$. $H_a(s)$ falls
    as $1/s$, so it also has one zero at $s = \infty$, which lands at $z = -1$."""


@page.generator("map-poles", title="Where the poles land", level="standard", editions=2)
def map_poles(draw: Draw) -> Question:
    decay, frequency, zeros = _analogue_roots(draw)
    real, imaginary = _image(decay, frequency)
    numerator = _S - zeros[0] if len(zeros) == 1 else symbol("s^2") if zeros else number(1)
    images = [Fraction(2 + s, 2 - s) for s in zeros] + [Fraction(-1)] * (2 - len(zeros))
    pole = complex(real, imaginary)
    analogue = -decay + frequency * J
    denominator = symbol("s^2") + 2 * decay * _S + (decay**2 + frequency**2)
    return Question(
        rf"Apply ${_MAP}$ to the analogue filter $$H_a(s) = {numerator / denominator}.$$",
        [
            PointsPart("Place the poles of $H(z)$.", [pole, pole.conjugate()], place="pole", points=2),
            RootsPart("Give the zeros of $H(z)$.", images),
        ],
        hints=[
            "Find the analogue poles, and solve the map for $z$.",
            r"Map the finite zeros, if there are any. Does $H_a(s)$ vanish as $s \to \infty$? How fast, and which $z$ "
            "is that?",
        ],
        solution=rf"""The analogue poles are $s = {-decay} \pm {frequency * J}$. The inverse map is
        $z = (2 + s)/(2 - s)$, so $s = {analogue}$ lands at $$z =
        {(2 - decay + frequency * J) / (2 + decay - frequency * J)} = {real + imaginary * J},$$ and its conjugate at the
        conjugate point. Their radius is ${number(abs(pole))}$: the left half-plane has gone inside the unit circle.

        {_where_zeros_land(zeros)}""",
        parameters={"decay": decay, "frequency": frequency, "zeros": zeros},
    )


def _excess(gain: float) -> float:
    """The value of (Ω/Ω_c)^(2N) at which a Butterworth filter has this gain."""
    return 1 / gain**2 - 1


def _least_order(pass_edge: float, stop_edge: float, pass_gain: float, stop_gain: float) -> float:
    return log10(_excess(stop_gain) / _excess(pass_gain)) / (2 * log10(stop_edge / pass_edge))


def _butterworth(order: int, analogue_cutoff: float) -> str:
    return f"butterworth; order = {order}; cutoff = {_unwarp(analogue_cutoff):.4f}pi"


@cache
def _specifications() -> list[Lowpass]:
    """Those with a low order, room to choose the cutoff, and a different wrong order for each named mistake."""
    # An edge at π/2 is left out, since the tangent of the whole angle is infinite there.
    edges = [0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8]
    found = []
    for low, high, delta_p, delta_s in product(edges, edges, [0.02, 0.05, 0.1, 0.2], [0.1, 0.05, 0.02, 0.01]):
        if 0.12 < high - low < 0.32:
            bound, slip = (
                _least_order(_prewarp(low), _prewarp(high), gain, delta_s) for gain in (1 - delta_p, delta_p)
            )
            if 3 < bound < 10 and 0.1 < bound % 1 < 0.7 and 1 <= ceil(slip) < ceil(bound) - 1:
                found.append(Lowpass(low, high, delta_p, delta_s))
    return found


def _specification(draw: Draw) -> Lowpass:
    if draw.edition > 1:
        return draw.choice(_specifications())
    edges = draw.choice([(0.2, 0.4), (0.25, 0.45), (0.3, 0.6), (0.4, 0.7)])
    return Lowpass(*edges, *draw.choice([(0.1, 0.02), (0.05, 0.01), (0.2, 0.01)]))


@page.generator("butterworth", title="A Butterworth filter from its specification", level="examination", editions=2)
def butterworth(draw: Draw) -> Question:
    lowpass = _specification(draw)
    edges = lowpass.pass_edge, lowpass.stop_edge
    pass_gain, stop_gain = 1 - lowpass.pass_tolerance, lowpass.stop_tolerance
    pass_edge, stop_edge = map(_prewarp, edges)
    bound = _least_order(pass_edge, stop_edge, pass_gain, stop_gain)
    order = ceil(bound)
    low, high = (
        edge / _excess(gain) ** (0.5 / order) for edge, gain in ((pass_edge, pass_gain), (stop_edge, stop_gain))
    )
    cutoff = (low + high) / 2

    def order_for(own: tuple[float, float]) -> int | None:
        return ceil(_least_order(*own, pass_gain, stop_gain)) if 0 < own[0] < own[1] else None

    def task_for(own: tuple[float, float], own_order: float) -> dict[str, object]:
        moved = lowpass._replace(pass_edge=_unwarp(own[0]), stop_edge=_unwarp(own[1]))
        return {"specification": moved.specification, "max_order": ceil(own_order)}

    return Question(
        rf"{lowpass} Design it from an analogue Butterworth filter, through ${_MAP}$.",
        [
            ListPart(
                r"Give the analogue edges $\Omega_p$ and $\Omega_s$.",
                [pass_edge, stop_edge],
                mistakes={PREWARP_HALF_ANGLE: [2 * tan(edge * pi) for edge in edges]},
                labels=["omega_p", "omega_s"],
            ),
            NumberPart(
                "What is the least order?",
                order,
                points=2,
                mistakes={
                    ORDER_ROUNDED_DOWN: order - 1,
                    PASSBAND_TOLERANCE: ceil(_least_order(pass_edge, stop_edge, lowpass.pass_tolerance, stop_gain)),
                },
                follows={"a": order_for},
            ),
            DesignPart(
                "Meet the specification with that order. The cutoff is the digital frequency that is 3 dB down.",
                _butterworth(order, cutoff),
                specification=lowpass.specification,
                max_order=order,
                methods=["butterworth"],
                points=2,
                mistakes={ORDER_ROUNDED_DOWN: _butterworth(order - 1, cutoff)},
                follows={"b": lambda own_order: {"max_order": ceil(own_order)}, "ab": task_for},
            ),
        ],
        hints=[
            r"Prewarp both edges. Then use $|H|^2 = 1/(1 + (\Omega/\Omega_c)^{2N})$ at each.",
            r"Solve each condition for $(\Omega/\Omega_c)^{2N}$ and divide one by the other: $\Omega_c$ drops out.",
            r"With $N$ fixed, each condition bounds $\Omega_c$. Choose between the bounds, and map back to $\omega$.",
        ],
        solution=rf"""Prewarping with $\Omega = 2\tan(\omega/2)$ gives $\Omega_p = {number(pass_edge)}$ and
        $\Omega_s = {number(stop_edge)}$.

        The gain falls steadily, so only the edges matter. It must be at least ${pass_gain:g}$ at $\Omega_p$ and at most
        ${stop_gain:g}$ at $\Omega_s$. From $|H|^2 = 1/(1 + (\Omega/\Omega_c)^{{2N}})$,
        $$(\Omega_p/\Omega_c)^{{2N}} \le {number(_excess(pass_gain))}, \quad
        (\Omega_s/\Omega_c)^{{2N}} \ge {_excess(stop_gain):.0f}.$$ Divide the second by the first and take logarithms:
        $$N \ge \frac{{\log({_excess(stop_gain):.0f}/{number(_excess(pass_gain))})}}{{2\log(\Omega_s/\Omega_p)}} =
        {bound:.2f},$$ so $N = {order}$.

        With that order the two conditions become ${number(low)} \le \Omega_c \le {number(high)}$. The middle of this
        range maps back to $\omega_c = 2\arctan(\Omega_c/2) = {2 * atan(cutoff / 2) / pi:.4f}\pi$.""",
        parameters={"lowpass": lowpass},
    )


@page.fixed("keeps-stability", title="Why stability survives", level="examination")
def keeps_stability() -> Question:
    return Question(
        rf"Prove that ${_MAP}$ turns every stable, causal analogue filter into a stable, causal digital one.",
        [
            NumberPart(r"With $s = \sigma + j\Omega$, we have $|2 + s|^2 - |2 - s|^2 = c\,\sigma$. Find $c$.", 8),
            ChoicePart(
                r"Where does a pole with $\sigma < 0$ land?",
                "$|z| < 1$",
                options=["$|z| < 1$", "$|z| = 1$", r"It depends on $\Omega$"],
                reason="$|z|$ is the distance from $s$ to $-2$, divided by its distance to $2$.",
                wrong_reasons=[
                    r"$|z| = e^{\sigma}$, so only the real part of the pole matters.",
                    r"$|z| = 2\arctan(\Omega/2)$, so only the imaginary part of the pole matters.",
                ],
            ),
        ],
        hints=["Solve the map for $z$.", "Compare the sizes of the numerator and the denominator."],
        solution=r"""Solving for $z$ gives $z = (2 + s)/(2 - s)$. With $s = \sigma + j\Omega$,
        $$|z|^2 = \frac{(2 + \sigma)^2 + \Omega^2}{(2 - \sigma)^2 + \Omega^2}.$$ The numerator exceeds the denominator
        by $8\sigma$, so $|z| < 1$ exactly when $\sigma < 0$.

        A stable, causal analogue filter has all its poles in $\sigma < 0$, and none at infinity. The poles of $H(z)$
        are their images, so they all lie inside the unit circle. At $z = \infty$ we have $H = H_a(2)$, which is finite,
        so the outermost region is that of a causal filter. It holds the unit circle, so that filter is stable.""",
        proof=True,
    )
