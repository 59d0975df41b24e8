"""Exercises on windows and the Gibbs phenomenon."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import log10, pi, sin
from operator import sub

from dsplib import Specification, kaiser_beta, shortest_window_design
from dsplib.exercises import PI, ChoicePart, CodePart, DesignPart, Draw, ListPart, NumberPart, Page, Question, number

from ._lowpass import Lowpass
from ._writing import times_pi

page = Page("notebooks/part3-filter-design/14-windows", "Windows and the Gibbs phenomenon")

MORE_TAPS_REMOVE_OVERSHOOT = page.mistake(
    "more-taps-remove-overshoot",
    "More taps do not remove the overshoot",
    "More taps squeeze the ripples towards the edge. Does that change the **area** under a side lobe of the window's "
    "spectrum, which is what sets their height?",
)
EVERY_WINDOW_LEAST_SQUARES = page.mistake(
    "every-window-least-squares",
    "Only one window gives the least squared error",
    "A taper lowers the ripple, but that is a different measure. By Parseval's theorem, every tap that a window "
    "changes "
    "adds to the squared error.",
)

GIBBS = 0.0895
"""The overshoot of a long truncated series, as a share of the jump: Si(π)/π − 1/2."""

_CUTOFFS = "1/8 1/6 1/5 1/4 3/10 1/3 3/8 2/5 3/5 5/8 2/3 7/10 3/4 4/5 5/6 7/8"


def _ideal(cutoff: Fraction, n: int) -> float:
    return float(cutoff) if n == 0 else round(sin(pi * cutoff * n), 15) / (pi * n)


@page.generator("truncate", title="Truncating the ideal lowpass filter", level="quick check", editions=2)
def truncate(draw: Draw) -> Question:
    cutoff = draw.fraction(draw.by_edition("1/6 1/5 1/4 1/3 2/5 2/3 3/4", _CUTOFFS))
    taps = draw.choice(draw.by_edition([11, 21, 25, 41], list(range(11, 53, 2))))
    h: list[Fraction | float] = [cutoff, _ideal(cutoff, 1), _ideal(cutoff, 2)]
    return Question(
        rf"""The ideal lowpass filter with cutoff $\omega_c = {times_pi(cutoff)}$ is cut down to the {taps} samples with
        $|n| \le {taps // 2}$.""",
        [
            ListPart("Give $h[0]$, $h[1]$ and $h[2]$.", h),
            NumberPart(
                "How wide is the main lobe of the rectangular window's spectrum, from zero to zero, in rad/sample?",
                4 * PI / taps,
            ),
        ],
        hints=[
            r"Take the inverse DTFT of a response that is 1 for $|\omega| < \omega_c$. The case $n = 0$ is separate.",
            r"A rectangular window of $M$ taps has the spectrum $\sin(M\omega/2)/\sin(\omega/2)$.",
        ],
        solution=rf"""The inverse DTFT gives $$h[n] = \frac{{1}}{{2\pi}} \int_{{-\omega_c}}^{{\omega_c}} e^{{j\omega n}}
        \,d\omega = \frac{{\sin \omega_c n}}{{\pi n}},$$ and $h[0] = \omega_c/\pi$. So $h[0] = {number(h[0])}$,
        $h[1] = {number(h[1])}$ and $h[2] = {number(h[2])}$. Truncation leaves these as they are.

        The window's spectrum, $\sin({taps}\omega/2)/\sin(\omega/2)$, first vanishes at $\omega = \pm 2\pi/{taps}$. The
        main lobe is $4\pi/{taps} = {number(4 * pi / taps)}$ wide, whatever the cutoff.""",
        parameters={"cutoff": cutoff, "taps": taps},
    )


