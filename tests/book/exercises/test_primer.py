"""Each answer again, by NumPy and SciPy."""

import numpy as np
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, variants


def test_geometric():
    for question in variants("primer/geometric"):
        r, angle, first = (question.parameters[name] for name in ("r", "angle", "first"))
        q = r * np.exp(1j * np.pi * float(angle))
        assert [part.value for part in question.parts] == approx([q**first, sum(q ** np.arange(first, 600))])


def test_convolve():
    for question in variants("primer/convolve"):
        assert list(question.parts[0].value) == list(np.convolve(question.parameters["x"], question.parameters["h"]))


def test_stability():
    (question,) = variants("primer/stability")
    assert question.parts[0].value == approx(abs(signal.lfilter([1], [1, 0.75], (-1) ** np.arange(200))).max())


def test_spectrum():
    for question in variants("primer/spectrum"):
        x = question.parameters["x"]
        assert list(question.parts[0].value) == approx(np.fft.fft(x, 4))
        assert question.parts[1].value == approx(np.mean(abs(np.fft.fft(x, 64)) ** 2))


def test_ideal():
    (question,) = variants("primer/ideal")
    sample, kind, edge = (part.value for part in question.parts)
    g = signal.firwin(21, edge.real, pass_zero=kind.option.lower(), window="boxcar", scale=False, fs=8000)
    n = np.arange(-10, 11)
    assert g == approx((-1.0) ** n * np.sinc(n / 4) / 4) and sample == approx(g[12])


def test_smoothers():
    for question in variants("primer/smoothers"):
        leak = float(question.parameters["leak"])
        system = [float(question.parameters["start"])], [1, -leak]
        h, gain, taps = (part.value for part in question.parts)
        assert list(h[-2:8]) == approx(signal.lfilter(*system, signal.unit_impulse(10, 2)))
        assert gain == approx(abs(signal.freqz(*system, [np.pi])[1][0]))
        average = np.ones(round(taps.real)), [1]
        assert signal.group_delay(average, [0.0])[1] == approx(signal.group_delay(system, [0.0])[1])


def test_geometric_follows_the_first_term():
    for question in variants("primer/geometric"):
        q = question.parameters["r"] * np.exp(1j * np.pi * float(question.parameters["angle"]))
        assert followed(question, a="3", b=complex(sum(3 * q ** np.arange(600)))) == "b"


def test_energy_follows_the_dft():
    question = variants("primer/spectrum")[0]
    assert followed(question, a=list(np.fft.fft([1, 7, 2, 0])), b="54") == "b"


def test_edge_follows_the_kind_of_filter():
    (question,) = variants("primer/ideal")
    reason, complement = question.parts[1].reason, question.parts[1].wrong_reasons[1]
    assert followed(question, b=("Lowpass", reason), c="1000") == "c"
    assert followed(question, b=("Highpass", complement), c="1000") == "c"
    assert followed(question, b=("Bandpass", reason), c="1000") == ""


def test_smoothers_follow_the_impulse_response():
    question = variants("primer/smoothers", 2)[0]
    assert followed(question, a="7 (19/21)^n u[n]", b="147/40", c="20") == "bc"
