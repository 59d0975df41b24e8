"""Each answer again, from SciPy."""

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import Draw
from tests.exercises.support import followed, mark_part, meets, variants


def truncated(taps, cutoff, window="boxcar"):
    return signal.firwin(taps, float(cutoff), window=window, scale=False)


def test_truncate():
    for question in variants("windows/truncate"):
        taps = question.parameters["taps"]
        h = truncated(taps, question.parameters["cutoff"])
        assert question.parts[0].value == approx(h[taps // 2 :][:3])
        first_null = np.abs(np.angle(np.roots(np.ones(taps)))).min()
        assert question.parts[1].value == approx(2 * first_null)


def test_more_taps():
    def measured(taps, gain):
        w, response = signal.freqz(gain * truncated(taps, 0.5), worN=2**15)
        peak = np.abs(response).argmax()
        return abs(response[peak]) - gain, np.pi / 2 - w[peak]

    for question in variants("windows/more-taps"):
        first, second, gain = (question.parameters[name] for name in ("first", "second", "gain"))
        (_, before), (overshoot, after) = measured(first, gain), measured(second, gain)
        assert mark_part(question, 0, overshoot).status == "right"
        change = f"{round(before / after)} times narrower" if after < before else f"{round(after / before)} times wider"
        assert question.parts[1].value.option == f"About {change}"


def designs_and_errors(question, cutoff):
    """The tapered design, and the squared errors of the truncated and the tapered one, by integration."""
    window = question.parameters["window"].lower().replace("triangular", "bartlett")
    plain, tapered = truncated(question.parameters["truncated_taps"], cutoff), truncated(7, cutoff, window)[1:-1]
    w = (np.arange(12_000) + 0.5) * np.pi / 12_000
    amplitudes = (np.cos(np.outer(w, np.arange(len(h)) - len(h) // 2)) @ h for h in (plain, tapered))
    return tapered, *(2 * np.pi * np.mean((A - (w < np.pi * cutoff)) ** 2) for A in amplitudes)


def better(plain, taper):
    return "The truncated one" if plain < taper else "The tapered one"


def test_price_of_a_taper():
    for question in variants("windows/price-of-a-taper"):
        tapered, plain, taper = designs_and_errors(question, question.parameters["cutoff"])
        assert question.parts[0].value == approx(tapered[3:], abs=1e-9)
        assert question.parts[1].value.option == better(plain, taper)
        assert question.parts[2].value == approx(abs(taper - plain), rel=1e-5)


def test_the_errors_follow_from_taps_for_another_cutoff():
    seen = set()
    for question in variants("windows/price-of-a-taper"):
        tapered, plain, taper = designs_and_errors(question, 0.45)
        choice, option = question.parts[1], better(plain, taper)
        letters = followed(question, a=tapered[3:], b=(option, choice.reason), c=abs(taper - plain))
        assert letters == ("c" if option == choice.answer else "bc")
        seen.add(letters)
    assert "bc" in seen


def test_write_it():
    (question,) = variants("windows/write-it")
    assert mark_part(question, 0, lambda N, cutoff: truncated(2 * N + 1, cutoff / np.pi, "hamming")).status == "right"
    part, names = question.parts[0], {}
    exec(part.text, names)
    for N, cutoff in (part.random_case(Draw("case", seed)) for seed in range(20)):
        assert names["lowpass"](N, cutoff) == approx(truncated(2 * N + 1, cutoff / np.pi, "hamming"))


def test_kaiser():
    for question in variants("windows/kaiser"):
        lowpass = question.parameters["lowpass"]
        attenuation, beta, design = (part.value for part in question.parts)
        assert 10 ** (-attenuation.real / 20) == approx(min(lowpass.pass_tolerance, lowpass.stop_tolerance))
        assert beta == approx(signal.kaiser_beta(attenuation.real))
        (taps,), (cutoff,), (beta,) = design.settings.values()
        assert meets(lowpass, truncated(int(taps), cutoff / np.pi, ("kaiser", beta)))
        assert not any(meets(lowpass, truncated(M, cutoff / np.pi, ("kaiser", beta))) for M in range(3, int(taps), 2))
        rounded = f"kaiser; taps = {taps}; cutoff = {cutoff}; beta = {beta:.3g}"
        assert mark_part(question, 2, rounded).status == "right", "three figures of β must be enough"


def test_kaiser_follows_from_too_little_attenuation():
    for question in variants("windows/kaiser"):
        (taps,), (cutoff,), _ = question.parts[2].value.settings.values()
        beta = signal.kaiser_beta(23)
        design = f"kaiser; taps = {taps}; cutoff = {cutoff}; beta = {beta}"
        lowpass, h = question.parameters["lowpass"], truncated(int(taps), cutoff / np.pi, ("kaiser", beta))
        is_enough = meets(lowpass._replace(pass_tolerance=10 ** (-23 / 20), stop_tolerance=10 ** (-23 / 20)), h)
        assert followed(question, a=23, b=beta, c=design) == ("bc" if is_enough and not meets(lowpass, h) else "b")
        assert followed(question, a=3, c=design) == ""
