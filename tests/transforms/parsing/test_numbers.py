"""Numbers, lists of them, and how a text was read."""

import cmath
import math
import pickle
import subprocess
import sys

import pytest
import sympy

from dsplib import DSPError
from dsplib.transforms.parsing import ParseError, evaluate_number, evaluate_numbers, parse_number, read_as_latex


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.9", 0.9),
        ("0,9", 0.9),
        ("0{,}9", 0.9),
        (" − .5 ", -0.5),
        ("1e-3", 0.001),
        ("2×10⁻³", 0.002),
        ("½", 0.5),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("3 - 2i", 3 - 2j),
        ("1/(1+j)", 0.5 - 0.5j),
        ("e^(j pi/3)", cmath.exp(1j * math.pi / 3)),
        (r"e^{j\pi/3}", cmath.exp(1j * math.pi / 3)),
        ("2∠90°", 2j),
        ("√2/2", math.sqrt(0.5)),
        (r"\frac{\sqrt{3}}{2}", math.sqrt(0.75)),
        (r"\sqrt[3]{8}", 2),
        ("sqrt(-4)", 2j),
        ("|3 + 4j|", 5),
        ("20 log10(100)", 40),
        ("cos^2(pi/3)", 0.25),
        ("5%", 0.05),
        ("r = 0.25", 0.25),
    ],
)
def test_float_and_exact_values_agree_with_python(text, expected):
    assert evaluate_number(text) == pytest.approx(expected)
    assert complex(parse_number(text)) == pytest.approx(expected)


def test_a_typed_decimal_is_exact():
    assert parse_number("0.1 + 0.2") == sympy.Rational(3, 10)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/2 (double), -3±2j", [0.5, 0.5, -3 + 2j, -3 - 2j]),
        ("2e^(±jπ/2)", [2j, -2j]),
        ("2∠±90°", [2j, -2j]),
        ("±1 ± j", [1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j]),
        ("0,5; 0,25", [0.5, 0.25]),
        ("z = 1 and z = 2", [1, 2]),
        ("poles: {1, 2}", [1, 2]),
        ("(1+j), (1-j)", [1 + 1j, 1 - 1j]),
        ("2 (x3)", [2, 2, 2]),
        ("2,-1,3", [2, -1, 3]),
        ("[1,3,−2]", [1, 3, -2]),
        ("2 and the origin", [2, 0]),
        ("0 with multiplicity 2", [0, 0]),
        ("none", []),
        ("[]", []),
    ],
)
def test_lists(text, expected):
    assert evaluate_numbers(text) == pytest.approx(expected)


@pytest.mark.parametrize("read", [evaluate_number, parse_number])
@pytest.mark.parametrize(
    ("text", "position", "cause"),
    [
        ("", 0, "nothing to read"),
        ("1,000", 1, "decimals or thousands"),
        ("1.2.3", 3, "second decimal point"),
        ("1 2", 2, "side by side"),
        ("1½pi", 1, "mixed number"),
        ("1/2pi", 3, "above or below"),
        ("2∠90", 2, "radians"),
        ("20 log(3)", 3, "log10"),
        ("1/(2-2)", 1, "divides by zero"),
        ("±1", 0, "two values"),
        ("2z", 1, "cannot contain z"),
        ("(1]", 2, "does not match"),
        ("9^9^9", 3, "limit of 1000"),
        ("1e99999999", 2, "limit of 1000"),
        ("1" * 101, 0, "100 digits"),
        ("(" * 2000 + "1", 32, "32 levels"),
        ("1+" * 2600, 5000, "limit is 5000"),
        ("__import__('os')", 0, "not expected"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_refusals_point_at_the_place(read, text, position, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        read(text)
    assert caught.value.position == position


@pytest.mark.parametrize(("text", "cause"), [("1,2", "one number or two"), ("1 (x999)", "at most 200")])
def test_list_refusals(text, cause):
    with pytest.raises(ParseError, match=cause):
        evaluate_numbers(text)


def test_text_must_be_a_string():
    with pytest.raises(DSPError, match="must be a string"):
        evaluate_number(None)


def test_the_caret_stands_under_the_fault_and_survives_pickling():
    with pytest.raises(ParseError) as caught:
        evaluate_number("1 + " * 30 + "\x1b?")
    *_, excerpt, caret = str(pickle.loads(pickle.dumps(caught.value))).splitlines()
    assert excerpt[caret.index("^") :] == " ?"


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("X(z) = 1/(1-0,5z⁻¹)", r"\frac{1}{1 - 0.5\,z^{- 1}}"),
        ("2**(-n)*u(n)", r"2^{- n}\,u[n]"),
        ("z/(z-2) |z|>=2", r"\frac{z}{z - 2},\quad \left|z\right| \ge 2"),
        ("y_k = y_{k-1}", "y[n] = y[n - 1]"),
    ],
)
def test_reading(text, latex):
    assert read_as_latex(text) == latex


def test_floats_and_readings_need_no_sympy():
    code = """
import sys
from dsplib.transforms.parsing import evaluate_number, evaluate_numbers, read_as_latex
evaluate_number("e^(j pi/3)"), evaluate_numbers("1±j (double)"), read_as_latex("z/(z-1), |z|>1")
assert not {"sympy", "numpy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)
