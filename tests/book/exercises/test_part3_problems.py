"""Each answer again, from NumPy and SciPy."""

import re
from itertools import product

import numpy as np
from pytest import approx
from scipy import optimize, signal

from dsplib import Filter, realise
from tests.exercises.support import followed, variants


def problem(name):
    (question,) = variants(f"part3-problems/{name}")
    return question, [part.value for part in question.parts]


def assert_sketch(question, chosen, b, a=1):
    """The chosen sketch, and no other, shows the filter."""
    sketches = {panel.title: panel.marks[0] for panel in question.figure if panel.title.startswith("Sketch")}
    gain = abs(signal.freqz(b, a, np.array(sketches[chosen.option].x), fs=2)[1])
    assert [name for name, curve in sketches.items() if np.allclose(curve.y, gain / gain.max(), atol=1e-3)] == [
        chosen.option
    ]


def test_six_taps():
    _, (points, count, taps, kind) = problem("six-taps")
    assert np.angle(points) / np.pi == approx([1 / 2, 3 / 4, 7 / 8, 15 / 16])
    b = np.poly([*points[:2], *np.conj(points[:2]), -1]).real
    assert taps == approx(b) and count == len(b) and b == approx(b[::-1]) and kind.option == "Type II"

    question, (sketch, lobes, edge, _) = problem("six-taps-judged")
    assert_sketch(question, sketch, b)
    w, response = signal.freqz(b, 1, 2**14, fs=2)
    gain = 20 * np.log10(abs(response) / b.sum() + 1e-12)
    assert lobes == approx(gain[signal.find_peaks(gain)[0]], abs=0.005)
    assert edge == approx(w[np.argmax(gain < -3)], abs=0.0006)
    assert f"{b.sum():.3f}" in question.solution


def test_three_diagrams():
    question, (*sketches, gain) = problem("three-diagrams")
    for plane, sketch, kind in zip(question.figure, sketches, ["bandpass", "lowpass", "bandstop"], strict=False):
        b, a = (
            np.poly(np.repeat(np.add(dots.x, 1j * np.array(dots.y)), [int(count or 1) for count in dots.captions]))
            for dots in plane.marks[1:]
        )
        assert_sketch(question, sketch, b, a)
        assert kind in sketch.reason
        if kind == "lowpass":
            assert gain == approx(b.sum() / a.sum())


def test_opposite_roots():
    _, (zero, pole, _, _, gains, _) = problem("opposite-roots")
    assert zero == approx(np.roots([1, 0.5])) and pole == approx([0.5 * np.exp(1j * np.pi)])
    d, theta = 0.5 * np.exp(0.7j), np.pi * np.array([0, 0.5, 1, 0.23])
    measured = 20 * np.log10(abs(signal.freqz([1, d], [1, -d], 0.7 + theta)[1]))
    assert gains == approx(measured[:3], abs=1e-8) and f"{measured[0]:.3f}" == "9.542"
    assert measured == approx(10 * np.log10((5 + 4 * np.cos(theta)) / (5 - 4 * np.cos(theta))))

    _, responses = problem("opposite-roots-in-time")
    for y, d, x in zip(responses, [0.5j, 0.5, -0.5], [np.eye(8)[0], np.ones(8), np.ones(8)], strict=True):
        assert [complex(y[n]) for n in range(8)] == approx(signal.lfilter([1, d], [1, -d], x))


def test_three_bids():
    for question in variants("part3-problems/three-bids"):
        low, high, delta_p, delta_s = question.parameters["lowpass"]
        kaiser, minimax, order, (products, delay), bid = (part.value for part in question.parts)
        attenuation = -20 * np.log10(delta_s)
        assert np.ceil(kaiser.real) == signal.kaiserord(attenuation, high - low)[0]
        assert order == signal.buttord(low, high, -20 * np.log10(1 - delta_p), attenuation)[0]
        # Kaiser's formula in its other usual form, with the width in cycles per sample.
        assert minimax == approx((-20 * np.log10(np.sqrt(delta_p * delta_s)) - 13) / (7.3 * (high - low)) + 1, abs=0.02)
        taps = signal.remez(int(np.ceil(minimax.real)), [0, low, high, 1], [1, 0], fs=2)
        assert products == len(set(taps)) and delay == approx(signal.group_delay((taps, 1), [0.1])[1][0])
        assert order.real < len(taps) - 1 and len(taps) < kaiser.real
        demands = {"least cost": "Minimax", "few delays": "Butterworth", "no iterative search": "Kaiser window"}
        assert [winner for words, winner in demands.items() if words in question.parts[4].prompt] == [bid.option]