@page.generator("more-taps", title="What more taps buy", level="quick check", editions=2)
def more_taps(draw: Draw) -> Question:
    taps = draw.choice(draw.by_edition([51, 75, 101], [51, 61, 75, 101]))
    factor = draw.choice(draw.by_edition([3, 5, 9], [3, 5, 7, 9]))
    gain = draw.choice(draw.by_edition([2, 4, 10], [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 16, 20]))
    change = draw.choice(["narrower", "wider"]) if draw.edition > 1 else "narrower"
    first, second = (taps, taps * factor) if change == "narrower" else (taps * factor, taps)
    overshoot = GIBBS * gain
    directions = draw.by_edition(["narrower"], ["narrower", "wider"])
    options = [f"About {times} times {direction}" for direction in directions for times in (factor, factor**2)]
    return Question(
        rf"""An ideal lowpass filter with a gain of {gain} and a cutoff of $\pi/2$ is truncated to {first} taps. A
        second filter is made by truncating the same ideal filter to {second} taps.""",
        [
            NumberPart(
                f"By how much does the second filter's peak gain exceed {gain}? Give the difference, not a percentage.",
                overshoot,
                tolerance=0.002 * gain,
                mistakes=[(MORE_TAPS_REMOVE_OVERSHOOT, overshoot * first / second), (MORE_TAPS_REMOVE_OVERSHOOT, 0)],
            ),
            ChoicePart(
                "How does the second filter's transition band compare with the first's?",
                f"About {factor} times {change}",
                options=["About the same", *options],
                reason="Its width follows the main lobe of the window's spectrum.",
                wrong_reasons=[
                    "Its width follows the height of the side lobes.",
                    "Its width depends only on the shape of the window.",
                ],
            ),
        ],
        hints=[
            "The response is the ideal one convolved with the window's spectrum.",
            "With more taps each lobe of that spectrum grows taller and narrower. What happens to its area?",
        ],
        solution=rf"""The response is the running integral of the window's spectrum, times the height of the jump. With
        {factor} times the taps, each lobe is {factor} times taller and {factor} times narrower, so its area stays the
        same. In both filters the overshoot is {100 * GIBBS:g}% of the jump:
        ${GIBBS} \times {gain} = {number(overshoot)}$.

        The edge's width goes with the main lobe's, $4\pi/M$. As $M$ goes from {first} to {second}, it becomes
        {factor} times {change}.""",
        parameters={"first": first, "second": second, "gain": gain},
    )


_TAPERS: dict[str, tuple[str, list[Fraction | float]]] = {
    "triangular": ("1 - |n|/3", [Fraction(2, 3), Fraction(1, 3)]),
    "Hann": (r"\frac12 + \frac12 \cos(\pi n/3)", [Fraction(3, 4), Fraction(1, 4)]),
    "Hamming": (r"0.54 + 0.46 \cos(\pi n/3)", [0.77, 0.31]),
    "Blackman": (r"0.42 + 0.5 \cos(\pi n/3) + 0.08 \cos(2\pi n/3)", [0.63, 0.13]),
}
"""The formula of each window, and its values at n = 1 and 2."""


def _errors_on_five_taps(ideal: Sequence[float], tapered: Sequence[float], kept: int) -> tuple[float, float]:
    """Return what |n| ≤ 2 adds to the squared error of truncation to |n| ≤ `kept`, and to that of the taper."""
    changes = [d - h for d, h in zip(ideal, tapered, strict=True)]
    return 4 * pi * sum(d**2 for d in ideal[kept:]), 4 * pi * sum(change**2 for change in changes)


def _ideal_and_tapered(cutoff: Fraction, name: str) -> tuple[list[float], list[float]]:
    ideal = [_ideal(cutoff, 1), _ideal(cutoff, 2)]
    return ideal, [w * d for w, d in zip(_TAPERS[name][1], ideal, strict=True)]


@cache
def _comparisons(taper_wins: bool) -> list[tuple[Fraction, str, int]]:
    """Return cutoffs, windows and truncations whose two errors are too far apart for rounding to matter."""
    cases = []
    for cutoff, name, kept in product(map(Fraction, _CUTOFFS.split()), _TAPERS, (1, 2)):
        plain, taper = _errors_on_five_taps(*_ideal_and_tapered(cutoff, name), kept)
        if taper < 0.75 * plain if taper_wins else plain < 0.75 * taper:
            cases.append((cutoff, name, kept))
    return cases


def _better_design(plain: float, taper: float) -> str:
    return "The truncated one" if plain < taper else "The tapered one" if taper < plain else "They are equal"


