"""Each answer again, from SciPy."""

import numpy as np
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, mark_part, variants


def test_mean():
    for question in variants("classic-iir/mean"):
        length, total, radius = (question.parameters[name] for name in ("length", "total", "radius"))
        mean, lag = (part.value for part in question.parts)
        assert np.fft.fft(np.full(length, mean))[0] == approx(float(total))
        ramp = np.arange(30_000.0)
        assert lag == approx(ramp[-1] - signal.lfilter([1 - radius], [1, -radius], ramp)[-1])


def test_linear_phase():
    (question,) = variants("classic-iir/linear-phase")
    assert question.parts[0].value == approx(np.roots(np.convolve([1, -0.8], [-0.8, 1])).max())
    assert question.parts[1].value == approx(signal.filtfilt([0.2], [1, -0.8], (-1.0) ** np.arange(401))[200])


def test_hum():
    for question in variants("classic-iir/hum"):
        tone, fs, width = (question.parameters[name] for name in ("tone", "fs", "width"))
        b, a = signal.iirnotch(tone, tone / width, fs=fs)
        assert question.parts[0].value == approx(np.angle(np.roots(b)).max())
        assert mark_part(question, 1, list(np.roots(b))).status == "right"
        assert mark_part(question, 2, np.sqrt(a[2])).status == "right"


def test_resonator():
    for question in variants("classic-iir/resonator"):
        radius, angle = question.parameters["radius"], question.parameters["angle"]
        a = np.poly(radius * np.exp([1j * angle, -1j * angle])).real
        assert question.parts[0].value == approx(a[1:])
        assert abs(signal.freqz(question.parts[1].value, a, [angle])[1]) == approx(1)
        w, response = signal.freqz(1, a, 2**14)
        assert question.parts[2].value == approx(w[abs(response).argmax()], abs=2e-4)


def test_a_pole_inside_the_circle_is_followed():
    (question,) = variants("classic-iir/linear-phase")
    choice = question.parts[2]
    assert followed(question, a="-0.8", c=(choice.options[0], choice.wrong_reasons[1])) == "c"


def test_half_the_angle_is_followed():
    for question in variants("classic-iir/hum", 2)[:3]:
        tone, fs, width = (question.parameters[name] for name in ("tone", "fs", "width"))
        b, a = signal.iirnotch(tone, tone / width, fs=2 * fs)
        assert followed(question, a=np.pi * tone / fs, b=list(np.roots(b)), c=np.sqrt(a[2])) == "bc"


def test_a_wrong_resonator_is_followed():
    question, a = variants("classic-iir/resonator", 2)[0], [1, -0.3, 0.7]
    w, response = signal.freqz(1, a, 2**14)
    gain = 1 / abs(signal.freqz(1, a, [question.parameters["angle"]])[1][0])
    assert followed(question, a=a[1:], b=gain, c=w[abs(response).argmax()]) == "bc"
