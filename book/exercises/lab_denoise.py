"""Exercises of the denoising lab."""

from fractions import Fraction
from math import log10, pi

from dsplib import Specification
from dsplib.exercises import ChoicePart, DesignPart, Draw, NumberPart, Page, Question, number

from ._following import yes_or_no
from ._writing import times_pi

page = Page("notebooks/part3-filter-design/lab-denoise", "Lab: rescue a recording")

BIN_TO_HERTZ = page.mistake(
    "dft-bin-to-hertz",
    "The bins of a DFT span the whole sampling rate",
    "Your frequency is half what it should be. The bins go once round the whole unit circle, not half of it.",
)
REMOVES_ANY_NOISE = page.mistake(
    "filter-removes-any-noise",
    "No filter removes noise that shares the signal's band",
    "Think of one frequency at which there is both music and noise. Can the filter give them different gains?",
)


def _draw_rate_and_frequency(draw: Draw) -> tuple[int, int]:
    """Return a sampling rate, and a frequency that is a simple fraction of it."""
    pairs = [
        (fs, hertz)
        for fs in (8000, 12_000, 16_000, 24_000, 32_000, 48_000)
        for hertz in (1000, 1200, 1500, 1600, 2000, 2400, 3000, 3600, 4000, 5000, 6000)
        if 2 * hertz < fs and Fraction(2 * hertz, fs).denominator <= 16
    ]
    return draw.choice(pairs)