@page.generator("price-of-a-taper", title="The price of a taper", level="standard", editions=2)
def price_of_a_taper(draw: Draw) -> Question:
    if draw.edition == 1:
        cutoff, name, kept = draw.fraction("1/4 1/3 1/2 2/3 3/4"), draw.choice(["triangular", "Hann"]), 2
    else:
        cutoff, name, kept = draw.choice(_comparisons(draw.choice([True, False])))
    formula, window = _TAPERS[name]
    ideal, tapered = _ideal_and_tapered(cutoff, name)
    changes = [number(abs(d - h)) for d, h in zip(ideal, tapered, strict=True)]
    plain, taper = _errors_on_five_taps(ideal, tapered, kept)
    better = _better_design(plain, taper)

    def errors_from(h: Sequence[float]) -> tuple[float, float]:
        """A wrong h[n] is taken to come from a wrong d[n], times the right window."""
        return _errors_on_five_taps([tap / w for tap, w in zip(h, window, strict=True)], h, kept)

    wrong_reasons = [
        "Lower ripple means a smaller squared error.",
        "Every window gives the best fit that its length allows.",
    ]
    if kept == 2:
        ways = r"on $|n| \le 2$ in two ways: by plain truncation, and"
        truncation = "Truncation changes none of these five taps, so for it the first sum is zero."
        slips = ["The tapered one", "They are equal", *wrong_reasons]
    else:
        ways = r"in two ways: by plain truncation to the three taps with $|n| \le 1$, and on $|n| \le 2$"
        truncation = rf"""Truncation to three taps loses $d[2]$ and $d[-2]$, which adds
        $$4\pi \times {number(abs(ideal[1]))}^2 = {number(plain)}.$$"""
        slips = wrong_reasons
    return Question(
        rf"""The ideal lowpass filter $d[n]$ with cutoff ${times_pi(cutoff)}$ is approximated {ways} with the {name}
        window $w[n] = {formula}$. The squared error of a design is
        $$E = \int_{{-\pi}}^{{\pi}} |D(\omega) - A(\omega)|^2 \,d\omega.$$""",
        [
            ListPart("Give the tapered design's $h[1]$ and $h[2]$.", tapered),
            ChoicePart(
                "Which design has the smaller squared error?",
                better,
                options=["The truncated one", "The tapered one", "They are equal"],
                reason="The error is a sum of squared differences of taps.",
                wrong_reasons=wrong_reasons,
                mistakes=[(EVERY_WINDOW_LEAST_SQUARES, slip) for slip in slips],
                follows={"a": lambda h: _better_design(*errors_from(h))},
            ),
            NumberPart(
                "By how much is the larger of the two errors greater than the smaller?",
                abs(taper - plain),
                points=2,
                mistakes={EVERY_WINDOW_LEAST_SQUARES: 0},
                follows={"a": lambda h: abs(sub(*errors_from(h)))},
            ),
        ],
        hints=[
            r"By Parseval's theorem, $E = 2\pi \sum_n |h[n] - d[n]|^2$.",
            "The terms with $|n| > 2$ are the same for both designs. Remember the negative $n$.",
        ],
        solution=rf"""From $d[n] = \sin(\omega_c n)/(\pi n)$ we have $d[1] = {number(ideal[0])}$ and
        $d[2] = {number(ideal[1])}$. The window is ${number(window[0])}$ and ${number(window[1])}$ there, so
        $h[1] = {number(tapered[0])}$ and $h[2] = {number(tapered[1])}$.

        By Parseval's theorem, $$E = 2\pi \sum_{{|n| \le 2}} |h[n] - d[n]|^2 + 2\pi \sum_{{|n| > 2}} |d[n]|^2.$$ The
        second sum is the same for both designs. {truncation} The taper leaves $h[0]$ alone and changes the others in
        pairs, which adds $$4\pi \left({changes[0]}^2 + {changes[1]}^2\right) = {number(taper)}.$$
        {better} has the smaller error, by ${number(abs(taper - plain))}$.""",
        parameters={"cutoff": cutoff, "window": name, "truncated_taps": 2 * kept + 1},
    )


_HAMMING = """
from math import cos, pi, sin

def lowpass(N, cutoff):
    taps = []
    for n in range(-N, N + 1):
        ideal = cutoff / pi if n == 0 else sin(cutoff * n) / (pi * n)
        taps.append(ideal * (0.54 + 0.46 * cos(pi * n / N)))
    return taps
"""


@page.fixed("write-it", title="The window method in code", level="standard")
def write_it() -> Question:
    return Question(
        r"""The Hamming window on $|n| \le N$ is $w[n] = 0.54 + 0.46 \cos(\pi n/N)$.""",
        [
            CodePart(
                "Write `lowpass(N, cutoff)`, which returns the $2N + 1$ taps of the Hamming-windowed lowpass filter, "
                "from "
                "$n = -N$ to $N$. The cutoff is in rad/sample. Do not rescale the taps.",
                _HAMMING,
                cases=[(1, 1.0), (2, 1.5), (5, 0.4), (16, pi / 2)],
                random_case=lambda draw: (draw.integer(2, 8), draw.integer(20, 300) / 100),
                starter="from math import cos, pi, sin\n\ndef lowpass(N, cutoff):\n    ...",
                points=3,
            )
        ],
        hints=[
            r"The ideal response is $\sin(\omega_c n)/(\pi n)$.",
            "That formula divides by zero at one $n$. Take its limit.",
        ],
        solution=rf"""Each tap is the ideal response times the window. At $n = 0$ the ideal response is its limit,
        $\omega_c/\pi$. ```{_HAMMING}``` The list starts at $n = -N$, so as a causal filter it has a delay of $N$
        samples.""",
    )