def gain_at(omega, b, a=1):
    return abs(signal.freqz(b, a, [float(omega)])[1][0])


def test_one_zero_known():
    for question in variants("part3-problems/one-zero-known"):
        zeros, taps, kind, delay, gain, survives = (part.value for part in question.parts)
        zero, nulls, tested, passed = question.parameters.values()
        b = np.real(taps)
        assert b == approx(np.poly(zeros).real, abs=1e-8) and np.polyval(b, float(zero)) == approx(0, abs=1e-5)
        assert [gain_at(np.pi * null, b) for null in nulls] == approx([0] * len(nulls), abs=1e-8)
        assert len(b) == 3 + sum(1 if null in (0, 1) else 2 for null in nulls)
        sign, parity = {"Type I": (1, 1), "Type II": (1, 0), "Type III": (-1, 1), "Type IV": (-1, 0)}[kind.option]
        assert b == approx(sign * b[::-1]) and len(b) % 2 == parity
        assert delay == approx(signal.group_delay((b, 1), [0.7])[1][0])
        assert gain == approx(gain_at(np.pi * passed, b)) and gain != 0
        leaks = [gain_at(np.pi * tested, np.round(scale * b)) for scale in np.sqrt(np.arange(2, 30) + 0.1)]
        assert (survives.option == "Yes") == (max(leaks) < 1e-8)


def test_hum():
    for question in variants("part3-problems/hum"):
        mains, fs, radius, bits = question.parameters.values()
        b1, feedback, gain, costs, moved = (part.value for part in question.parts)
        zeros = np.exp(2j * np.pi * mains / fs * np.array([1, -1]))
        b, a = signal.zpk2tf(zeros, radius * zeros, 1)
        assert [b1, *feedback, gain] == approx([b[1], *a[1:], b.sum() / a.sum()])
        assert moved == approx(np.angle(np.roots(np.round(2**bits * b))).max() * fs / (2 * np.pi))
        assert abs(moved - mains) > 0.5
        one, two = (realise(Filter(b, a), form) for form in ("direct-1", "direct-2"))
        if asked := re.search(r"(\d) notches, each in direct form (I+)", question.parts[3].prompt):
            count, section = int(asked[1]), {"I": one, "II": two}[asked[2]]
            assert costs == approx([count * section.products, count * section.delays]) and count * mains < fs / 2
        else:
            assert costs == approx([one.delays, two.delays])


def lattice_output(k1, k2, v0, v1, v2, x):
    g0 = g1 = 0
    for sample in x:
        f1 = sample - k2 * g1
        f0 = f1 - k1 * g0
        g0, g1, g2 = f0, k1 * f0 + g0, k2 * f1 + g1
        yield v0 * g0 + v1 * g1 + v2 * g2


def test_sealed_box():
    n = np.arange(600)
    for question in variants("part3-problems/sealed-box"):
        fs, null, tone, measured = question.parameters.values()
        transform, amplitude, state, lattice = (part.value for part in question.parts)
        b, a = np.array(transform.b, float), np.array(transform.a, float)
        assert len(b) == len(a) == 3
        assert signal.lfilter(b, a, np.ones(600))[[0, 1, -1]] == approx(np.array(measured, float))
        removed, passed = (signal.lfilter(b, a, np.exp(2j * np.pi * float(f) / fs * n))[-1] for f in (null, tone))
        assert abs(removed) < 1e-9 and amplitude == approx(abs(passed))
        assert state == approx(signal.lfilter([1], a, np.ones(600))[-1])
        assert list(lattice_output(*lattice, np.eye(8)[0])) == approx(signal.lfilter(b, a, np.eye(8)[0]))


