"""Making, reading and combining transforms."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pytest
import scipy.signal
import sympy
from numpy.testing import assert_allclose
from sympy import I, Rational

from dsplib import DSPError, Signal, ZTransform

HALF = Rational(1, 2)


@pytest.mark.parametrize("half", ["1/2", "0.5", F(1, 2), HALF, Decimal("0.5")])
def test_exact_spellings_of_a_coefficient(half):
    X = ZTransform([1], [np.int64(1), half])
    assert X.is_exact
    assert X.poles == (-HALF,)


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.complex128, np.complex64])
def test_arrays_and_numpy_scalars(dtype):
    X = ZTransform(dtype(2), np.array([1, -0.5], dtype), roc=np.float64(1))
    assert not X.is_exact
    assert complex(X.inverse()[np.int64(2)]) == 0.5
    assert np.float64(2) * X == ZTransform([4], [1, "-1/2"])


def test_the_origin_counts_among_poles_and_zeros():
    assert ZTransform([1], [1, -0.5]).zeros == (0,)
    assert ZTransform([1, 2, 3]).poles == (0, 0)
    assert ZTransform([1], [0, 0, 1]).zeros == (0, 0)
    assert ZTransform([6, 0, 0], [1, 5, 8, 4, 0, 0]).zeros == (0, 0, 0)


def test_from_zpk_keeps_a_delay_or_an_advance():
    assert ZTransform.from_zpk([], [0.5], 1).inverse()[0:4].tolist() == [0, 1, 0.5, 0.25]
    assert ZTransform.from_zpk([0, 0], [1], 1).inverse() == Signal.parse("u[n+1]")
    X = ZTransform([0, 3, 1], [2, 1, 5])
    assert ZTransform.from_zpk(X.zeros, X.poles, X.gain) == X


def test_coefficients_and_roots_pass_into_numpy_and_scipy():
    X = ZTransform([1, 2], [1, -1, "1/2"])
    assert_allclose(scipy.signal.lfilter(X.b, X.a, [1, 0, 0, 0]), X.inverse()[0:4])
    w, response = scipy.signal.freqz(X.b, X.a, 16)
    assert_allclose(X(np.exp(1j * w)), response)
    assert_allclose(np.abs(X.poles), [0.5**0.5] * 2)
    assert np.array(X.a).dtype == float
    assert np.array(X.a, dtype=object)[2] == HALF


def test_evaluation():
    X, z = ZTransform([1], [1, "-1/2"]), sympy.Symbol("z")
    assert (X(2), X("1/2"), X(0), X(sympy.oo)) == (Rational(4, 3), sympy.zoo, 0, 1)
    assert (X(0.5), X(0.0), X(math.inf)) == (math.inf, 0, 1)
    assert X(np.ones((2, 3))).tolist() == [[2, 2, 2]] * 2
    assert sympy.simplify(X.shift(-1)(z) - z**2 / (z - HALF)) == 0


def test_evaluation_beside_a_multiple_zero_keeps_its_digits():
    assert ZTransform([1, -4, 6, -4, 1])(1 + 2.0**-20) == pytest.approx((2**20 + 1) ** -4.0, rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("b", "a", "fir", "terms"),
    [
        ([6, 0, 0], [1, 5, 8, 4, 0, 0], {}, [(6, -1, 1), (-12, -2, 1), (12, -2, 2)]),
        ([1 + 3 * I, -3 * I], [1, -1], {0: 3 * I}, [(1, 1, 1)]),
        ([1, 1], [1, "-1/2"], {0: -2}, [(3, HALF, 1)]),
        ([2, 6, 6, 2], [1, -2, 1], {0: 10, 1: 2}, [(-24, 1, 1), (16, 1, 2)]),
        ([1], [0, 1, -1], {-1: 1}, [(1, 1, 1)]),
    ],
)
def test_partial_fractions(b, a, fir, terms):
    expansion = ZTransform(b, a).partial_fractions()
    assert (expansion.fir, list(expansion.terms), expansion.delay) == (fir, terms, 0)


def test_the_fir_part_ahead_of_delayed_terms():
    expansion = ZTransform([2, 6, 6, 2], [1, -2, 1]).partial_fractions(fir="delayed")
    assert (expansion.fir, expansion.terms, expansion.delay) == ({0: 2, 1: 10}, ((8, 1, 1), (16, 1, 2)), 2)


def test_float_partial_fractions_agree_with_scipy():
    b, a = scipy.signal.butter(5, 0.3)
    residues, poles, fir = scipy.signal.residuez(b, a)
    expansion = ZTransform(b, a).partial_fractions()
    assert len(expansion.terms) == 5
    assert float(expansion.fir[0]) == pytest.approx(fir[0])
    for residue, pole, _ in expansion.terms:
        assert complex(residue) == pytest.approx(residues[np.argmin(abs(poles - complex(pole)))])


def test_cancellation_widens_the_region():
    X, Y = ZTransform([1], [1, -2]), ZTransform([1], [1, "-1/2"])
    assert (X + Y - X).roc == Y.roc
    assert str((X * ZTransform([1, -2])).roc) == "all z"
    assert (X * ZTransform([1, -2])).cancelled == (2,)


def test_float_transforms_cancel_to_within_rounding():
    assert ZTransform([0.1], [1, -2]) * 3 - ZTransform([0.3], [1, -2]) == ZTransform([0])


def test_division_powers_and_feedback():
    G = ZTransform([0, 1], [1, -1])
    assert ZTransform([0, 1]) == G / (1 + G)
    assert G * G * G == G**3
    assert ZTransform([1]) == G**-2 * G**2 == G**0


def test_equality_needs_the_same_formula_and_region():
    X = ZTransform([1], [1, "-1/2"])
    same = [ZTransform([2, 0], [2, -1]), ZTransform([1, 1], [1, 0.5, -0.5]), ZTransform.parse("z/(z - 0.5)")]
    assert all(other == X and hash(other) == hash(X) for other in same)
    assert all(
        other != X for other in (X.with_roc("anticausal"), X.shift(1), X * 2, X.modulate("1.000000000000001"), 1)
    )


@pytest.mark.parametrize("a", [[1, "-1/2"], [1, 0, -1, -1], [1, 0.3j], [1, -sympy.exp(I)]])
def test_values_survive_pickling(a):
    X = ZTransform([1], a)
    values = (X, X.roc, X.inverse(), X.poles, X.difference_equation())
    assert pickle.loads(pickle.dumps(values)) == values


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ZTransform([]), r"b=\[\] is empty"),
        (lambda: ZTransform([1], [0, 0]), r"a=\[0, 0\] makes the denominator zero"),
        (lambda: ZTransform([1, math.nan]), r"b\[1\]=nan is not finite"),
        (lambda: ZTransform([1], [1, None]), r"a\[1\]=None is not a number"),
        (lambda: ZTransform(np.eye(2)), r"b\[0\]=.* is not a number"),
        (lambda: ZTransform([sympy.Symbol("k")]), r"b\[0\]=k is not a number"),
        (lambda: ZTransform(["half"]), "b.0.='half' is not a number"),
        (lambda: ZTransform([1], [1] * 130), "order 129, past the limit of 128"),
        (lambda: ZTransform([1] * 5000), "past the limit of 4,096"),
        (lambda: ZTransform(range(10**9)), "b has 1,000,000,000 values, and the limit is 10,000"),
        (lambda: ZTransform([1] * 600).zeros, "up to order 512"),
        (lambda: ZTransform([1] * 400) ** 2, "160,000 products"),
        (lambda: ZTransform([1]).shift(0.5), "delay=0.5 must be a whole number"),
        (lambda: ZTransform([1]).modulate(0), "base must not be 0"),
        (lambda: ZTransform([1]) / 0, "divided by 0"),
        (lambda: ZTransform([1]).partial_fractions(fir="late"), "fir must be"),
        (lambda: ZTransform([1], [0, 1]).initial_value, "needs a causal sequence"),
        (lambda: ZTransform([1], [1, -2]) + ZTransform([1], [1, -1], "anticausal"), "converges nowhere"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(DSPError, match=message):
        call()