@page.generator("read-the-dft", title="Reading a DFT", level="quick check", editions=2)
def read_the_dft(draw: Draw) -> Question:
    if draw.edition == 1:
        fs, seconds = draw.choice([8000, 16_000, 48_000]), draw.choice([2, 4, 5])
        hertz = draw.choice([1200, 2400, 3000])
    else:
        (fs, hertz), seconds = _draw_rate_and_frequency(draw), draw.choice([2, 3, 4, 5, 8, 10])
    length, k, multiple = fs * seconds, hertz * seconds, Fraction(2 * hertz, fs)
    angle = times_pi(multiple)
    return Question(
        f"""A recording has {length:,} samples, taken {fs:,} times a second. In its {length:,}-point DFT, a plateau of
        noise begins at bin $k = {k}$.""",
        [
            NumberPart("What frequency is that, in hertz?", hertz, mistakes={BIN_TO_HERTZ: hertz // 2}),
            NumberPart(
                "And in rad/sample?",
                angle,
                mistakes={BIN_TO_HERTZ: angle / 2},
                follows={"a": lambda f: 2 * pi * f / fs},
            ),
            NumberPart("The plateau goes on past the middle of the DFT. At which bin does it end?", length - k),
        ],
        hints=[
            r"Bin $k$ of an $L$-point DFT is the DTFT at $\omega = 2\pi k/L$.",
            "The DFT of a real signal has $|X[L-k]| = |X[k]|$.",
        ],
        solution=rf"""The bins are $f_s/L = {number(Fraction(1, seconds))}$ Hz apart, so bin {k} is at {hertz} Hz. That
        is $\omega = 2\pi \cdot {k}/{length} = {angle}$. The upper half of the DFT mirrors the lower, so the plateau
        ends at bin ${length} - {k} = {length - k}$.""",
        parameters={"fs": fs, "length": length, "bin": k},
    )


def _for_the_recording(delta_s: float) -> Specification:
    return Specification.lowpass(0.25 * pi, 0.3125 * pi, 0.01, delta_s)


@page.fixed("design", title="A filter for the recording", level="standard")
def design() -> Question:
    return Question(
        r"""At 16,000 samples a second, keep the gain within 0.01 of 1 up to 2,000 Hz, and at least 60 dB down from
        2,500 Hz on.""",
        [
            NumberPart(r"What is the stopband tolerance $\delta_s$?", 0.001),
            DesignPart(
                r"Meet the specification with at most 101 taps. Give any cutoff in rad/sample.",
                "minimax; taps = 101; weight = 10",
                specification=_for_the_recording(0.001),
                max_order=100,
                methods=["rectangular", "hann", "hamming", "blackman", "kaiser", "minimax"],
                points=3,
                # A tolerance above 0.1 would leave almost nothing to design.
                follows={
                    "a": lambda delta_s: {"specification": _for_the_recording(delta_s)} if delta_s <= 0.1 else None
                },
            ),
            NumberPart("By how many milliseconds does a symmetric filter of 101 taps delay the music?", 3.125),
        ],
        hints=[
            r"The edges are at $0.25\pi$ and $0.3125\pi$. How many taps does Kaiser's formula ask for?",
            "A window makes equal ripples in the two bands. Which method can let the passband's be ten times larger?",
        ],
        solution=r"""An attenuation of 60 dB is $\delta_s = 10^{-60/20} = 0.001$. A window must hold that ripple in both
        bands, and across a transition of $0.0625\pi$ Kaiser's formula asks for about 117 taps, which is too many.

        The minimax design can spend the passband's looser tolerance. With the stopband weighted by
        $\delta_p/\delta_s = 10$, its 101 taps have ripples of 0.0042 and 0.00042, well within the limits.

        The delay is $(101 - 1)/2 = 50$ samples, and $50/16000$ of a second is 3.125 ms.""",
    )


_MORE_TAPS = "More taps give a deeper stopband, which removes the rest of the noise."


def _ten_times_the_taps() -> ChoicePart:
    return ChoicePart(
        "Would ten times the taps make the result much cleaner?",
        "No",
        options=["Yes", "No"],
        reason="The noise that gets through the filter lies at the same frequencies as the music.",
        wrong_reasons=[_MORE_TAPS, "The longer delay would add as much error as the taps remove."],
        mistakes=[(REMOVES_ANY_NOISE, "Yes"), (REMOVES_ANY_NOISE, _MORE_TAPS)],
    )


def _another_filter(can_improve: bool) -> ChoicePart:
    deeper = "It depends on whether we can afford more taps, which remove any noise."
    return ChoicePart(
        "Could another filter raise the SNR by 2 dB or more, and still leave the music unchanged?",
        yes_or_no(can_improve),
        options=["Yes", "No"],
        reason="It depends on whether any noise is left at frequencies that have no music.",
        wrong_reasons=[deeper, "It depends on whether the noise is still stronger than the music."],
        mistakes=[(REMOVES_ANY_NOISE, slip) for slip in ([deeper] if can_improve else ["Yes", deeper])],
    )


@page.generator("white-noise", title="When the noise is white", level="examination", editions=2)
def white_noise(draw: Draw) -> Question:
    if draw.edition == 1:
        fs, cutoff = draw.choice([16_000, 32_000, 48_000]), draw.choice([1000, 2000, 4000])
        top, kept = cutoff, "all the music and nothing above it"
    else:
        fs, cutoff = _draw_rate_and_frequency(draw)
        top, kept = cutoff // draw.choice([1, 2]), f"everything up to {cutoff:,} Hz and nothing above that"
    before = draw.choice(draw.by_edition([-5, 5, 10], [-10, -5, -3, 3, 5, 10, 12, 15]))
    share = Fraction(2 * cutoff, fs)
    after = before - 10 * log10(share)
    remainder = (
        "The noise that remains lies at the same frequencies as the music. No filter that leaves the music unchanged "
        "can reduce it, however many taps it has."
        if top == cutoff
        else f"The noise between {top:,} Hz and {cutoff:,} Hz gets through, but there is no music there. A cutoff of "
        f"{top:,} Hz would halve the noise's power, and raise the SNR by another 3 dB."
    )
    return Question(
        f"""Music with nothing above {top:,} Hz is recorded at {fs:,} samples a second in white noise, whose power is
        spread evenly over all frequencies. The SNR is ${before}$ dB. An ideal lowpass filter keeps
        {kept}.""",
        [
            NumberPart("What fraction of the noise's power gets through?", share, mistakes={REMOVES_ANY_NOISE: 0}),
            NumberPart(
                "What is the SNR afterwards, in dB?",
                after,
                tolerance=0.1,
                points=2,
                follows={"a": lambda passed: before - 10 * log10(passed)},
            ),
            _ten_times_the_taps() if draw.edition == 1 else _another_filter(top < cutoff),
        ],
        hints=[
            "The noise fills the band from 0 to half the sampling rate.",
            r"A ratio of powers is $10\log_{10}$ of that ratio in decibels.",
        ],
        solution=rf"""The noise fills 0 to {fs // 2:,} Hz evenly, so the filter passes
        ${cutoff}/{fs // 2} = {number(share)}$ of its power. The music is unchanged, so the SNR rises by
        $10\log_{{10}} {number(1 / share)} = {after - before:.1f}$ dB, to ${after:.1f}$ dB.

        {remainder}""",
        parameters={"fs": fs, "top": top, "cutoff": cutoff, "before": before},
    )
