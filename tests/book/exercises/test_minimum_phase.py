"""Each answer again, with the minimum-phase system found from the magnitude alone."""

import re

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import get_exercise
from tests.exercises.support import followed, variants

SIZE = 512


def minimum_phase_spectrum(b, a=(1,)):
    """Fold the cepstrum, which needs no roots."""
    cepstrum = np.fft.ifft(np.log(abs(np.fft.fft(b, SIZE) / np.fft.fft(a, SIZE))))
    cepstrum[1 : SIZE // 2] *= 2
    cepstrum[SIZE // 2 :] = 0
    return np.exp(np.fft.fft(cepstrum))


def sides(question):
    return (np.array(question.parameters[side], float) for side in "ba")


def test_undo():
    for question in variants("minimum-phase/undo"):
        b, a = sides(question)
        pole, verdict = (part.value for part in question.parts)
        assert pole == approx(np.roots(b))
        tails = [signal.lfilter(*system, np.eye(200)[0])[-1] for system in ((a, b), (b, a))]
        assert (verdict.option == "Yes") == (max(np.abs(tails)) < 1e-9)


def test_reflect():
    for question in variants("minimum-phase/reflect"):
        values = {part.kind: part.value for part in question.parts}
        (image,), first = values["points"], values["number"]
        zero, pole = question.parameters["zero"], float(question.parameters["pole"])
        sign, above, below = re.fullmatch(r"At \$(-?)\\frac\{(\d)\}\{(\d)\}\$", values["choice"].option).groups()
        own_pole = int(sign + above) / int(below)
        assert abs(own_pole) < 1 and abs(image - zero) > 0.2
        assert abs(signal.freqz([first, -first * image], [1, -own_pole], 16, whole=True)[1]) == approx(
            abs(signal.freqz([1, -zero], [1, -pole], 16, whole=True)[1])
        )


def test_hurry():
    for question in variants("minimum-phase/hurry"):
        taps = question.parameters["taps"]
        zeros, h_min, energy = (part.value for part in question.parts)
        expected = np.fft.ifft(minimum_phase_spectrum(taps))[:3].real
        assert taps[0] * np.poly(zeros) == approx(taps, abs=1e-7)
        assert h_min == approx(expected, abs=1e-9) and energy == approx(np.cumsum(expected**2))


def test_equalise():
    for question in variants("minimum-phase/equalise"):
        b, a = sides(question)
        equaliser, overall, delays = (part.value for part in question.parts)
        inverse = 1 / minimum_phase_spectrum(b, a)
        whole = inverse * np.fft.fft(b, SIZE) / np.fft.fft(a, SIZE)
        z = np.exp(2j * np.pi * 50 / SIZE)
        assert [complex(equaliser(z)), complex(overall(z))] == approx([inverse[50], whole[50]])
        assert delays == approx(signal.group_delay((np.fft.ifft(whole).real[:200], 1), [0, np.pi])[1])


def test_a_wrong_pole_of_the_inverse_is_followed():
    question = get_exercise("minimum-phase/undo").question(1)  # The zero is 2.
    assert followed(question, a="1/2", b=("Yes", question.parts[1].reason)) == "b"
    unstable = get_exercise("minimum-phase/undo").question(2, edition=2)
    assert followed(unstable, a="3/5", b=("Yes", unstable.parts[1].reason)) == ""


def test_a_wrong_reflection_is_followed():
    exercise = get_exercise("minimum-phase/reflect")
    assert followed(exercise.question(1), a="2j", b="1/2") == "b"
    question = exercise.question(3, edition=2)  # The zero is -(1 + j)/2, and the pole is 5/3.
    assert followed(question, a="2j", c="3/10") == "c"
    assert followed(question, b=(question.parts[1].options[0], question.parts[1].reason), c="0.707") == "c"


def test_wrong_zeros_and_taps_are_followed():
    question = get_exercise("minimum-phase/hurry").question(1)  # The taps are 5, 16, 3.
    taps = np.convolve([2, -1], [5, -1])
    assert followed(question, a="2, 1/5", b=taps.tolist(), c=np.cumsum(taps**2).tolist()) == "bc"


def test_a_wrong_equaliser_is_followed():
    question = get_exercise("minimum-phase/equalise").question(1)  # H is (1 + 3z^-1)/(1 + z^-1/2).
    equaliser, overall = "(1 + z^-1/2)/(3 - z^-1)", "(1 + 3z^-1)/(3 - z^-1)"
    delays = signal.group_delay(([1, 3], [3, -1]), [0, np.pi])[1]
    assert followed(question, a=equaliser, b=overall, c=delays.round(6).tolist()) == "bc"
    assert followed(question, a=equaliser, b=overall, c="2, 1/2") == "bc"
