"""Problems 5 and 7 of Part III, each of which draws on several chapters."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import acos, ceil, cos, log, log10, pi, tan, tau
from typing import NamedTuple

from dsplib.exercises import ChoicePart, Draw, ListPart, NumberPart, Question, polynomial

from ._lowpass import Lowpass
from ._writing import times_pi
from .bilinear import ORDER_ROUNDED_DOWN
from .lti_systems import FEEDBACK_SIGN

_PRODUCTS = "products|multiplications|multipliers"


class _Need(NamedTuple):
    """What decides among the three bids."""

    demand: str
    winner: str
    reasons: list[str]
    """The right one comes first."""
    solution: str


_BIDS = ["Kaiser window", "Minimax", "Butterworth"]
_ONLY_LINEAR = "It is the only one of the three that has linear phase."
_SHAPE = _Need(
    "Pulses in the passband must keep their shape, at the least cost.",
    "Minimax",
    [
        "It has linear phase, and can give each band its own ripple.",
        "It has the lowest order of the three.",
        _ONLY_LINEAR,
    ],
    """The Butterworth filter's delay varies with frequency, which distorts pulses. Both FIR filters avoid that, and the
    minimax one is the shorter. Its length is only an estimate, so check the finished design against the
    specification.""",
)
_MEMORY = _Need(
    "The phase does not matter, and the filter must use as few delays as possible.",
    "Butterworth",
    ["It has the lowest order of the three.", "It has the same ripple in both of its bands.", _ONLY_LINEAR],
    """A filter needs as many delays as its order, and the order of an FIR filter is $M - 1$. The Butterworth filter has
    the lowest order, so it needs the fewest delays.""",
)
_FORMULA = _Need(
    "Pulses must keep their shape, and the device must compute its own coefficients with no iterative search.",
    "Kaiser window",
    [
        "It has linear phase, and a formula gives each of its coefficients.",
        "It has the smallest peak error that is possible for a filter of its length.",
        _ONLY_LINEAR,
    ],
    """The Butterworth filter's delay varies with frequency, which distorts pulses. The minimax design needs the Remez
    exchange, which is iterative. The window design has linear phase, and each tap is an ideal sample times a value of
    the window.""",
)


def _sizes(lowpass: Lowpass) -> tuple[float, float, float]:
    """The estimated lengths of the Kaiser and minimax designs, and the bound on the Butterworth order."""
    delta_p, delta_s, width = lowpass.pass_tolerance, lowpass.stop_tolerance, pi * lowpass.transition
    kaiser = (-20 * log10(delta_s) - 7.95) / (2.285 * width) + 1
    minimax = (-10 * log10(delta_p * delta_s) - 13) / (2.324 * width) + 1
    ratio = (delta_s**-2 - 1) / ((1 - delta_p) ** -2 - 1)
    bound = log(ratio) / (2 * log(tan(pi * lowpass.stop_edge / 2) / tan(pi * lowpass.pass_edge / 2)))
    return kaiser, minimax, bound


@cache
def _jobs() -> list[Lowpass]:
    """Specifications whose three orders are well apart, and in which nothing that is rounded up is nearly whole."""
    found = []
    for edge, width, delta_p, delta_s in product(
        range(15, 61, 5), [10, 15, 20], [0.1, 0.05, 0.02], [0.005, 0.002, 0.001]
    ):
        lowpass = Lowpass(edge / 100, (edge + width) / 100, delta_p, delta_s)
        kaiser, minimax, bound = _sizes(lowpass)
        if bound + 4 < minimax < kaiser - 3 and all(0.1 < size % 1 < 0.9 for size in (minimax, bound)):
            found.append(lowpass)
    return found


def three_bids(draw: Draw) -> Question:
    if draw.edition == 1:
        edges = draw.choice([(0.2, 0.3), (0.3, 0.4), (0.25, 0.4)])
        lowpass, need = Lowpass(*edges, *draw.choice([(0.1, 0.001), (0.05, 0.001), (0.1, 0.005)])), _SHAPE
    else:
        lowpass, need = draw.choice(_jobs()), draw.choice([_SHAPE, _MEMORY, _FORMULA])
    delta_p, delta_s = lowpass.pass_tolerance, lowpass.stop_tolerance
    attenuation, mean = -20 * log10(delta_s), -10 * log10(delta_p * delta_s)
    kaiser, minimax, bound = _sizes(lowpass)
    low, high = (2 * tan(pi * edge / 2) for edge in (lowpass.pass_edge, lowpass.stop_edge))
    order, taps = ceil(bound), ceil(minimax)

    def winner(own_kaiser: float, own_minimax: float, own_order: float) -> str:
        orders = dict(zip(_BIDS, [own_kaiser - 1, own_minimax - 1, own_order], strict=True))
        return min(_BIDS if need is _MEMORY else _BIDS[:2], key=orders.__getitem__)

    return Question(
        f"{lowpass} Three engineers propose a Kaiser window, a minimax design and a Butterworth filter.",
        [
            NumberPart(
                "Estimate the length of the Kaiser window design in taps, before rounding.", kaiser, tolerance=0.3
            ),
            NumberPart("Estimate the length of the minimax design in taps, before rounding.", minimax, tolerance=0.3),
            NumberPart(
                "Find the least order of the Butterworth filter, by the bilinear transformation.",
                order,
                points=2,
                mistakes={ORDER_ROUNDED_DOWN: order - 1},
            ),
            ListPart(
                "Round the minimax estimate up, and build that filter in folded form. Give its products per sample, "
                "and its delay in samples.",
                [ceil(taps / 2), Fraction(taps - 1, 2)],
                labels=[_PRODUCTS, "delay|d"],
                follows={"b": lambda own: [ceil(ceil(own) / 2), Fraction(ceil(own) - 1, 2)]},
            ),
            ChoicePart(
                f"{need.demand} Which proposal is best?",
                need.winner,
                options=_BIDS,
                reason=need.reasons[0],
                wrong_reasons=need.reasons[1:],
                follows={} if need is _FORMULA else {"abc": winner},
            ),
        ],
        hints=[
            "A window makes the same ripple in both bands, so the tighter tolerance sets its length.",
            r"Prewarp both edges by $\Omega = 2\tan(\omega/2)$. The squared gain is $1/(1 + (\Omega/\Omega_c)^{2N})$.",
            "The folded form adds the two samples that share a tap before it multiplies.",
        ],
        solution=rf"""The transition is $\Delta\omega = {lowpass.transition:g}\pi$ wide. The window must give
        {attenuation:.2f} dB in both bands, so
        $$M \approx \frac{{{attenuation:.2f} - 7.95}}{{2.285\,\Delta\omega}} + 1 = {kaiser:.2f}.$$ The minimax design
        profits from the looser passband. With $-10\log_{{10}}(\delta_p\delta_s) = {mean:.2f}$,
        $$M \approx \frac{{{mean:.2f} - 13}}{{2.324\,\Delta\omega}} + 1 = {minimax:.2f}.$$

        The prewarped edges are $\Omega_p = {low:.4f}$ and $\Omega_s = {high:.4f}$. The Butterworth filter needs
        $$\left(\frac{{\Omega_s}}{{\Omega_p}}\right)^{{2N}} \ge
        \frac{{\delta_s^{{-2}} - 1}}{{(1 - \delta_p)^{{-2}} - 1}},$$
        so $N \ge {bound:.3f}$, and the order is {order}.

        A symmetric filter of {taps} taps has {ceil(taps / 2)} different coefficients, and so as many products when
        folded. It delays every frequency by $(M - 1)/2 = {(taps - 1) / 2:g}$ samples.

        {need.solution}""",
        parameters={"lowpass": lowpass},
    )


def _rounded_null(b1: float, bits: int) -> float:
    """The angle of the zeros of 1 + b₁z⁻¹ + z⁻², once b₁ is rounded."""
    return acos(-round(b1 * 2**bits) / 2 ** (bits + 1))


@cache
def _processors() -> list[tuple[int, int, int]]:
    """Each mains frequency, sampling rate and number of bits for which rounding clearly moves the null."""
    found = []
    for mains, fs, bits in product([50, 60], [400, 450, 500, 600, 640, 720, 750, 800, 900, 1000], [3, 4, 5]):
        b1 = -2 * cos(tau * mains / fs)
        if 0.5 < abs(fs * _rounded_null(b1, bits) / tau - mains) < 15 and abs(b1 * 2**bits % 1 - 0.5) > 0.05:
            found.append((mains, fs, bits))
    return found


def _hum_costs(draw: Draw, most_notches: int) -> tuple[ListPart, str]:
    """The question about the structure, and its solution."""
    delays = "Direct form I stores two inputs and two outputs, in 4 delays. Direct form II shares one line of 2."
    if draw.edition == 1:
        prompt = "How many delays does direct form I need, and how many direct form II?"
        return ListPart(prompt, [4, 2], labels=["direct form I|DF I|DF1|I", "direct form II|DF II|DF2|II"]), delays
    count, (form, each) = draw.integer(2, most_notches), draw.choice([("I", 4), ("II", 2)])
    return (
        ListPart(
            f"To remove harmonics too, we use a cascade of {count} notches, each in direct form {form}. How many "
            "products does it need for each sample, and how many delays? Count every multiplier, whatever its value. "
            "The sections share no delays.",
            [5 * count, each * count],
            labels=[_PRODUCTS, "delays"],
        ),
        f"""{delays} Either form multiplies by $b_0$, $b_1$, $b_2$, $-a_1$ and $-a_2$. So {count} sections in direct
    form {form} need {5 * count} products and {each * count} delays.""",
    )


def hum(draw: Draw) -> Question:
    if draw.edition == 1:
        mains, fs, bits = draw.choice([50, 60]), draw.choice([800, 1000]), 4
    else:
        mains, fs, bits = draw.choice(_processors())
    radius = draw.choice(draw.by_edition([0.9, 0.95], [0.85, 0.88, 0.9, 0.92, 0.94, 0.95, 0.96]))
    # Every harmonic that is removed lies below half the sampling rate.
    costs, counting = _hum_costs(draw, min(5, (fs - 1) // (2 * mains)))
    angle = tau * mains / fs
    b1, a1, a2 = -2 * cos(angle), -2 * radius * cos(angle), radius**2
    one = 2**bits
    steps, moved = round(one * b1), fs * _rounded_null(b1, bits) / tau
    gain = (2 + b1) / (1 + a1 + a2)
    return Question(
        rf"""A signal sampled at {fs} Hz carries hum at {mains} Hz. We remove it with a notch: two zeros on the unit
        circle, two poles at the same angles with radius {radius:g}, and $b_0 = 1$.""",
        [
            NumberPart("Find $b_1$.", b1, tolerance=0.005),
            ListPart(
                "Find $a_1$ and $a_2$, the coefficients in the denominator of $H(z)$.",
                [a1, a2],
                tolerance=0.005,
                mistakes={FEEDBACK_SIGN: [-a1, -a2]},
                follows={"a": lambda own: [radius * own, a2]},
            ),
            NumberPart(
                "Find the gain at 0 Hz.",
                gain,
                tolerance=0.01,
                follows={"ab": lambda b, a: abs((2 + b) / (1 + a[0] + a[1]))},
            ),
            costs,
            NumberPart(
                f"Each coefficient is rounded to {bits} fractional bits. At what frequency, in Hz, is the null for "
                "the frequency of the hum now?",
                moved,
                tolerance=0.1,
                points=2,
                follows={"a": lambda own: fs * _rounded_null(own, bits) / tau},
            ),
        ],
        hints=[
            r"The roots $re^{\pm j\omega_0}$ make the factor $1 - 2r\cos\omega_0\,z^{-1} + r^2 z^{-2}$.",
            rf"Round $b_1$ to a multiple of $\frac{{1}}{{{one}}}$. Since $b_2$ is still 1, where can the zeros be?",
        ],
        solution=rf"""The hum is at $\omega_0 = 2\pi \cdot {mains}/{fs} = {times_pi(Fraction(2 * mains, fs))}$, so
        $$H(z) = {polynomial([1, b1, 1]) / polynomial([1, a1, a2])}.$$ At $z = 1$ the gain is
        ${2 + b1:.5f}/{1 + a1 + a2:.5f} = {gain:.3f}$. Both sums are small differences, so keep plenty of figures.

        {counting}

        Rounding makes $b_1 = {steps}/{one}$, and leaves $b_0 = b_2 = 1$. The zeros are still a conjugate pair whose
        product is 1, so they stay on the circle and the null is perfect. But it is in the wrong place:
        $\cos\omega = {-steps}/{2 * one}$, which is {moved:.2f} Hz. The cosine is flat near $\omega = 0$, so a small
        error in the coefficient is a large one in frequency. Low notches need long words.""",
        parameters={"mains": mains, "fs": fs, "radius": radius, "bits": bits},
    )
