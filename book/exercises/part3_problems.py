"""The problems of Part III. Those that draw on several chapters are in the modules `_part3_*`."""

from cmath import phase, rect
from collections.abc import Callable, Sequence
from math import log10, pi
from typing import TYPE_CHECKING

from dsplib import Filter
from dsplib.exercises import ChoicePart, ListPart, NumberPart, Page, PointsPart, Question, SignalPart
from dsplib.explorers import z_plane

from . import _part3_designs as designs
from ._following import yes_or_no
from ._part3_examination import recorder, sealed_box
from ._part3_examination_fir import lost_specification, stored_taps
from ._part3_one_zero import one_zero_known
from ._part3_taps import TYPES, linear_phase_type, taps_from_zeros
from ._sketches import sketch_names, sketches

if TYPE_CHECKING:
    from dsplib import Signal

page = Page("notebooks/part3-filter-design/problems", "Problems for Part III")


def _pair(radius: float, angle: float) -> list[complex]:
    return [rect(radius, angle), rect(radius, -angle)]


def _fir(zeros: list[complex]) -> Filter:
    return Filter.from_zpk(zeros, [0] * len(zeros), 1)


@page.fixed("six-taps", title="Problem 1A. From zeros to taps", level="standard")
def six_taps() -> Question:
    even_length, even_order = (
        "The taps are symmetric, and even in number.",
        "The taps are symmetric, and the order is even.",
    )
    antisymmetric = "A zero at $-1$ makes it antisymmetric."
    reasons = dict(zip(TYPES, [even_order, even_length, antisymmetric, antisymmetric], strict=True))

    def taps_for(points: Sequence[complex]) -> list[complex]:
        first, second, *_ = sorted(map(complex, points), key=lambda point: abs(phase(point)))
        return taps_from_zeros([first, second, first.conjugate(), second.conjugate(), -1])

    def type_of(taps: Sequence[complex]) -> tuple[str, str] | None:
        kind = linear_phase_type(taps)
        return (kind, reasons[kind]) if kind else None

    return Question(
        r"""Let $z_k = e^{j\pi(1 - 2^{-k})}$. A causal FIR filter with $h[0] = 1$ has five zeros: $z_1$, $z_2$, their
        conjugates, and $-1$.""",
        [
            PointsPart(
                "Plot $z_k$ for $k = 1, 2, 3, 4$.",
                [rect(1, pi * (1 - 2**-k)) for k in range(1, 5)],
                place="zero",
                reach=1.25,
                tolerance=0.09,
            ),
            NumberPart("How many taps has the filter?", 6),
            ListPart(
                "Give the taps.",
                "1, 1 + sqrt(2), 2 + sqrt(2), 2 + sqrt(2), 1 + sqrt(2), 1",
                points=2,
                follows={"a": taps_for},
            ),
            ChoicePart(
                "Which type of linear phase does it have?",
                "Type II",
                options=TYPES,
                reason=even_length,
                wrong_reasons=[even_order, antisymmetric],
                follows={"b": lambda count: ("Type I", even_order) if count % 2 else "Type II", "c": type_of},
            ),
        ],
        hints=[
            r"Each point halves the angle that remains to $\pi$.",
            r"The zeros $e^{\pm j\theta}$ make the real factor $1 - 2\cos\theta\,z^{-1} + z^{-2}$.",
        ],
        solution=r"""The points lie on the unit circle at $\pi/2$, $3\pi/4$, $7\pi/8$ and $15\pi/16$, and crowd towards
        $-1$. Five zeros make a polynomial of degree 5, with six taps:
        $$H(z) = (1 + z^{-2})(1 + \sqrt2\,z^{-1} + z^{-2})(1 + z^{-1}).$$ The first two factors multiply to give the
        coefficients $1, \sqrt2, 2, \sqrt2, 1$. The last adds this list to itself, delayed by one:
        $$1,\; 1 + \sqrt2,\; 2 + \sqrt2,\; 2 + \sqrt2,\; 1 + \sqrt2,\; 1.$$ These are symmetric and even in number, so
        the filter is of Type II, with a delay of 2.5 samples. The zero at $-1$ is the one that this type must have.""",
    )


