"""Exercises on specifications, and on what they cost."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import ceil, cos, log, log10, pi

from dsplib.exercises import ChoicePart, Draw, ListPart, NumberPart, Page, Question, number

from ._following import yes_or_no
from ._lowpass import Lowpass

page = Page("notebooks/part3-filter-design/13-specifications", "Specifications")

TEN_LOG_FOR_GAIN = page.mistake(
    "ten-log-for-gain",
    "A gain in decibels takes 20, not 10",
    "You have treated the gain as a ratio of powers. It is a ratio of amplitudes, and power goes as its square.",
)
PI_IS_HALF_THE_RATE = page.mistake(
    "pi-is-half-the-rate",
    "π is half the sampling rate",
    "Your frequencies are too low. By what angle does a tone at the sampling rate advance in one sample?",
)


@page.generator("translate", title="From hertz and decibels", level="quick check", editions=2)
def translate(draw: Draw) -> Question:
    rate = draw.choice(draw.by_edition([8000, 20000, 48000], [8000, 10000, 16000, 20000, 32000, 40000, 48000]))
    bands = ["1/4 2/5", "1/10 1/5", "1/8 1/4", "1/5 3/10", "1/4 3/8", "3/10 1/2", "2/5 1/2", "1/2 3/5", "3/5 3/4"]
    edges = [Fraction(edge) for edge in draw.choice(draw.by_edition(bands[:2], bands)).split()]
    low, high = (int(edge * rate / 2) for edge in edges)
    attenuation = draw.choice(draw.by_edition([30, 50, 60, 80], [25, 30, 35, 40, 45, 50, 55, 60, 70, 80]))
    percent = draw.choice(draw.by_edition([2, 5], [2, 3, 4, 5, 6, 8, 10]))
    delta_s, least = 10 ** (-attenuation / 20), 1 - percent / 100
    return Question(
        f"""A signal is sampled at {rate} Hz. A filter must keep its gain within {percent}% of 1 up to {low} Hz, and
        attenuate by at least {attenuation} dB from {high} Hz.""",
        [
            ListPart(
                r"Give $\omega_p/\pi$ and $\omega_s/\pi$.",
                edges,
                labels=["omega_p/pi|omega_p", "omega_s/pi|omega_s"],
                mistakes={PI_IS_HALF_THE_RATE: [edge / 2 for edge in edges]},
            ),
            NumberPart(r"What is $\delta_s$?", delta_s, mistakes={TEN_LOG_FOR_GAIN: delta_s**2}),
            NumberPart(
                "What is the least gain allowed in the passband, in dB?",
                20 * log10(least),
                tolerance=0.006,
                mistakes={TEN_LOG_FOR_GAIN: 10 * log10(least)},
            ),
        ],
        hints=[r"$\omega = 2\pi f/f_s$.", r"A gain $g$ is $20\log_{10} g$ decibels, which is negative if $g < 1$."],
        solution=rf"""Half the sampling rate, {rate // 2} Hz, is $\pi$. So $\omega_p/\pi = {low}/{rate // 2} =
        {number(edges[0])}$ and $\omega_s/\pi = {high}/{rate // 2} = {number(edges[1])}$.

        The stopband's tolerance is $\delta_s = 10^{{-{attenuation}/20}} = {number(delta_s)}$. In the passband the gain
        may fall to {least:g}, which is $20\log_{{10}} {least:g} = {number(20 * log10(least))}$ dB.""",
        parameters={"rate": rate, "edges": (low, high), "attenuation": attenuation, "percent": percent},
    )


@page.generator("budget", title="Choosing within a budget", level="standard", editions=2)
def budget(draw: Draw) -> Question:
    rate = draw.choice(draw.by_edition([8, 16, 40], [8, 10, 16, 20, 32, 40]))
    if draw.edition == 1:
        taps, order = draw.choice([(81, 7), (129, 8), (161, 9)])
    else:
        taps, order = draw.choice([61, 81, 97, 101, 121, 129, 161, 201]), draw.integer(5, 10)
    fir, iir, delay = taps * rate, (2 * order + 1) * rate, Fraction(taps - 1, 2 * rate)
    shape, products = "It alone delays all frequencies alike.", "It alone needs few enough products for this processor."
    need, allowed, choice, reason = draw.choice(
        [
            ("The shapes of pulses in the passband must be kept.", 2 * fir, "The FIR filter", shape),
            ("The phase does not matter.", 2 * iir, "The IIR filter", products),
        ]
    )

    def choice_from(counts: Sequence[float]) -> tuple[str, str] | None:
        fir_fits, iir_fits = (count <= allowed for count in counts)
        if fir_fits and reason == shape:
            return choice, shape
        return None if fir_fits == iir_fits else ("The FIR filter" if fir_fits else "The IIR filter", products)

    return Question(
        f"""At a sampling rate of {rate} kHz, a specification can be met by a linear-phase FIR filter of {taps} taps, or
        by a stable elliptic filter of order {order}. Either would be run by the plain routine, with one product for
        each coefficient other than $a_0$. The processor can do {allowed} products a millisecond. {need}""",
        [
            ListPart(
                "How many products a millisecond do the FIR and the IIR filter need?",
                [fir, iir],
                labels=["FIR|FIR filter", "IIR|IIR filter|elliptic"],
            ),
            NumberPart("The FIR filter's delay is $(M - 1)/2$ samples. What is that in milliseconds?", delay),
            ChoicePart(
                "Which filter should you use?",
                choice,
                options=["The FIR filter", "The IIR filter"],
                reason=reason,
                wrong_reasons=[
                    products if reason == shape else shape,
                    "It alone is stable, given where its poles lie.",
                ],
                follows={"a": choice_from},
            ),
        ],
        hints=[
            "A recursive filter of order $K$ has $M = N = K + 1$.",
            f"There are {rate} samples in a millisecond.",
        ],
        solution=rf"""The FIR filter needs {taps} products a sample, and the IIR filter $2 \times {order} + 1 =
        {2 * order + 1}$. With {rate} samples a millisecond, that makes {fir} and {iir}. The FIR filter's delay is
        {(taps - 1) // 2} samples, or {float(delay):g} ms.

        Against a budget of {allowed}, {"both fit" if allowed > fir else "the FIR filter does not fit"}. {need}
        {choice} is the one to use. {reason}""",
        parameters={"rate": rate, "taps": taps, "order": order, "allowed": allowed},
    )


def _averagers_needed(lowpass: Lowpass) -> float:
    """The number of averagers at which the stopband is just met, before it is rounded up."""
    return log(lowpass.stop_tolerance) / log(cos(pi * lowpass.stop_edge / 2))


@cache
def _clear_cases(is_met: bool) -> list[Lowpass]:
    """Return specifications for which rounding on the way changes neither the count nor the verdict."""
    edges = [0.05, 0.08, 0.1, 0.12, 0.15, 0.2], [0.5, 0.6, 0.65, 0.7, 0.75, 0.8]
    cases = []
    for values in product(*edges, [0.05, 0.1, 0.2], [0.05, 0.02, 0.01, 0.005, 0.001]):
        lowpass = Lowpass(*values)
        bound = _averagers_needed(lowpass)
        gain = cos(pi * lowpass.pass_edge / 2) ** ceil(bound)
        margin = gain - (1 - lowpass.pass_tolerance)
        if 0.1 < bound % 1 < 0.9 and 0.6 < gain < 0.98 and abs(margin) > 0.01 and (margin > 0) == is_met:
            cases.append(lowpass)
    return cases


@page.generator("averagers", title="A first design", level="examination", editions=2)
def averagers(draw: Draw) -> Question:
    if draw.edition == 1:
        lowpass = Lowpass(draw.choice([0.05, 0.1, 0.2]), draw.choice([0.6, 0.7, 0.8]), 0.1, draw.choice([0.01, 0.001]))
    else:
        lowpass = draw.choice(_clear_cases(draw.choice([True, False])))
    at_pass, at_stop = (cos(pi * edge / 2) for edge in (lowpass.pass_edge, lowpass.stop_edge))
    attenuation, limit = -20 * log10(lowpass.stop_tolerance), 1 - lowpass.pass_tolerance
    bound = _averagers_needed(lowpass)
    count = ceil(bound)
    gain = at_pass**count
    met = gain >= limit
    fits = "The least $K$ that suits the stopband also suits the passband."
    droops = "The passband gain is already too low, and a larger $K$ lowers it."
    any_count = "A large enough $K$ meets any specification, since the decibels add."
    return Question(
        rf"""{lowpass} We try $K$ two-point averagers in series:
        $$H(z) = \left(\frac{{1 + z^{{-1}}}}{{2}}\right)^K.$$""",
        [
            NumberPart(
                r"What attenuation, in dB, does one averager give at $\omega_s$?",
                -20 * log10(at_stop),
                mistakes={TEN_LOG_FOR_GAIN: -10 * log10(at_stop)},
            ),
            NumberPart(
                "What is the least $K$ that meets the stopband's tolerance?",
                count,
                follows={"a": lambda each: ceil(attenuation / each)},
            ),
            NumberPart(
                "With that $K$, what is the least gain in the passband?", gain, follows={"b": lambda K: at_pass**K}
            ),
            ChoicePart(
                "Can a filter of this family meet the specification?",
                yes_or_no(met),
                options=["Yes", "No"],
                reason=fits if met else droops,
                wrong_reasons=[droops if met else fits, any_count],
                follows={"c": lambda least: ("Yes", fits) if least >= limit else ("No", droops)},
            ),
        ],
        hints=[
            r"Take out $e^{-j\omega/2}$ to show that one averager has the gain $\cos(\omega/2)$.",
            "That gain falls steadily, so the worst point of each band is its edge. In series, decibels add.",
        ],
        solution=rf"""One averager has the response $e^{{-j\omega/2}}\cos(\omega/2)$, so $|H| = \cos^K(\omega/2)$. This
        falls steadily from 0 to $\pi$, and we need only look at the two edges.

        At $\omega_s$ one averager has the gain ${number(at_stop)}$, an attenuation of ${number(-20 * log10(at_stop))}$
        dB. We need $-20\log_{{10}} {lowpass.stop_tolerance:g} = {number(attenuation)}$ dB. In series, decibels add, so
        $$K \ge \frac{{{number(attenuation)}}}{{{number(-20 * log10(at_stop))}}} = {bound:.2f},$$ and the least is
        $K = {count}$.

        At $\omega_p$ the gain is then $\cos^{{{count}}}({lowpass.pass_edge / 2:g}\pi) = {number(gain)}$, against a
        limit of {limit:g}. {fits if met else droops} So the answer is **{"yes" if met else "no"}**.""",
        parameters={"lowpass": lowpass},
    )


@page.fixed("perfect-stopband", title="No perfect stopband", level="examination")
def perfect_stopband() -> Question:
    return Question(
        r"""A supplier claims that an FIR filter of 101 taps has a gain of 1 at $\omega = 0$, and of exactly 0 for all
        $0.6\pi \le |\omega| \le \pi$. Prove that the claim is false, and that it is false for a filter
        with feedback too.""",
        [
            NumberPart(r"At how many frequencies in $-\pi < \omega \le \pi$, at most, can its gain be zero?", 100),
            ChoicePart(
                r"Could a stable recursive filter $B(z)/A(z)$ do it?",
                "No",
                options=["Yes", "No"],
                reason="The ratio is zero only at the zeros of the polynomial $B$.",
                wrong_reasons=[
                    "An infinite impulse response gives infinitely many zeros.",
                    "A stable filter can have no zeros on the unit circle.",
                ],
            ),
            ChoicePart(
                "Which change to the claim would make it possible, given enough taps?",
                r"Allowing a gain of $10^{-6}$ in the stopband",
                options=[r"Moving the edge to $0.99\pi$", r"Allowing a gain of $10^{-6}$ in the stopband"],
                reason="The gain can be small, but not zero, on a whole band.",
                wrong_reasons=["A narrow enough band contains only finitely many frequencies."],
            ),
        ],
        hints=[
            "Multiply $H(z)$ by $z^{100}$. What kind of function is the result?",
            "Each frequency of zero gain is a root. How many frequencies are there in a band?",
        ],
        solution=r"""The function $z^{100}H(z)$ is a polynomial of degree at most 100. It is not the zero polynomial,
        because $|H(1)| = 1$, so it has at most 100 roots. Each frequency of zero gain gives a different root,
        $e^{j\omega}$. But a band holds infinitely many frequencies, however narrow it is, so the claim is false.

        With feedback, $H = B/A$, and $A$ is finite on the unit circle. So $H$ vanishes only where $B$ does, and the
        same count applies to $B$.

        The argument says nothing against a gain that is merely small. A tolerance of $10^{-6}$ is 120 dB, which a long
        enough filter can give.""",
        proof=True,
    )
