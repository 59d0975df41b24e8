"""Each answer again, from SciPy's residues and recursions."""

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import Draw
from tests.exercises.support import followed, variants


def residue_at(pole, b, a):
    r, p, _ = signal.residuez(np.array(b, float), np.array(a, float))
    return r[np.abs(p - complex(pole)).argmin()]


def test_two_branches():
    for question in variants("parallel-form/two-branches"):
        gain, poles = question.parameters["gain"], np.array(question.parameters["poles"], float)
        assert [part.value for part in question.parts] == approx([residue_at(p, [gain], np.poly(poles)) for p in poles])


def test_equal_degrees():
    for question in variants("parallel-form/equal-degrees"):
        h = signal.lfilter(question.parameters["b"], [1, -float(question.parameters["p"])], signal.unit_impulse(10))
        response, delayed = (part.value for part in question.parts)
        assert [complex(response[n]) for n in range(10)] == approx(h)
        assert list(delayed) == approx(h[:2])


def test_write_it():
    (part,) = variants("parallel-form/write-it")[0].parts
    model = {}
    exec(part.text, model)
    for b, poles in [*part.cases, *(part.random_case(Draw("test", seed)) for seed in range(20))]:
        assert model["residues"](b, poles) == approx([residue_at(p, b, np.poly(poles)) for p in poles])


def test_real_sections():
    for question in variants("parallel-form/real-sections"):
        b, lone, quadratic = (np.array(question.parameters[name], float) for name in ("b", "lone", "quadratic"))
        a, upper = np.convolve([1, -lone], quadratic), max(np.roots(quadratic), key=np.imag)
        real, complex_, section = (part.value for part in question.parts)
        assert [real, complex_] == approx([residue_at(lone, b, a), residue_at(upper, b, a)])
        for z in (2.0, 1j):
            assert section(z) + real / (1 - lone / z) == approx(np.polyval(b[::-1], 1 / z) / np.polyval(a[::-1], 1 / z))


def test_two_branches_follows_through():
    question = variants("parallel-form/two-branches", 2)[0]
    assert followed(question, a=100, b=question.parameters["gain"] - 100) == "b"


def test_equal_degrees_follows_through():
    question = variants("parallel-form/equal-degrees", 2)[0]
    assert followed(question, a="7 delta[n] + 10 (1/5)^n u[n]", b="17, 2") == "b"


def test_real_sections_follows_through():
    for question in variants("parallel-form/real-sections")[::6]:
        b, lone, quadratic = (np.array(question.parameters[name], float) for name in ("b", "lone", "quadratic"))
        upper = max(np.roots(quadratic), key=np.imag)
        top, _ = signal.invresz([3 + 4j, 3 - 4j], [upper, upper.conjugate()], [])
        below = f"(1 + ({quadratic[1]})z^-1 + {quadratic[2]}z^-2)"
        assert followed(question, b="3 + 4j", c=f"({top[0].real:.6f} + ({top[1].real:.6f})z^-1)/{below}") == "c"
        top = signal.lfilter([1], [1, -lone], b - 9 * quadratic)
        assert followed(question, a=9, c=f"({top[0]} + ({top[1]})z^-1)/{below}") == "c"