@page.fixed("six-taps-judged", title="Problem 1B. Is it any good?", level="examination")
def six_taps_judged() -> Question:
    ours = [*_pair(1, pi / 2), *_pair(1, 3 * pi / 4), -1]
    return Question(
        r"""The filter of Problem 1A has zeros at $\pm j$, $e^{\pm j3\pi/4}$ and $-1$. Sketch its magnitude, and compare
        with the sketches here. You will need a calculator, or the explorer, for the measurements.""",
        [
            ChoicePart(
                "Which sketch is it?",
                "Sketch 2",
                options=sketch_names(3),
                reason=r"It is a lowpass, with nulls at $\pi/2$, $3\pi/4$ and $\pi$.",
                wrong_reasons=[
                    r"It is a highpass, since its zeros lie towards $\pi$.",
                    r"Its nulls are evenly spaced, all the way from 0 to $\pi$.",
                ],
            ),
            ListPart(
                r"Give the heights of the two side lobes, in order, in dB relative to the gain at $\omega = 0$.",
                [-27.46, -32.78],
                tolerance=0.5,
                points=2,
            ),
            NumberPart(r"Where is the gain 3 dB down? Give $\omega/\pi$.", 0.191, tolerance=0.006),
            ChoicePart(
                "Is it an equiripple lowpass?",
                "No",
                options=["Yes", "No"],
                reason="It depends on whether the peaks of the error are equal.",
                wrong_reasons=[
                    "It depends on whether the phase is linear in the passband.",
                    "It depends on whether all the zeros are on the unit circle.",
                ],
                follows={"b": lambda lobes: yes_or_no(abs(lobes[0] - lobes[1]) < 0.5)},
            ),
        ],
        hints=[
            r"Take out the delay. A pair $e^{\pm j\theta}$ contributes $2(\cos\omega - \cos\theta)$ to the amplitude.",
            "Each side lobe peaks a little to the left of the midpoint between its nulls.",
        ],
        solution=r"""Without the delay of 2.5 samples, the three factors give
        $$A(\omega) = 2\cos\omega\,(2\cos\omega + \sqrt2)\,2\cos\frac{\omega}{2}.$$ This is $8 + 4\sqrt2 = 13.657$ at
        $\omega = 0$, and vanishes at $\pi/2$, $3\pi/4$ and $\pi$: the lowpass of Sketch 2.

        Searching between the nulls finds side lobes of $-27.46$ dB and $-32.78$ dB. They differ, so the filter is not
        equiripple.

        It is a poor lowpass. Every zero has been spent on the stopband, and none holds the passband flat. The gain
        droops from the start, and is 3 dB down by $0.191\pi$, yet the first null is as far away as $0.5\pi$.""",
        figure=sketches(_fir([-zero for zero in ours]), _fir(ours), Filter([1] * 6)),
    )


@page.fixed("three-diagrams", title="Problem 2. Three diagrams", level="standard")
def three_diagrams() -> Question:
    diagrams: dict[str, tuple[list[complex], list[complex]]] = {
        "P": ([1, 1, -1, -1], [0.8j, -0.8j] * 2),
        "Q": ([-1] * 3, [0.5, 0.5, 0]),
        "R": (_pair(1, 2 * pi / 3) * 2, _pair(0.6, 2 * pi / 3) * 2),
    }
    p, q, r = (Filter.from_zpk(zeros, poles, 1) for zeros, poles in diagrams.values())
    highpass, notch = (
        Filter.from_zpk([1] * 3, [-0.5, -0.5, 0], 1),
        Filter.from_zpk(_pair(1, pi / 3), _pair(0.7, pi / 3), 1),
    )
    peak = Filter.from_zpk([1, -1], _pair(0.8, pi / 4), 1)
    kinds = [f"It is a {kind} filter." for kind in ("lowpass", "highpass", "bandpass", "bandstop")]

    def match(name: str, sketch: int, kind: int) -> ChoicePart:
        return ChoicePart(
            f"Which sketch is {name}, and what kind of filter is it?",
            f"Sketch {sketch}",
            options=sketch_names(6),
            reason=kinds[kind],
            wrong_reasons=kinds[:kind] + kinds[kind + 1 :],
        )

    planes = [z_plane(d, c, reach=1.4, title=f"Filter {name}", span=2, height=15) for name, (c, d) in diagrams.items()]
    return Question(
        """Each diagram shows a causal filter with $h[0] = 1$. A number beside a root is its multiplicity. Sketch each
        magnitude, and then find it among the six sketches.""",
        [
            match("P", 4, 2),
            match("Q", 6, 0),
            match("R", 2, 3),
            NumberPart(r"The poles of Q lie at $\frac12$ and 0. Find its gain at $\omega = 0$.", 32),
        ],
        hints=[
            "Mark the nulls first: they are the zeros on the unit circle. Then raise the curve near each pole.",
            "A root of multiplicity $m$ contributes its distance to the power $m$.",
        ],
        solution=r"""**P** has double zeros at $\pm 1$, which remove both $\omega = 0$ and $\pi$, and double poles close
        to $\pm j$. It is a bandpass centred on $\pi/2$: Sketch 4.

        **Q** has a triple zero at $-1$, which presses the gain flat against 0 near $\pi$, and a double pole that lifts
        it near $\omega = 0$. The pole at the origin has no effect on the gain. It is a lowpass, Sketch 6, and its gain
        at 0 is $2^3/(\frac12)^2 = 32$.

        **R** has double zeros on the circle at $\pm 2\pi/3$, with double poles behind them. Far from that angle, the
        distances nearly cancel. It is a bandstop, Sketch 2. A double zero rounds the bottom of the notch, where a
        simple one would leave a sharp corner.""",
        figure=[*planes, *sketches(highpass, r, peak, p, notch, q)],
    )


