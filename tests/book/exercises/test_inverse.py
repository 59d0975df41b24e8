"""Each answer again, by averaging round the circle."""

from pytest import approx

from dsplib.exercises import Draw
from tests.book.samples import inverse, ratio
from tests.exercises.support import followed, mark_part, variants


def test_sieve():
    for question in variants("inverse/sieve"):
        samples, n, m = (question.parameters[name] for name in ("samples", "n", "m"))
        found = inverse(lambda z, samples=samples: sum(x * z**-k for k, x in samples.items()), [n, m], 2, points=32)
        assert [part.value for part in question.parts] == approx(found, abs=1e-9)


def test_three_circles():
    for question in variants("inverse/three-circles"):
        (a, b), (first, second), n = (question.parameters[name] for name in ("poles", "residues", "n"))
        X = ratio([first + second, -first * b - second * a], [1, -a - b, a * b])
        found = [inverse(X, [n], radius)[0] for radius in (4, 1, 0.25)]
        assert [part.value for part in question.parts] == approx(found, abs=1e-9)


def test_write_it():
    (question,) = variants("inverse/write-it")
    by_aliasing = """
def sample(d, n, r, K):
    side = range(0, 400) if r > abs(d) else range(-400, 0)
    return (1 if r > abs(d) else -1) * sum((d / r)**k * r**n for k in side if (k - n) % K == 0)
"""
    assert mark_part(question, 0, by_aliasing).status == "right"


def test_random_cases_keep_away_from_the_pole_and_the_unit_circle():
    (question,) = variants("inverse/write-it")
    for seed in range(100):
        d, n, r, K = question.parts[0].random_case(Draw("case", seed))
        X = ratio([1], [1, -d])
        assert abs(r - abs(d)) > 0.15 and abs(inverse(X, [n], r, K)[0]) < 1e3
        assert r != 1 and abs(d) != 1


def test_few_points():
    (question,) = variants("inverse/few-points")
    X = ratio([1], [1, -0.5])
    fewest = next(K for K in range(1, 30) if abs(inverse(X, [0], 2, K)[0] - 1) < 1e-6)
    assert [part.value for part in question.parts] == approx([*inverse(X, [0, -1], 1, 4), fewest])


def test_three_circles_follow_the_larger_circle():
    for question in variants("inverse/three-circles"):
        # The jumps do not depend on the value that they start from.
        a, b, c = (part.value.real + 50 for part in question.parts)
        assert followed(question, a=a, b=b, c=c) == "bc"


def test_few_points_follow_the_first_estimate():
    (question,) = variants("inverse/few-points")
    assert followed(question, a="17/16", b="17/128") == "b"
    assert question.mark(["1.07", "0.133", "10"]).correct
