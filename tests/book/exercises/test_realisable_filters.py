"""Each answer again, from SciPy."""

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import Draw
from tests.exercises.support import followed, variants


def floats(values):
    return [float(value) for value in values]


def test_by_hand():
    for question in variants("realisable-filters/by-hand"):
        b, a = question.parameters["b"], floats(question.parameters["a"])
        assert question.parts[0].value == approx(signal.lfilter(b, a, [1, 0, 0, 0]))
        size = len(b) + len(a)
        assert question.parts[1].value == approx([size - 1, size - 2, size - 2])
        assert question.parts[0].mistaken[0][1] != question.parts[0].text


def test_real_factors():
    for question in variants("realisable-filters/real-factors"):
        pole = question.parameters["pole"]
        assert question.parts[0].value == approx(np.poly([pole, pole.conjugate()]))
        assert np.poly(question.parts[1].value) == approx(question.parameters["b"])
        h = signal.lfilter(question.parameters["b"], question.parts[0].value, signal.unit_impulse(400))
        assert question.parts[2].value.option == ("Yes" if abs(h[-10:]).max() < 1e-3 else "No")


def test_stability_follows_from_the_denominator():
    for question in variants("realisable-filters/real-factors"):
        choice = question.parts[2]
        # 1, 2, 1/2 has real poles, one of them outside the circle, although their product is below 1.
        for a in ([1, 0.1, 0.3], [1, 0.1, 3], [1, 2, 0.5]):
            option = "Yes" if np.abs(np.roots(a)).max() < 1 else "No"
            assert followed(question, a=a, c=(option, choice.reason)) == ("" if option == choice.answer else "c")


def test_mend_it():
    (question,) = variants("realisable-filters/mend-it")
    part, names = question.parts[0], {}
    exec(part.text, names)
    for case in [*part.cases, *(part.random_case(Draw("case", seed)) for seed in range(20))]:
        assert names["run"](*case) == approx(signal.lfilter(*map(floats, case)))


def test_which_way():
    for question in variants("realisable-filters/which-way"):
        a, impulse = floats(question.parameters["a"]), signal.unit_impulse(60)
        gain = question.parameters["gain"]
        forwards, backwards = signal.lfilter([gain], a, impulse), signal.lfilter([0, 0, gain], a[::-1], impulse)
        assert question.parts[0].value == approx(forwards[:3])
        assert question.parts[1].value == approx(backwards[1:4])
        assert np.poly(question.parts[2].value) == approx(a)
        stable = [name for name, h in [("Forwards", forwards), ("Backwards", backwards)] if abs(h[-1]) < 1e-6]
        assert [question.parts[3].value.option] == (stable or ["Neither"])


def test_the_direction_follows_from_the_poles():
    for question in variants("realisable-filters/which-way"):
        choice = question.parts[3]
        reciprocals = np.roots(floats(question.parameters["a"])[::-1])
        if choice.answer == "Forwards":
            assert followed(question, c=reciprocals, d=("Backwards", "Both poles are outside the unit circle.")) == "d"
        else:
            assert followed(question, c="1/5, 1/7", d=("Forwards", "Both poles are inside the unit circle.")) == "d"
