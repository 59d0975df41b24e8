"""Each answer again, by recursion, by contour integral and by SciPy."""

import numpy as np
from pytest import approx
from scipy.signal import lfilter, residuez, unit_impulse

from tests.book.samples import inverse, ratio
from tests.exercises.support import followed, variants


def assert_causal_inverse(x, b, a):
    assert list(x[-2:10]) == approx(lfilter(np.array(b, float), np.array(a, float), unit_impulse(12, 2)), abs=1e-9)


def test_one_term():
    for question in variants("partial-fractions/one-term"):
        b, a = question.parameters["b"], question.parameters["a"]
        assert_causal_inverse(question.parts[0].value, b, a)
        zero = question.parameters["zero"]
        numerator = np.convolve([*b, 0], [1, -zero] if zero else [1])
        assert np.sort_complex(question.parts[1].value) == approx(np.sort_complex(np.roots(numerator)))


def test_cover_up():
    for question in variants("partial-fractions/cover-up"):
        b, poles = (np.array(question.parameters[name], float) for name in ("b", "poles"))
        residues, region, x = (part.value for part in question.parts)
        found, places, _ = residuez(b, np.poly(poles))
        assert list(residues) == approx([found[abs(places - pole).argmin()] for pole in poles])
        assert [region.inner, region.outer] == approx(abs(poles)) and region.inner < 1 < region.outer
        assert list(x[-3:4]) == approx(inverse(ratio(b, np.poly(poles)), range(-3, 4), 1))


def test_complex_pair():
    for question in variants("partial-fractions/complex-pair"):
        b, a = question.parameters["b"], question.parameters["a"]
        r, theta, x = (part.value for part in question.parts)
        upper = max(np.roots(np.array(a, float)), key=np.imag)
        assert [r, theta] == approx([abs(upper), np.angle(upper)])
        assert_causal_inverse(x, b, a)


def test_divide_first():
    (question,) = variants("partial-fractions/divide-first")
    b, a = [7, 9.5, 4.5, -1], np.poly([-1, -1, 0.5])
    (B, A, first, second), x = (part.value for part in question.parts)
    for z in (0.3, 2j, -4, 1 + 1j):
        assert B + A / (1 - 0.5 / z) + first / (1 + 1 / z) + second / (1 + 1 / z) ** 2 == approx(ratio(b, a)(z))
    assert_causal_inverse(x, b, a)


def test_cover_up_follows_the_residues_and_the_region():
    for question in variants("partial-fractions/cover-up", 2)[:4]:
        p, q = question.parameters["poles"]
        stable, causal = f"(5/3) ({p})^n u[n] - 7 ({q})^n u[-n-1]", f"(5/3) ({p})^n u[n] + 7 ({q})^n u[n]"
        assert followed(question, a="5/3, 7", c=stable) == "c"
        assert followed(question, a="5/3, 7", b=f"|z| > {abs(q)}", c=causal) == "c"
        assert followed(question, a="5/3, 7", b=f"|z| > {abs(q)}", c=stable) == "c"
        assert followed(question, a="5/3, 7", c=causal) == ""


def test_complex_pair_follows_the_radius_and_the_angle():
    wanted = {"b": [1, 3], "a": [1, 2, 2]}
    question = next(one for one in variants("partial-fractions/complex-pair", 1) if one.parameters == wanted)
    assert followed(question, a="2", b="2pi/3", c="2^n (cos(2pi n/3) + 2 sin(2pi n/3)) u[n]") == "bc"
    # The denominator that goes with r = 2 is 1 + 2/z + 4/z², which makes x[1] = 1.
    assert followed(question, a="2", b="2pi/3", c="2^n (cos(2pi n/3) + (2/sqrt(3)) sin(2pi n/3)) u[n]") == "bc"
    assert followed(question, b="pi/4", c="sqrt(2)^n (cos(pi n/4) + 2 sin(pi n/4)) u[n]") == "c"


def test_divide_first_follows_the_constants():
    (question,) = variants("partial-fractions/divide-first")
    assert followed(question, a="2, 4, 1, 2", b="2 delta[n] + 4 (1/2)^n u[n] + (2n + 3) (-1)^n u[n]") == "b"
