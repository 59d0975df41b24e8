"""Each answer again, from SciPy's state-space functions."""

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import Draw
from tests.exercises.support import followed, variants


def test_classify():
    for question in variants("biquad-state-space/classify"):
        a = np.array(question.parameters["a"], float)
        poles, stable = (part.value for part in question.parts)
        assert a[2] != 0 and np.poly(poles) == approx(a)
        assert (stable.option == "Yes") == (abs(a[2]) < 1 and abs(a[1]) < 1 + a[2])


def test_write_it():
    (part,) = variants("biquad-state-space/write-it")[0].parts
    model = {}
    exec(part.text, model)
    for A, B, C, D, x in [*part.cases, *(part.random_case(Draw("test", seed)) for seed in range(20))]:
        system = np.array(A, float), np.c_[B], [C], D, 1
        assert model["run"](A, B, C, D, x) == approx(signal.dlsim(system, x)[1].ravel())


def test_expand():
    for question in variants("biquad-state-space/expand"):
        b, a = (np.array(question.parameters[name], float) for name in "ba")
        A, _, C, _ = signal.tf2ss(b, a)
        row, eigenvalues, h = (part.value for part in question.parts)
        assert list(row) == approx(C[0])
        assert np.poly(eigenvalues) == approx(np.poly(A))
        assert [complex(h[n]) for n in range(10)] == approx(signal.lfilter(b, a, signal.unit_impulse(10)))


def test_hidden_mode():
    for question in variants("biquad-state-space/hidden-mode"):
        A, C = (np.array(question.parameters[name], float) for name in "AC")
        eigenvalues, transform, (pole,), bounded = (part.value for part in question.parts)
        assert np.poly(eigenvalues) == approx(np.poly(A))
        assert transform(5.0) == approx(C @ np.linalg.solve(5 * np.eye(2) - A, [1, 0]))
        states = np.array([np.linalg.matrix_power(A, n)[:, 0] for n in range(20)])
        assert states[:8] @ C == approx(C[0] * pole ** np.arange(8))
        assert (bounded.option == "Yes") == (abs(states[-1]).max() < 1)


def test_classify_follows_through():
    for question in variants("biquad-state-space/classify")[::4]:
        choice = question.parts[1]
        poles, option = ("1.9, 0", "No") if choice.answer == "Yes" else ("0.05j, -0.05j", "Yes")
        assert followed(question, a=poles, b=(option, choice.reason)) == "b"


def test_expand_follows_through():
    question = variants("biquad-state-space/expand", 2)[0]
    b = question.parameters["b"]
    r, p, (fir,) = signal.residuez(b, np.poly([1, 2]))
    h = f"({fir}) delta[n]" + "".join(f" + ({r:.6f}) ({p:.0f})^n u[n]" for r, p in zip(r, p, strict=True))
    assert followed(question, b="1, 2", c=h) == "c"
    # (5z - 7)/((z - 1)(z - 2)) = 2/(z - 1) + 3/(z - 2)
    assert followed(question, a="5, -7", b="1, 2", c=f"{b[0]} delta[n] + (2 + 3 * 2^(n-1)) u[n-1]") == "c"


def test_hidden_mode_follows_through():
    question = next(one for one in variants("biquad-state-space/hidden-mode", 2) if one.parts[3].answer == "Yes")
    c1, c2 = question.parameters["C"]
    transform, unbounded = f"({c1} z + ({c2}))/((z - 5)(z - 7))", ("No", question.parts[3].reason)
    assert followed(question, a="5, 7", b=transform, c="5, 7", d=unbounded) == "bcd"