def steady_output(question, stored):
    """C, K and d, fitted to the output of the filter."""
    bits, tone, offset, size = (question.parameters[name] for name in ("bits", "tone", "offset", "size"))
    h, omega, n = np.divide(stored, 2**bits), np.pi * float(tone), np.arange(40)
    delay = signal.group_delay((h, 1), [omega])[1][0]
    y = signal.lfilter(h, 1, offset + size * np.cos(omega * n))[10:]
    model = np.transpose([np.ones(30), np.cos(omega * (n[10:] - delay))])
    fit = np.linalg.lstsq(model, y)[0]
    assert model @ fit == approx(y, abs=1e-9)
    return [*fit, delay]


def test_stored_taps():
    for question in variants("part3-problems/stored-taps"):
        half, cutoff, is_lowpass, bits = (
            question.parameters[name] for name in ("half", "cutoff", "is_lowpass", "bits")
        )
        stored, output, greatest = (np.real(part.value) for part in question.parts)
        h = signal.firwin(2 * half + 1, float(cutoff), pass_zero=is_lowpass, scale=False)
        assert list(stored) == list(np.round(h * 2**bits))
        assert output == approx(steady_output(question, stored))
        inputs = np.array(list(product([-greatest, greatest], repeat=len(h))))
        assert (inputs @ stored).max() == approx(2**bits)


def test_lost_specification():
    for question in variants("part3-problems/lost-specification"):
        taps, fs = question.parameters.values()
        attenuation, weight, edges = (np.real(part.value) for part in question.parts)
        order = 1 if edges[0] < edges[1] else -1
        bands = [0, *sorted(edges), fs / 2]
        again = signal.remez(5, bands, [1, 0][::order], weight=[1, weight][::order], fs=fs, grid_density=256)
        assert again == approx(taps, abs=1e-4)
        stopband = np.linspace(edges[1], fs / 2 if order == 1 else 0, 2000)
        assert attenuation == approx(-20 * np.log10(abs(signal.freqz(taps, 1, stopband, fs=fs)[1]).max()), abs=1e-3)


def recorder_answers(question, order, cutoff):
    """The attenuations at the passband edge and at the tone, and the sharpest section's denominator."""
    fs, pass_edge, stop_edge, *_, tone = question.parameters.values()
    sos = signal.butter(order, cutoff, "low" if pass_edge < stop_edge else "high", fs=fs, output="sos")
    losses = -20 * np.log10(abs(signal.sosfreqz(sos, [float(pass_edge), tone], fs=fs)[1]))
    return *losses, list(max(sos, key=lambda row: abs(np.roots(row[3:])).max())[4:])


def test_recorder():
    for question in variants("part3-problems/recorder"):
        fs, pass_edge, stop_edge, loss, attenuation, tone = question.parameters.values()
        order, cutoff, at_tone, section = (np.real(part.value) for part in question.parts)
        assert (order, cutoff) == approx(signal.buttord(pass_edge, stop_edge, loss, attenuation, fs=fs))
        at_edge, measured, denominator = recorder_answers(question, int(order), cutoff)
        assert [at_edge, measured, *denominator] == approx([loss, at_tone, *section]) and 0 < tone < fs / 2


def because(question, index, option, wrong_reason=None):
    part = question.parts[index]
    return option, part.reason if wrong_reason is None else part.wrong_reasons[wrong_reason]


def test_the_fixed_problems_follow_through():
    question, _ = problem("six-taps")
    points = np.exp(1j * np.pi * np.array([1 / 3, 2 / 3, 0.8, 0.9]))
    assert followed(question, a=list(points), c="1, 1, 1, 1, 1, 1") == "c"
    assert followed(question, b=5, d=because(question, 3, "Type I", 0)) == "d"
    assert followed(question, c="1, 2, 3, -3, -2, -1", d=because(question, 3, "Type IV", 1)) == "d"

    question, _ = problem("six-taps-judged")
    assert followed(question, b="-27, -27", d=because(question, 3, "Yes")) == "d"

    question, _ = problem("opposite-roots")
    square, kind = question.parts[3].options[3], question.parts[5].options[1]
    assert (
        followed(question, d=because(question, 3, square), e="-9.54, 0, 9.54", f=because(question, 5, kind, 0)) == "ef"
    )

    question, _ = problem("opposite-roots-in-time")
    assert followed(question, a="2 (j/2)^n u[n]", b="(4 - 2 (1/2)^n) u[n]", c="(4/3 + (2/3) (-1/2)^n) u[n]") == "bc"