@cache
def _fewest_taps(lowpass: Lowpass) -> int:
    return len(shortest_window_design(lowpass.specification, "kaiser").b)


def _draw_lowpass(draw: Draw) -> Lowpass:
    if draw.edition == 1:
        edges = draw.choice([(0.2, 0.4), (0.3, 0.45), (0.5, 0.7), (0.25, 0.5)])
        return Lowpass(*edges, *draw.choice([(0.05, 0.01), (0.005, 0.02), (0.01, 0.001)]))
    # Wide transition bands keep the filters short, and so quick to design.
    edges = draw.choice(
        [(0.1, 0.4), (0.2, 0.5), (0.2, 0.6), (0.25, 0.5), (0.3, 0.6), (0.4, 0.65), (0.45, 0.8), (0.5, 0.8)]
    )
    tolerances = [(0.03, 0.05), (0.05, 0.02), (0.05, 0.01), (0.005, 0.02), (0.02, 0.004), (0.002, 0.01), (0.01, 0.001)]
    return Lowpass(*edges, *draw.choice(tolerances))


def _relaxed_to(lowpass: Lowpass, attenuation: float) -> dict[str, Specification] | None:
    """Allow the ripple of a window with this attenuation. Below 20 dB there would be almost nothing to design."""
    if attenuation < 20:
        return None
    ripple = 10 ** (-attenuation / 20)
    tolerances = max(ripple, lowpass.pass_tolerance), max(ripple, lowpass.stop_tolerance)
    return {"specification": Lowpass(lowpass.pass_edge, lowpass.stop_edge, *tolerances).specification}


@page.generator("kaiser", title="Meeting a specification with a window", level="examination", editions=2)
def kaiser(draw: Draw) -> Question:
    lowpass = _draw_lowpass(draw)
    ripple = min(lowpass.pass_tolerance, lowpass.stop_tolerance)
    attenuation = -20 * log10(ripple)
    beta = kaiser_beta(attenuation)
    rule = r"0.1102\,(R - 8.7)" if attenuation > 50 else r"0.5842\,(R - 21)^{0.4} + 0.07886\,(R - 21)"
    estimate = (attenuation - 7.95) / (2.285 * pi * lowpass.transition) + 1
    cutoff = round((lowpass.pass_edge + lowpass.stop_edge) / 2, 4)
    taps = _fewest_taps(lowpass)
    return Question(
        f"{lowpass} Design it by the window method.",
        [
            NumberPart("What attenuation $R$, in dB, must the window give?", attenuation, tolerance=0.1),
            NumberPart(
                r"What $\beta$ does Kaiser's formula give for that?", beta, tolerance=0.02, follows={"a": kaiser_beta}
            ),
            DesignPart(
                f"Meet the specification with at most {taps} taps.",
                f"kaiser; taps = {taps}; cutoff = {cutoff:g}pi; beta = {beta:.3f}",
                specification=lowpass.specification,
                max_order=taps - 1,
                methods=["rectangular", "hann", "hamming", "blackman", "kaiser"],
                points=3,
                follows={"a": lambda R: _relaxed_to(lowpass, R)},
            ),
        ],
        hints=[
            "A window leaves about the same ripple on both sides of the edge, so the tighter tolerance decides.",
            rf"For this attenuation, $\beta = {rule}$.",
            r"Put the cutoff in the middle of the transition band. Start from "
            r"$M \approx (R - 7.95)/(2.285\,\Delta\omega) + 1$.",
        ],
        solution=rf"""A window leaves nearly equal ripples in the two bands, so we design for the smaller tolerance:
        $R = -20 \log_{{10}} {ripple:g} = {number(attenuation)}$ dB. Then $$\beta = {rule} = {number(beta)}.$$

        The window smears the edge equally to both sides, so the cutoff goes in the middle, at ${cutoff:g}\pi$. With
        $\Delta\omega = {lowpass.transition:g}\pi$, $$M \approx \frac{{R - 7.95}}{{2.285\,\Delta\omega}} + 1 =
        {estimate:.1f}.$$ That is only an estimate, so we try odd lengths against the tolerance diagram.
        With this $\beta$, the shortest that meets it has {taps} taps.""",
        parameters={"lowpass": lowpass},
    )
