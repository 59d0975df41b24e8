"""Each answer again, from SciPy."""

import numpy as np
from numpy.polynomial.polynomial import polyval
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, variants

W = np.linspace(0.1, np.pi, 9)


def type_of(h):
    h = np.asarray(h)
    symmetric = np.allclose(h, h[::-1])
    assert symmetric or np.allclose(h, -h[::-1])
    return [["IV", "III"], ["II", "I"]][symmetric][len(h) % 2]


def delay(h):
    return signal.group_delay((h, 1), [0.3])[1][0]


def amplitude(h):
    return signal.freqz(h, 1, W)[1] * np.exp(0.5j * W * (len(h) - 1))


def test_which_type():
    for question in variants("linear-phase/which-type"):
        h = question.parameters["taps"]
        assert question.parts[0].value.option == f"Type {type_of(h)}"
        assert question.parts[1].value == approx(delay([0] * question.parameters["start"] + h))
        assert set(question.parts[2].value) == {z for z in (1, -1) if np.polyval(h, z) == 0}


def test_the_forced_zeros_follow_from_the_type():
    for question in variants("linear-phase/which-type"):
        choice = question.parts[0]
        option, zeros = ("Type III", "1, -1") if choice.answer == "Type I" else ("Type I", "none")
        assert followed(question, a=(option, choice.reason), c=zeros) == "c"


def test_partners():
    for question in variants("linear-phase/partners"):
        h = np.poly([question.parameters["zero"], *question.parts[0].value])
        assert np.allclose(h.imag, 0) and type_of(h) == question.parameters["type"]
        assert [part.value for part in question.parts[1:]] == approx([len(h), delay(h)])
        zeros = np.roots(h)
        assert np.abs(zeros[:, None] - zeros)[np.triu_indices(len(zeros), 1)].min() > 0.3, "too near to place"
        for index in range(len(zeros) - 1):
            shorter = np.poly([question.parameters["zero"], *np.delete(question.parts[0].value, index)])
            is_linear_phase = np.allclose(shorter.imag, 0) and np.allclose(abs(shorter), abs(shorter[::-1]))
            assert not is_linear_phase or type_of(shorter) != question.parameters["type"]


def test_the_length_and_delay_follow_from_the_zeros():
    for question in variants("linear-phase/partners"):
        given = question.parameters["zero"]
        unforced = [zero for zero in question.parts[0].value if zero not in (1, -1)]
        h = np.poly([given, *unforced]).real
        assert followed(question, a=unforced, b=len(h), c=round(delay(h), 6)) == "bc"
        assert followed(question, a=[given, *unforced], b=len(h)) == "b"
        assert followed(question, b=12, c=5.5) == "c"


def test_polynomial():
    for question in variants("linear-phase/polynomial"):
        P, at_pi, taps = (part.value for part in question.parts)
        A = amplitude(question.parameters["taps"])
        assert polyval(np.cos(W), P) == approx(A)
        assert at_pi == approx(A[-1])
        assert amplitude(taps) == approx(polyval(np.cos(W), question.parameters["polynomial"]))


def test_the_amplitude_at_pi_follows_from_the_polynomial():
    for question in variants("linear-phase/polynomial"):
        P = np.real(question.parts[0].value) + np.array([0, 3, 0, 0])
        assert followed(question, a=P, b=polyval(np.cos(np.pi), P)) == "b"


def test_alternate_signs():
    (question,) = variants("linear-phase/alternate-signs")
    g = signal.firwin(16, 0.4) * (-1) ** np.arange(16)
    assert question.parts[0].value.option == f"Type {type_of(g)}"
    assert np.polyval(g, question.parts[1].value[0]) == approx(0)
    assert question.parts[2].value == approx(delay(g))
    assert followed(question, a=("Type II", question.parts[0].reason), b="-1") == "b"
