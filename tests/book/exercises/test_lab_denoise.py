"""Each answer again, from NumPy and SciPy."""

import numpy as np
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, mark_part, variants


def test_read_the_dft():
    for question in variants("lab-denoise/read-the-dft"):
        fs, length, k = (question.parameters[name] for name in ("fs", "length", "bin"))
        hertz, angle, mirror = (part.value.real for part in question.parts)
        frequencies = np.fft.fftfreq(length, 1 / fs)
        assert [hertz, -hertz] == approx(frequencies[[k, int(mirror)]])
        assert angle == approx(2 * np.pi * hertz / fs)


def test_the_angle_follows_from_the_frequency():
    for question in variants("lab-denoise/read-the-dft"):
        fs, length, k = (question.parameters[name] for name in ("fs", "length", "bin"))
        assert followed(question, a=k * fs / (2 * length), b=np.pi * k / length) == "b"


def test_the_design_follows_from_the_tolerance():
    (question,) = variants("lab-denoise/design")
    assert followed(question, a="0.01", b="minimax; taps = 71; weight = 1") == "b"
    assert followed(question, a="0.01", b="minimax; taps = 41; weight = 1") == ""
    assert followed(question, a="0.5", b="minimax; taps = 71; weight = 1") == ""


def test_design():
    (question,) = variants("lab-denoise/design")
    h = signal.remez(101, [0, 2000, 2500, 8000], [1, 0], weight=[1, 10], fs=16_000, grid_density=64)
    ripple = abs(signal.freqz(h, 1, np.linspace(2500, 8000, 4000), fs=16_000)[1]).max()
    assert f"{10 * ripple:.4f} and {ripple:.5f}" in question.solution
    assert signal.kaiserord(60, 0.0625)[0] == approx(117, abs=1)
    assert mark_part(question, 1, "kaiser; taps = 101; cutoff = 0.28125pi; beta = 5.65").status == "wrong"
    assert question.parts[2].value == approx(1000 * signal.group_delay((h, 1), [0.1])[1][0] / 16_000)


def test_white_noise():
    def power_gain(cutoff, fs):
        return sum(signal.firwin(4001, cutoff, window="boxcar", scale=False, fs=fs) ** 2)

    for question in variants("lab-denoise/white-noise"):
        fs, top, cutoff, before = (question.parameters[name] for name in ("fs", "top", "cutoff", "before"))
        passed, least = power_gain(cutoff, fs), power_gain(top, fs)
        assert question.parts[0].value == approx(passed, rel=0.005)
        assert question.parts[1].value == approx(before - 10 * np.log10(passed), abs=0.02)
        assert question.parts[2].value.option == ("Yes" if 10 * np.log10(passed / least) > 2 else "No")
        assert followed(question, a=cutoff / fs, b=before - 10 * np.log10(passed / 2)) == "b"