def test_a_wrong_estimate_is_followed():
    question = variants("part3-problems/three-bids", 1)[0]
    assert followed(question, b=200.4, d="101, 100", e=because(question, 4, "Kaiser window")) == "de"
    question = next(one for one in variants("part3-problems/three-bids", 2) if one.parts[4].answer == "Butterworth")
    assert followed(question, c=200, e=because(question, 4, "Minimax")) == "e"


def test_wrong_zeros_are_followed():
    question = next(one for one in variants("part3-problems/one-zero-known", 1) if one.parameters["nulls"] == [0])
    # (1 − 7z⁻¹)(1 − z⁻¹/7), with the zero at 1 forgotten.
    later = {"c": because(question, 2, "Type I"), "d": 1, "e": "64/7", "f": because(question, 5, "No")}
    assert followed(question, a="7, 1/7", b="1, -50/7, 1", **later) == "bcdef"
    assert followed(question, a="7, 1/7", **later) == followed(question, b="1, -50/7, 1", **later) == "cdef"


def test_a_wrong_notch_is_followed():
    question = variants("part3-problems/hum", 2)[0]
    _, fs, radius, bits = question.parameters.values()
    zeros = np.exp([2.9j, -2.9j])
    b, a = signal.zpk2tf(zeros, radius * zeros, 1)
    moved = abs(np.angle(np.roots(np.round(2**bits * b)))).max() * fs / (2 * np.pi)
    assert followed(question, a=b[1], b=list(a[1:]), e=moved) == "be"
    assert followed(question, a=-1, b="-1, 0.5", c=2) == "c"


def test_a_wrong_box_is_followed():
    question, b, a = variants("part3-problems/sealed-box")[0], [7, 14, 7], [1, -1, 0.5]
    amplitude = gain_at(2 * np.pi * question.parameters["tone"] / question.parameters["fs"], b, a)
    # Seven times the example of the chapter on structures.
    wrong = "7(1 + 2z^-1 + z^-2)/(1 - z^-1 + z^-2/2)"
    assert followed(question, a=wrong, b=amplitude, d="-2/3, 1/2, 35/2, 21, 7") == "bd"
    assert followed(question, a=wrong, c=2) == "c"


def test_wrong_stored_taps_are_followed():
    question, stored = variants("part3-problems/stored-taps")[0], [-3, 5, 20, 41, 20, 5, -3]
    greatest = 2 ** question.parameters["bits"] / 97
    assert followed(question, a=stored, b=list(np.round(steady_output(question, stored), 9)), c=greatest) == "bc"


def test_a_wrong_ripple_is_followed():
    question = variants("part3-problems/lost-specification")[0]
    taps, fs = question.parameters.values()
    f, response = signal.freqz(taps, 1, 2**14, fs=fs, include_nyquist=True)
    amplitude = (response * np.exp(4j * np.pi * f / fs)).real
    delta_p, delta_s = amplitude.max() - 1, 10 ** (-12 / 20)
    edges = [f[abs(amplitude - level).argmin()] for level in (1 - delta_p, delta_s)]
    assert followed(question, a=12, b=delta_p / delta_s, c=edges) == "bc"
    assert followed(question, a=12, c=edges) == "c"


def test_a_wrong_order_is_followed():
    question = variants("part3-problems/recorder")[0]
    _, pass_edge, _, loss, *_ = question.parameters.values()
    cutoff = optimize.brentq(lambda f: recorder_answers(question, 2, f)[0] - loss, pass_edge / 3, 1.9 * pass_edge)
    _, at_tone, section = recorder_answers(question, 2, cutoff)
    assert followed(question, a=2, b=cutoff, c=at_tone, d=section) == "bcd"
    assert followed(question, a=2, c=at_tone, d=section) == "cd"
    _, at_tone, section = recorder_answers(question, int(question.parts[0].value.real), pass_edge)
    assert followed(question, b=pass_edge, c=at_tone, d=section) == "cd"
