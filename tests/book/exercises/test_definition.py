"""Each answer again, from the defining sum."""

import numpy as np
from pytest import approx

from tests.book.samples import transform
from tests.exercises.support import followed, variants


def assert_pair(x, X, region):
    for radius in (0.15, 0.88, 1.14, 1.75, 3.5, 5):
        z = radius * np.exp(0.6j)
        settles = abs(transform(x, z)) < 1e4
        assert settles == (region.inner < radius < region.outer)
        assert not settles or transform(x, z) == approx(X(z), rel=1e-5)


def test_eigenvalue():
    for question in variants("definition/eigenvalue"):
        taps, z = question.parameters["taps"], question.parameters["z"]
        factor, blocked = (part.value for part in question.parts)
        n = np.arange(5)
        assert np.convolve(z**n, taps, "valid") == approx(factor * z ** n[1:])
        assert np.convolve(blocked**n, taps, "valid") == approx(0)


def test_one_side():
    for question in variants("definition/one-side"):
        a, first, size = (float(question.parameters[name]) for name in ("a", "first", "size"))
        X, region, has_dtft = (part.value for part in question.parts)
        assert_pair(lambda n, a=a, first=first, size=size: size * a**n * (n >= first), X, region)
        assert (has_dtft.option == "Yes") == (abs(a**100) < 1e-9)


def test_two_sides():
    for question in variants("definition/two-sides"):
        a, b, size = (float(question.parameters[name]) for name in ("a", "b", "size"))
        X, region, zeros = (part.value for part in question.parts)
        assert_pair(lambda n, a=a, b=b, size=size: a**n if n >= 0 else -size * b**n, X, region)
        numerator = np.poly([0, b]) + size * np.poly([0, a])
        assert np.sort_complex(zeros) == approx(np.sort_complex(np.roots(numerator)))


def test_one_side_follows_the_pole():
    question = next(one for one in variants("definition/one-side", 2) if one.parts[2].answer == "Yes")
    no = "No", question.parts[2].reason
    assert followed(question, a="1/(1 + 5z^-1)", b="|z| > 5", c=no) == "bc"
    assert followed(question, a="1/(1 + 5z^-1)", c=no) == "c"
    assert followed(question, b="|z| < 1/5", c=no) == "c"


def test_no_radius_follows_the_two_halves():
    (question,) = variants("definition/no-radius")
    assert followed(question, a="|z| > 1/2", b="|z| < 2", c="1/2 < |z| < 2") == "c"
    assert followed(question, a="|z| > 1/2", b="|z| < 2", c="|z| > 1/2") == ""


def test_two_sides_follow_the_transform():
    question = variants("definition/two-sides", 2)[0]
    assert followed(question, a="z/(z - 1/5) + z/(z + 5)", b="1/5 < |z| < 5", c="0, -12/5") == "bc"
