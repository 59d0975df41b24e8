"""Each answer again, by running the difference equation or from SciPy."""

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import get_exercise
from tests.exercises.support import followed, variants

n = np.arange(200)


def test_read_the_program():
    for question in variants("lti-systems/read-the-program"):
        feedback, (gain, feedforward) = float(question.parameters["feedback"]), question.parameters["feedforward"]
        transform, pole, stable = (part.value for part in question.parts)
        h = [float(gain)]
        for k in n[1:]:
            h.append(feedforward * (k == 1) + feedback * h[-1])
        assert complex(transform(5)) == approx(np.sum(h * 5.0**-n))
        assert pole == approx([h[9] / h[8]])
        assert (stable.option == "Yes") == (abs(h[-1]) < 1e-9)


def test_causal_or_stable():
    for question in variants("lti-systems/causal-or-stable"):
        a = [1, *(-float(value) for value in question.parameters["feedback"])]
        values = {part.kind: part.value for part in question.parts}
        radius, region = float(question.parameters["radius"]), values["region"]
        assert sorted(values["roots"], key=abs) == approx(sorted(np.roots(a), key=abs))
        edges = np.array([0, *sorted(abs(np.roots(a)))])
        assert [region.inner, region.outer] == approx([edges[edges < radius][-1], edges[edges > radius][0]])
        z = radius * np.exp(2j * np.pi * np.arange(2048) / 2048)
        contour = [np.mean(z**k / np.polyval(a[::-1], 1 / z)) for k in range(-4, 5)]
        assert [complex(values["signal"][k]) for k in range(-4, 5)] == approx(contour, abs=1e-9)
        decays = all(abs(complex(values["signal"][k])) < 1e-6 for k in (-80, 80))
        assert (values["choice"].option == "Yes") == decays


def test_ruler():
    for question in variants("lti-systems/ruler"):
        zero, pole, first = map(float, question.parameters.values())
        *gains, kind = (part.value for part in question.parts)
        expected = abs(signal.freqz([first, -first * zero], [1, -pole], [0, np.pi / 2, np.pi])[1])
        assert gains == approx(expected)
        assert kind.option == ("Low" if expected[0] > expected[2] else "High")


def test_identify():
    for question in variants("lti-systems/identify"):
        x = float(question.parameters["input"]) ** n
        y = sum(weight * float(pole) ** n for pole, weight in question.parameters["output"].items())
        transform, region, feedback, level = (part.value for part in question.parts)
        h = signal.lfilter(y, x, n == 0)
        assert complex(transform(1.5j)) == approx(np.sum(h * 1.5j ** -n.astype(float)))
        assert h[3:9] == approx(feedback[0] * h[2:8] + feedback[1] * h[1:7])
        assert float(region.inner) == approx(abs(np.roots([1, -feedback[0], -feedback[1]])).max())
        assert level == approx(h.sum())


def choose(question, letter, option, reason=None):
    part = question.parts["abcdef".index(letter)]
    return option, reason or part.reason


def test_a_wrong_feedback_sign_is_followed():
    question = get_exercise("lti-systems/read-the-program").question(1)  # The pole is 3/4.
    assert followed(question, a="(1 + 2z^-1)/(1 + (3/4)z^-1)", b="-3/4") == "b"
    assert followed(question, a="(1 + 2z^-1)/(1 - (4/3)z^-1)", c=choose(question, "c", "No")) == "c"
    assert followed(question, b="4/3", c=choose(question, "c", "No")) == "c"
    assert followed(question, a="(1 + 2z^-1)/(1 + (3/4)z^-1)", b="4/3") == ""


def test_wrong_poles_and_regions_are_followed():
    exercise = get_exercise("lti-systems/causal-or-stable")
    question = exercise.question(1)  # The poles are -1/3 and -3.
    h = "-(1/3)(1/2)^n u[n] - (4/3) 2^n u[-n-1]"
    assert followed(question, a="1/2, 2", c="1/2 < |z| < 2", d=h) == "cd"
    assert followed(question, a="1, 2", b=choose(question, "b", "No")) == "b"
    assert followed(question, c="|z| > 3", d="(-(1/8)(-1/3)^n + (9/8)(-3)^n) u[n]") == "d"
    question = exercise.question(2, edition=2)  # The poles are -1/2 and 3/2, and the point is 2j/5.
    h = "(1/4)(-1/2)^n u[n] - (3/4)(3/2)^n u[-n-1]"
    assert followed(question, b="1/2 < |z| < 3/2", c=choose(question, "c", "Yes"), d=h) == "cd"
    assert followed(question, a="1/3, 2", b="1/3 < |z| < 2", c=choose(question, "c", "Yes")) == "bc"


def test_wrong_gains_are_followed():
    question = get_exercise("lti-systems/ruler").question(1)  # It favours low frequencies.
    assert followed(question, a="0", c="8/5", d=choose(question, "d", "High")) == "d"
    assert followed(question, a="2", d=choose(question, "d", "High")) == ""


def test_a_wrong_transfer_function_is_followed():
    question = get_exercise("lti-systems/identify").question(1)
    wrong = "(1 - z^-1/2)(1 + z^-1/4)/((1 - z^-1/3)(1 + 2z^-1/3))"
    assert followed(question, a=wrong, b="|z| > 2/3", c="-1/3, 2/9", d="9/16") == "bcd"
    assert followed(question, c="-1/4, -1/8", d="32/33") == "d"