_SHELF = r"""A causal filter has $$H(z) = \frac{1 - cz^{-1}}{1 - dz^{-1}}, \quad d = \tfrac12 e^{j\phi}, \quad
c = -d.$$"""


@page.fixed("opposite-roots", title="Problem 3A. A pole opposite a zero", level="examination")
def opposite_roots() -> Question:
    most = 20 * log10(3)
    identity = r"$1 + r^2 - 2r\cos\theta$"
    combinations: dict[str, Callable[[float, float], float]] = {
        "plus the denominator's": lambda above, below: above + below,
        "minus the denominator's": lambda above, below: above - below,
        "divided by the denominator's": lambda above, below: above / below,
    }
    squares: dict[str, Callable[[float, float], float]] = {
        "$1 - r^2$": lambda r, cosine: 1 - r**2,
        r"$1 + r^2 - r\cos\theta$": lambda r, cosine: 1 + r**2 - r * cosine,
        identity: lambda r, cosine: 1 + r**2 - 2 * r * cosine,
        r"$1 + r^2 + 2r\cos\theta$": lambda r, cosine: 1 + r**2 + 2 * r * cosine,
    }
    kinds = [r"Lowpass for $\phi = 0$, highpass for $\pi$", r"Highpass for $\phi = 0$, lowpass for $\pi$", "All-pass"]
    reasons = [
        "The gain is greatest at the angle of the pole.",
        "The gain is greatest at the angle of the zero.",
        "The pole and the zero are equally far from the origin.",
    ]

    def gains_by(combination: str, square: str) -> list[float]:
        decibels = ([10 * log10(squares[square](r, cosine)) for r in (-0.5, 0.5)] for cosine in (1, 0, -1))
        return [combinations[combination](above, below) for above, below in decibels]

    def kind_from(gains: Sequence[float]) -> tuple[str, str]:
        index = 0 if gains[0] > gains[2] else 1 if gains[0] < gains[2] else 2
        return kinds[index], reasons[index]

    return Question(
        rf"{_SHELF} Draw its poles and zeros for $\phi = 0$ and $\phi = \pi$, and derive its gain in decibels.",
        [
            PointsPart(r"For $\phi = 0$, the pole is shown. Place the zero.", [-0.5], place="zero", poles=[0.5]),
            PointsPart(r"For $\phi = \pi$, place the pole.", [-0.5], place="pole"),
            ChoicePart(
                "In decibels, the gain is the numerator's gain",
                "minus the denominator's",
                options=list(combinations),
                reason="The logarithm turns products into sums, and quotients into differences.",
                wrong_reasons=[
                    "Decibels are proportional to the gain, so they combine as gains do.",
                    "The size of a sum of complex numbers is the sum of their sizes.",
                ],
            ),
            ChoicePart(
                r"For real $r$, $|1 - re^{j\theta}|^2$ equals",
                identity,
                options=list(squares),
                reason=r"It is $(1 - re^{j\theta})(1 - re^{-j\theta})$.",
                wrong_reasons=[r"It is $(1 - re^{j\theta})^2$.", r"It is $(1 - re^{j\theta})(1 + re^{-j\theta})$."],
            ),
            ListPart(
                r"Give the gain in dB at $\omega = \phi$, $\phi + \pi/2$ and $\phi + \pi$.",
                [most, 0, -most],
                tolerance=0.05,
                points=2,
                follows={"cd": lambda combination, square: gains_by(combination.option, square.option)},
            ),
            ChoicePart(
                "What kind of filter is it?",
                kinds[0],
                options=kinds,
                reason=reasons[0],
                wrong_reasons=reasons[1:],
                follows={"e": kind_from},
            ),
        ],
        hints=[
            "The squared size of a complex number is that number times its conjugate.",
            r"Put $\theta = \phi - \omega$, with $r = \frac12$ for the pole and $r = -\frac12$ for the zero.",
        ],
        solution=r"""For $\phi = 0$ the pole is at $\frac12$ and the zero at $-\frac12$. For $\phi = \pi$ they change
        places. Either way the ROC is $|z| > \frac12$, and the filter is stable.

        The logarithm of a product is a sum, so the decibels of the factors add, with a minus sign for a pole:
        $$20\log_{10}|H| = 10\log_{10}|1 - ce^{-j\omega}|^2 - 10\log_{10}|1 - de^{-j\omega}|^2.$$ Each term has the form
        $$|1 - re^{j\theta}|^2 = (1 - re^{j\theta})(1 - re^{-j\theta}) = 1 + r^2 - 2r\cos\theta.$$ Here
        $\theta = \phi - \omega$, with $r = -\frac12$ above and $r = \frac12$ below. Multiply both by 4, and the gain is
        $$10\log_{10}\frac{5 + 4\cos(\omega - \phi)}{5 - 4\cos(\omega - \phi)} \text{ dB}.$$ It is
        $10\log_{10} 9 = 9.542$ dB at $\omega = \phi$, 0 dB a quarter of a turn away, and $-9.542$ dB at $\phi + \pi$.
        So $\phi = 0$ gives a lowpass, and $\phi = \pi$ a highpass.""",
        proof=True,
    )


def _step_response(h: "Signal", turn: complex) -> "Signal":
    """Multiplying d by `turn` multiplies h[n] by its n-th power. The step response is the running sum of that."""
    return h.modulate(turn).convolve(h.term(first=0))


@page.fixed("opposite-roots-in-time", title="Problem 3B. The same filter in time", level="examination")
def opposite_roots_in_time() -> Question:
    return Question(
        _SHELF,
        [
            SignalPart(r"Find $h[n]$ for general $d$, and enter it for $\phi = \pi/2$.", "2 (j/2)^n u[n] - delta[n]"),
            SignalPart(
                r"Find the step response for $\phi = 0$.",
                "(3 - 2*2^(-n)) u[n]",
                follows={"a": lambda h: _step_response(h, -1j)},
            ),
            SignalPart(
                r"Find the step response for $\phi = \pi$.",
                "(1/3 + (2/3) (-1/2)^n) u[n]",
                follows={"a": lambda h: _step_response(h, 1j)},
            ),
        ],
        hints=[
            "The degrees above and below are equal, so divide first.",
            "The step response is the running sum of $h[n]$. It should start at $h[0]$, and settle at $H(1)$.",
        ],
        solution=r"""Since $1 + dz^{-1} = 2 - (1 - dz^{-1})$, we have $H(z) = 2/(1 - dz^{-1}) - 1$, and
        $$h[n] = 2d^n u[n] - \delta[n].$$ For $\phi = \pi/2$, put $d = j/2$. For $n \ge 0$ the running sum is
        $$s[n] = 2\,\frac{1 - d^{n+1}}{1 - d} - 1.$$ With $d = \frac12$ this is $3 - 2 \cdot 2^{-n}$, which climbs
        smoothly from 1 to 3. With $d = -\frac12$ it is $\frac13 + \frac23 (-\frac12)^n$, which starts at 1 and rings
        down to $\frac13$. The final values are the gains at $\omega = 0$, namely $\pm 9.542$ dB.""",
    )


page.generator("three-bids", title="Problem 5. Three bids for one job", level="examination", editions=2)(
    designs.three_bids
)
page.generator("one-zero-known", title="Problem 6. A filter from one zero", level="examination", editions=2)(
    one_zero_known
)
page.generator("hum", title="Problem 7. Mains hum on a small processor", level="examination", editions=2)(designs.hum)

for _name, _title, _function in [
    ("sealed-box", "Examination problem 1. A filter from measurements", sealed_box),
    ("stored-taps", "Examination problem 2. A window design in fixed point", stored_taps),
    ("lost-specification", "Examination problem 3. The lost specification", lost_specification),
    ("recorder", "Examination problem 4. From a data sheet to a section", recorder),
]:
    page.generator(_name, title=_title, level="examination")(_function)
