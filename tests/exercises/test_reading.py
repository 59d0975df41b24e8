"""Answers as students type them, and as NumPy and MATLAB print them. Each is read as meant, or gets a message."""

import random

import numpy as np
import pytest

from dsplib.exercises import (
    ListPart,
    NumberPart,
    PointsPart,
    RegionPart,
    RootsPart,
    SignalPart,
    TransformPart,
    read_answer,
)
from tests.exercises.support import mark


def cases(table):
    """Each row is a part and its answers, which are separated by `¦`."""
    pairs = [(part, answer.strip(" ")) for part, answers in table for answer in answers.split("¦")]
    return pytest.mark.parametrize(("part", "answer"), pairs, ids=[answer[:50] for _, answer in pairs])


NUMBERS = [
    (NumberPart("?", -18), "-18 (101110) ¦ k = -18 so the mode at 2 is not excited"),
    (NumberPart("Where, in rad/sample?", 1.87), "at 1.87 rad/sample (0.596 pi)"),
    (NumberPart("?", "1/15"), "1/15 of the noise power ¦ 1 in 15"),
    (NumberPart("?", 4), "4 (one for each ROC) ¦ 4 (outside the unit circle) ¦ 8 (cos(pi/3))"),
    (NumberPart("Find the limit.", "20/3"), "6,667 ¦ tends to 6,667 ¦ 20/3 (h = 42.4)"),
    (
        NumberPart("?", -5),
        "g must be -5 ¦ it tends to -5 (final value theorem) ¦ h[0] changes by -5 (from 3 to -2) ¦ a weight of -5",
    ),
    (NumberPart("?", 8), "8, the steady-state value ¦ the final value, 8 ¦ 8, at n = 0 ¦ 8 (7 full and a smaller one)"),
    (NumberPart("?", 2.5), "2½ samples ¦ 2 ½"),
    (NumberPart("Where, in hertz?", 5000), r"5,000 Hz ¦ 5\,\mathrm{kHz}"),
    (NumberPart("?", 4), "four ¦ 4. ¦ 4.0 ¦ +4 ¦ M = 4 ¦ 4 taps ¦ about 4 ¦ it is 4 ¦ The answer is 4. ¦ ans = 4 ¦ 4;"),
    (NumberPart("?", 0), "zero ¦ 0.0 ¦ -0 ¦ x[4] = 0 ¦ 0j ¦ 1.2e-16 ¦ 0 (no such term)"),
    (NumberPart("?", 25), "twenty-five ¦ twenty five ¦ 5 squared ¦ 5**2 ¦ pow(5,2) ¦ np.power(5, 2) ¦ 25 at w=0"),
    (
        NumberPart("?", "1/3"),
        "0,333 ¦ .333 ¦ one third ¦ 1/3 ≈ 0.33 ¦ 1/3 (0.333) ¦ 0.333 (1/3) ¦ 1/3 (≈0.33) ¦ ~0.333",
    ),
    (NumberPart("?", "1/3"), "Fraction(1,3) ¦ sp.Rational(1, 3) ¦ np.float64(0.3333333333333333) ¦ 33.3% ¦ 1 over 3"),
    (NumberPart("?", "244/9"), "244/9 ≈ 27.11 ¦ 1/9 + 27 = 244/9 = 27.1 ¦ x[2] = A d^2 + 27 = 27.11 ¦ 244/9 ~= 27.1"),
    (NumberPart("?", -0.5), "minus 0.5 ¦ negative one half ¦ z = −½ ¦ at z=-0.5 ¦ the pole is at -0.5 ¦ -5 x 10^-1"),
    (NumberPart("Least order?", 5), "5th order ¦ order 5 ¦ fifth order ¦ N >= 4.3, so N = 5 ¦ ceil(4.3) ¦ 4.3 -> 5"),
    (NumberPart("Least order?", 5), "N=5 (rounded up) ¦ at least 5 ¦ N ≥ 5 ¦ 4.3 rounded up to 5 ¦ 5th-order ¦ N: 5"),
    (NumberPart("What is the least $F$?", 15), "15 bits ¦ F = 15 fractional bits ¦ np.ceil(np.log2(25250))"),
    (NumberPart(r"What $\Omega_c$?", "2tan(0.15pi)"), "1.02 rad/s ¦ Ωc = 1.019 ¦ 2*math.tan(0.15*math.pi) = 1.0"),
    (NumberPart("Where, in rad/sample?", "pi/4"), "0.25π rad/sample ¦ pi/4 rad ¦ 45° ¦ 45 degrees ¦ π/4 (45°)"),
    (NumberPart("Where, in rad/sample?", "pi/4"), "0.785 rad = 45 deg ¦ np.arctan2(1,1) ¦ np.angle(1+1j) ¦ 0.25 pi"),
    (NumberPart("Where, in hertz?", 3000), "3 kHz ¦ 3 000 Hz ¦ 3e3 ¦ f = 3000 Hz (3 kHz) ¦ 3000hz"),
    (NumberPart("By how many milliseconds?", 3.125), "3.125 ms ¦ 0.003125 s ¦ 50 samples = 3.125 ms ¦ 3.13 msec"),
    (NumberPart("What angle, in degrees?", 45), "45° ¦ 45 deg ¦ 45"),
    (NumberPart("What percentage?", 9), "9% ¦ 9 percent"),
    (NumberPart("What gain, in dB?", "20log10(0.95)"), "20*np.log10(0.95) ¦ -0.446 dB ¦ 20 log10(0.95) = -0.45 dB"),
    (
        NumberPart("?", "1/20 + j/40"),
        "0.0559*np.exp(1j*0.4636) ¦ 0.0559 angle 26.6 deg ¦ 0.0559∠0.464 rad ¦ (0.05+0.025j)",
    ),
    (
        NumberPart("?", "1/20 + j/40"),
        "0.0559 < 26.6° ¦ 0.0559 at 26.6 degrees ¦ 0.0500 + 0.0250i ¦ conj(0.05 - j0.025)",
    ),
    (NumberPart("?", "sqrt(2)/2"), "1/np.sqrt(2) ¦ root 2 / 2 ¦ r = 0.707 ¦ 1/√2 ≈ 0.71 ¦ Re{e^(j pi/4)}"),
]
LISTS = [
    (RootsPart("?", [0, 0, 0, "1/3"]), "3 poles at 0, 1 at 1/3 ¦ 3 at z=0, 1 at z=1/3 ¦ 0×3, 1/3"),
    (RootsPart("?", [0.4, 0.4]), "repeated pole at 0.4 ¦ 0.4 (repeated) ¦ 2 at 0.4"),
    (ListPart("?", [8, 3, 2]), "0: 8, 1: 3, 2: 2 ¦ 2: 2, 1: 3, 0: 8 ¦ r_{1,1}=8, r_{1,2}=3, r_{2,1}=2"),
    (ListPart("?", [1, -1, 7, -1, 1]), "h[0]=7, h[±1]=-1, h[±2]=1"),
    (
        ListPart("Give the two gains.", [25, 0.3]),
        r"H(π)=0.3, H(0)=25 ¦ 0.3 at pi, 25 at 0 ¦ \tau_g(\pi)=0.3, \tau_g(0)=25",
    ),
    (ListPart(r"At $-\frac{1}{2}$ and $2$?", [1, 3]), "r(2)=3, r(-1/2)=1"),
    (ListPart("Give $k_1$, $k_2$ and $v_0$, $v_1$.", [1, 2, 3, 4]), "v=[3, 4], k=[1, 2]"),
    (ListPart(r"Give $\Omega_p$ and $\Omega_s$.", [1, 2]), "stop = 2, pass = 1 ¦ Ws = 2, Wp = 1"),
    (ListPart("How many products and sums?", [4, 3]), "3 adders, 4 multipliers"),
    (ListPart("List $B$, $A$ and $C_2$.", [2, 4, 2]), "B=C2=2, A=4"),
    (ListPart("Give $a_1$ and $a_2$.", [2, 3]), "a0=1, a1=2, a2=3 ¦ int16([2 3])"),
    (ListPart("Give both, in Hz.", [1130, 3420]), "1.13, 3.42 kHz"),
    (RootsPart("?", [0, 0, 0, -4]), "{-4: 1, 0: 3}"),
    (RootsPart("?", ["1/4", "1/4"]), "{1/4: 2}"),
    (ListPart("?", [3, -1, 3]), "v₀ = v₂ = 3, v₁ = −1"),
    (ListPart("List $v[-1]$ and $v[-2]$.", [-2, 1]), "{v1: -2, v2: 1} ¦ v2 = 1, v1 = -2"),
    (ListPart("?", [0.4, 0.6, 0.4]), "h[0] = h[2] = b/2 = 0.4, h[1] = a = 0.6"),
    (ListPart("?", [13, 12]), "13 mults / 12 adds ¦ 13 products 12 sums"),
    (
        ListPart("?", [3, -6, 9]),
        "3*[1, -2, 3] ¦ [9 -18 27]/3 ¦ h = (3, -6, 9) for n = 0,1,2 ¦ 3 -6 9 (in steps of 1/128)",
    ),
    (
        ListPart(r"At $\frac{1}{3}$ and $3$?", [5, 2]),
        "5 at z=1/3, 2 at z=3 ¦ 2 at z=3, 5 at z=1/3 ¦ 5 at z=0.333, 2 at z=3",
    ),
    (ListPart("?", [1.5, 3], labels=["min", "max"]), r"τ_max = 3; τ_min = 1,5 ¦ |\alpha|\in(\frac32,3)"),
    (RootsPart("?", "j, -1"), "exp(1j*pi*[1/2 1])"),
    (PointsPart("Place the zero of G.", [-1.2 - 0.6j]), "(-1.2, -0.6)"),
    (RootsPart("?", [0, 0, 0]), "z=0, multiplicity 3 ¦ 0, 0, 0 (and one at infinity)"),
    (RootsPart("?", []), "none (Type I)"),
    (ListPart("?", [2, 2]), "both are 2 ¦ both 2 ¦ A = B = 2"),
    (ListPart("?", [0.5, 0.5, 2.625, -2.25]), "k = [0.5 0.5], v = [2.625 -2.25] ¦ 0,5; 0,5; 2,625; -2,25"),
    (ListPart("?", ["1/3", 3], labels=["min", "max"]), "max 3, min 0.333"),
    (
        RootsPart("?", "1.5, -0.5"),
        "z = 1.5 or z = -0.5 ¦ (1.5, 0), (-0.5, 0) ¦ 1,5 ; -0,5 (from s = ∞) ¦ 1.5 and one at -0.5",
    ),
    (
        RootsPart("?", "-0.5"),
        "pole at -0,5 ¦ one zero, at z = -0.5 ¦ -0.5 (same as H1) ¦ -0.5 because the other cancels",
    ),
    (RootsPart("?", "e^(±j pi/5)"), "on the unit circle at ±36° ¦ (0.809, 0.588) and (0.809, -0.588) ¦ 0,809 ± 0,588i"),
    (
        ListPart("?", [2, 5, -2, 3]),
        "2 5 -2 3 ¦ [2 5 -2 3] ¦ {2 5 -2 3} ¦ (2 5 -2 3) ¦ 2; 5; -2; 3 ¦ 2,5,-2,3 ¦ 2\t5\t-2\t3",
    ),
    (
        ListPart("?", [2, 5, -2, 3]),
        "array([ 2,  5, -2,  3]) ¦ [ 2.  5. -2.  3.] ¦ y = [2 5 -2 3]; ¦ [2; 5; -2; 3] ¦ [2 5 -2 3]'",
    ),
    (
        ListPart("?", [2, 5, -2, 3]),
        "ans =\n\n  2  5  -2  3\n ¦ y[n] = {2, 5, -2, 3} ¦ 2, 5, -2 and 3 ¦ [[2, 5, -2, 3]]",
    ),
    (
        ListPart("?", [2, 5, -2, 3]),
        "y[3]=3, y[0]=2, y[1]=5, y[2]=-2 ¦ y0=2 y1=5 y2=-2 y3=3 ¦ np.array([2,5,-2,3], dtype=float)",
    ),
    (
        ListPart("?", [2, 5, -2, 3]),
        r"\begin{bmatrix} 2 & 5 & -2 & 3 \end{bmatrix} ¦ Columns 1 through 2 2 5 Columns 3 through 4 -2 3",
    ),
    (
        ListPart("?", [0.5, -0.5]),
        "{0.5 -0.5} ¦ [ 0.5 -0.5] ¦ 0.5 -0.5 ¦ (0.5 -0.5) ¦ 1/2 -1/2 ¦ 0,5 -0,5 ¦ 0,5, -0,5 ¦ 0,5; -0,5",
    ),
    (
        ListPart("?", [0, -0.75]),
        "[ 0.   -0.75] ¦ C = [0 -0.75] ¦ c2 = -3/4, c1 = 0 ¦ [np.float64(0.0), np.float64(-0.75)]",
    ),
    (ListPart("?", [1200, 3400]), "1.0e+03 * 1.2000 3.4000 ¦ [1.2e+03 3.4e+03]"),
    (
        ListPart("?", "3, 1+2j, 7, 1-2j"),
        "[3 1+2i 7 1-2i] ¦ 3.0000 + 0.0000i   1.0000 + 2.0000i   7.0000 + 0.0000i   1.0000 - 2.0000i",
    ),
    (
        ListPart("?", "3, 1+2j, 7, 1-2j"),
        "[3.+0.j 1.+2.j 7.+0.j 1.-2.j] ¦ [(3+0j), (1+2j), (7+0j), (1-2j)] ¦ 3 (1+2j) 7 (1-2j)",
    ),
    (ListPart("?", "0.25, 1 - 2j"), "[0.25+0.j 1.  -2.j] ¦ array([0.25+0.j, 1.  -2.j])"),
    (ListPart("?", "1, j, -1, -j"), "[1 j -1 -j] ¦ 1 1j -1 -1j"),
    (ListPart("?", "pi/4, pi/2"), "pi/4 pi/2 ¦ 0.25pi 0.5pi ¦ [pi/4 pi/2]"),
    (
        ListPart(r"List $g$ and $\tilde r$.", [3, -3]),
        "r = -3, g = 3 ¦ r~ = -3; g = 3 ¦ r̃=-3 and g=3 ¦ (r, g) = (-3, 3) ¦ r: -3, g: 3",
    ),
    (
        ListPart("Give $a_1$ and $a_2$.", [-0.707, 0.25]),
        "a2 = 0.25, a1 = -0.707 ¦ a₂=0.25 a₁=-0.707 ¦ a_2, a_1 = 0.25, -0.707",
    ),
    (ListPart("Give $y[-1]$ to $y[-3]$.", [0, 2, 5]), "y[-3]=5, y[-2]=2, y[-1]=0 ¦ y(-1)=0, y(-2)=2, y(-3)=5"),
    (
        ListPart("How many products, sums and delays?", [4, 3, 2]),
        "2 delays, 4 products, 3 sums ¦ sums: 3, delays: 2, products: 4",
    ),
    (ListPart("How many products, sums and delays?", [4, 3, 2]), "4 multiplications, 3 additions and 2 delays ¦ 4 3 2"),
    (
        ListPart("?", [4, 2], labels=["DF1|direct form I", "DF2|direct form II"]),
        "4,2 ¦ DF2: 2, DF1: 4 ¦ direct form II: 2, direct form I: 4",
    ),
    (
        ListPart("For the FIR and the IIR filter?", [648, 120]),
        "IIR 120, FIR 648 ¦ 120 for the IIR, 648 for the FIR ¦ 648 (FIR), 120 (IIR)",
    ),
    (
        ListPart("For the FIR and the IIR filter?", [648, 120]),
        "120 (IIR), 648 (FIR) ¦ FIR: 81*8 = 648, IIR: 15*8 = 120",
    ),
    (
        ListPart("?", [25, 0.3], labels=["omega0|0|H0|DC", "omegapi|pi|Hpi"]),
        "0.3 at ω=π, 25 at ω=0 ¦ H(pi) = 0.3, H(0) = 25",
    ),
    (ListPart("?", [1, 2, 3, 2, 1]), "h[0] = h[4] = 1, h[1] = h[3] = 2, h[2] = 3"),
    (
        ListPart("?", "1/6, 2/3"),
        "1/6 < |α| < 2/3 ¦ 2/3 > |a| > 1/6 ¦ between 1/6 and 2/3 ¦ (1/6, 2/3) ¦ from 1/6 to 2/3",
    ),
    (ListPart("Give both, in dB.", [-27.5, -32.8]), "-27.5 dB, -32.8 dB ¦ -27.5dB -32.8dB ¦ [-27.5, -32.8] dB"),
    (
        RootsPart("?", "-1±3j"),
        "-1+3j -1-3j ¦ -1+3j and its conjugate ¦ -1 +3j -1 -3j ¦ z = -1 ± j3 ¦ -1 +/- 3i ¦ -1+3j, c.c.",
    ),
    (
        RootsPart("?", "-1±3j"),
        "(-1+3j) (-1-3j) ¦ z1,2 = -1±3j ¦ -1.0000 + 3.0000i -1.0000 - 3.0000i ¦ -1 plus or minus 3j",
    ),
    (
        RootsPart("?", "0.5, -0.5"),
        "λ1,2 = ±0.5 ¦ p1=0.5 p2=-0.5 ¦ poles at 0.5 and -0.5 ¦ The poles are z = 1/2 and z = -1/2.",
    ),
    (
        RootsPart("?", "-1, -1"),
        "double zero at -1 ¦ two zeros at z=-1 ¦ z1 = z2 = -1 ¦ -1 (twice) ¦ z_{1,2} = -1 ¦ -1 (double zero) ¦ -1 -1",
    ),
    (
        RootsPart("?", "0, 0, 0, 2"),
        "a triple pole at the origin and 2 ¦ 0 (three times), 2 ¦ pole of order 3 at 0, pole at 2",
    ),
    (RootsPart("?", "1/3"), "0,333 ¦ z = 1/3 ¦ a zero at 1/3 ¦ one pole at 0.333 ¦ {1/3} ¦ z = 1/3 only"),
    (RootsPart("?", "0"), "zero ¦ z = 0 ¦ at the origin ¦ a zero at the origin"),
    (
        RootsPart("?", "e^(±j pi/4)"),
        "e^(jπ/4) e^(-jπ/4) ¦ 1∠45°, 1∠-45° ¦ 0.707±0.707j ¦ np.exp(1j*np.pi/4), np.exp(-1j*np.pi/4)",
    ),
    (RootsPart("?", []), "none ¦ no zeros ¦ there are none ¦ {} ¦ [] ¦ None. ¦ no finite zeros ¦ ∅"),
]
REGIONS = [
    (RegionPart("?", "|z| > 1/2"), "|z| > 0.5, the pole at 3 cancels ¦ R_x: |z| > 1/2"),
    (RegionPart("?", "|z| < 5/8"), "abs(z) < abs(-5/8) = 0.625 ¦ the disc of radius 5/8"),
    (RegionPart("?", "|z| < inf"), "all finite z (including 0)"),
    (
        RegionPart("?", "0.4 < |z| < 3"),
        "ROC_W: 2/5<|z|<3 ¦ annulus with inner radius 0.4 and outer radius 3 ¦ |z| ∈ ]0,4 ; 3[",
    ),
    (RegionPart("?", "0.8 < |z| < 1.5"), "(abs(z) > 0.8) & (abs(z) < 1.5)"),
    (
        RegionPart("?", "|z| > 1/2"),
        "outside 0.5 ¦ r > 0.5 ¦ z > 1/2 ¦ outside the circle of radius 0.5 ¦ mod z > .5 ¦ |z| > 0,5",
    ),
    (
        RegionPart("?", "|z| > 1/2"),
        "|z| greater than 1/2 ¦ |z| > 1/2 including infinity ¦ |z| ∈ (0.5, ∞] ¦ |z|>0.5 (causal) ¦ np.abs(z) > 0.5",
    ),
    (
        RegionPart("?", "|z| > 1/2"),
        "outside the circle |z| = 0.5 ¦ 0.5/|z| < 1 ¦ |1/(2z)| < 1, so |z| > 1/2 ¦ {z ∈ C : |z| > 1/2}"
        " ¦ ROC = {z ∈ ℂ : |z|>1/2}",
    ),
    (
        RegionPart("?", "|z| > 1/2"),
        "all z with |z| > 0.5 ¦ 0.5 < |z| < inf, including infinity ¦ converges for |z| > 1/2 ¦ > 0.5",
    ),
    (
        RegionPart("?", "|z| < 1"),
        "inside the unit circle ¦ |z| < 1 (including z = 0) ¦ 0 <= |z| < 1 ¦ |z| ∈ [0, 1) ¦ |z| is less than 1",
    ),
    (
        RegionPart("?", "1/2 < |z| < 2"),
        "between 0.5 and 2 ¦ |z| ∈ (0.5, 2) ¦ (1/2, 2) ¦ the ring between |z| = 0.5 and |z| = 2 ¦ 0.5 < r < 2",
    ),
    (
        RegionPart("?", "1/2 < |z| < 2"),
        "|z|>0.5 ∩ |z|<2 ¦ outside 0.5 and inside 2 ¦ annulus 0.5<|z|<2 ¦ |z| in (0.5, 2) ¦ 0.5<|z|<2 (ring)",
    ),
    (RegionPart("?", "0.8 < |z| < 3"), "0.64<|z^2|<9 ¦ 0.64 < |z|^2 < 9 ¦ sqrt(0.64) < |z| < sqrt(9)"),
    (
        RegionPart("?", "|z| > 0"),
        r"everywhere except 0 ¦ C \ {0} ¦ entire z-plane except z=0 ¦ all z but 0"
        " ¦ z != 0 ¦ whole plane excluding the origin",
    ),
    (
        RegionPart("?", "0 < |z| < 2"),
        "|z| < 2, z ≠ 0 ¦ |z| < 2 except z = 0 ¦ |z|<2 (z≠0) ¦ inside 2, excluding the origin",
    ),
    (RegionPart("?", "all z"), "everywhere ¦ the entire z-plane ¦ all values of z ¦ ℂ"),
    (
        RegionPart("?", "none"),
        "DNE ¦ doesn't exist ¦ {} ¦ empty set ¦ no ROC ¦ ROC = ∅ ¦ it does not converge anywhere ¦ none (no overlap)",
    ),
]
TWO_SIDED = "-(-1/2)^n u[n] - 2^(n+1) u[-n-1]"
SIGNALS = [
    (SignalPart("?", "2 (j/2)^n u[n] - delta[n]"), "h[n] = 2d^n u[n] - d[n] with d = j/2"),
    (SignalPart("?", "(3^n - 2^n) u[n]"), "(φ^n − ψ^n) u[n], where φ = 3, ψ = 4/2"),
    (SignalPart("?", "(22 + 3(-2)^n) u[n]", one_sided=True), "3*(-2)**n + 22 ¦ 22 + 3 p^n for n >= 0, where p = -2"),
    (TransformPart("?", "1/(1 - z^-1/2)"), "1/(1 - 0.5/z), with a = 0.5 ¦ z/(z - a), a = 1/2"),
    (SignalPart("?", "delta[n]"), "1 at n = 0, 0 otherwise ¦ the unit impulse ¦ 1 for n = 0 (0 otherwise)"),
    (
        SignalPart("?", "delta[n] + 2^n u[n-1]"),
        "δ[n] + 2^n (n>=1) ¦ np.where(n >= 0, 2**n, 0) ¦ Piecewise((0, n < 0), (2**n, True))",
    ),
    (SignalPart("?", "2sqrt(3) sin(n) u[n]"), "3,464sin(n) for n≥0"),
    (
        SignalPart("?", "0.4 0.6^n u[n]"),
        "0.4*0.6.^n.*(n>=0) ¦ 0.4*0.6**n*np.heaviside(n, 1) ¦ 0.4*0.6^n for n>=0 ¦ 0.4(0.6)^n (n ≥ 0)",
    ),
    (
        SignalPart("?", "0.4 0.6^n u[n]"),
        "0.4*0.6**n if n >= 0 else 0 ¦ h[n] = 0.4(0.6)^n, n>=0; 0, n<0 ¦ 0.4*0.6^n n>=0 ¦ (0,4)(0,6)^n u(n)",
    ),
    (
        SignalPart("?", "0.4 0.6^n u[n]"),
        "h[n] = (1-λ)λ^n u[n] = 0.4*0.6^n u[n] ¦ 0.4*0.6^n for n>=0, h[n] = 0 otherwise ¦ 0.4*0.6^n*UnitStep[n]",
    ),
    (
        SignalPart("?", TWO_SIDED),
        "-(-0.5)^n for n>=0, -2^(n+1) for n<0 ¦ n>=0: -(-0.5)^n; n<0: -2^(n+1) ¦ -(-0.5)^n (n>=0), -2^(n+1) (n<=-1)",
    ),
    (
        SignalPart("?", TWO_SIDED),
        "-(-0.5).^n.*(n>=0) - 2.^(n+1).*(n<0) ¦ x[n] = { -(-0.5)^n, n≥0; -2^(n+1), n<0"
        " ¦ -(-0.5)**n if n>=0 else -2**(n+1)",
    ),
    (SignalPart("?", TWO_SIDED), r"\begin{cases} -(-0.5)^n & n \ge 0 \\ -2^{n+1} & \text{otherwise} \end{cases}"),
    (SignalPart("?", TWO_SIDED), "-(-0.5)^n for n>=0 and -2^(n+1) for n<=-1 ¦ -(-0.5)^n[n>=0] - 2^(n+1)[n<0]"),
    (
        SignalPart("?", "9(-1/3)^n u[n] - 6delta[n]"),
        "h[0]=3, h[n]=9(-1/3)^n for n>=1 ¦ 3 for n=0, 9(-1/3)^n for n>0, 0 otherwise",
    ),
    (
        SignalPart("?", "9(-1/3)^n u[n] - 6delta[n]"),
        "-6dirac(n) + 9(-0,333)^n u(n) ¦ -6*(n==0) + 9*(-1/3).^n.*(n>=0) ¦ 3KroneckerDelta(n,0) + 9(-1/3)^n u[n-1]",
    ),
    (SignalPart("?", "9(-1/3)^n u[n] - 6delta[n]"), "h[0] = 3; h[n] = 9(-1/3)^n, n = 1, 2, 3, ..."),
    (SignalPart("?", "0.5^|n|"), "0.5^n for n>=0, 2^n for n<=0"),
    (SignalPart("?", "(1 + (-1)^n) 0.5^n u[n]"), "2*0.5^n for n even, n >= 0"),
    (SignalPart("?", "u[n] - u[n-4]"), "1 for 0<=n<=3 ¦ (n>=0 & n<4) ¦ (n>=0).*(n<4)"),
    (
        SignalPart("?", "(sqrt(2)/2)^n (cos(3pi n/4) + 2sin(3pi n/4)) u[n]"),
        "2Re{(0.5-j)(-0.5+0.5j)^n}u[n] ¦ 2*np.real((0.5-1j)*(-0.5+0.5j)**n)*u[n]",
    ),
    (
        SignalPart("?", "(sqrt(2)/2)^n (cos(3pi n/4) + 2sin(3pi n/4)) u[n]"),
        "2.24*0.707^n cos(2.36n - 1.11) u[n] ¦ 2.236(0.7071)^n cos(135°n - 63.4°)u[n]",
    ),
    (
        TransformPart("?", "z/(z - 1/3)"),
        "1/(1-0,333z^-1) ¦ 1./(1-z.^-1/3) ¦ H(z) = Y/X = 1/(1 - z^-1/3) = 3z/(3z-1) ¦ z/(z-0.333), |z|>1/3",
    ),
    (
        TransformPart("?", "z/(z - 1/3)"),
        "Y_+(z) = z/(z-1/3) (ROC: |z| > 0.3) ¦ z/(z-1/3) |z|>1/3 ¦ (1 - np.power(3*z, -1))**-1",
    ),
]


@cases([*NUMBERS, *LISTS, *REGIONS, *SIGNALS])
def test_an_ordinary_right_answer_is_right(part, answer):
    verdict = mark(part, answer)
    assert verdict.status == "right", (verdict.feedback, verdict.reading)


@cases(
    [
        (
            NumberPart("?", 4),
            "not 4 ¦ 4 or 5 ¦ 4, 5 ¦ 4 million ¦ twice 4 ¦ more than 4 ¦ 4 Hz ¦ 4 dB ¦ 1,000 ¦ 4 4"
            " ¦ 4 rad ¦ x = 5 or x = 4 ¦ 4 apples ¦ 4 (2) ¦ 4 (or 5)",
        ),
        (NumberPart("How many?", 1125), "1,125"),
        (NumberPart("By how much, in dB?", 2), "decreases by 2 ¦ 2 dB down ¦ 2 too small ¦ 2 (maybe 3)"),
        (RootsPart("?", [2]), "2 (or -2)"),
        (ListPart("?", [1, 6]), "(0, 1), (1, 6)"),
        (PointsPart("Place the poles.", [0.5, -0.5]), "(0.5, -0.5)"),
        (NumberPart("What delay, in milliseconds?", 4), "4 samples ¦ 4 rad"),
        (NumberPart("Where, in hertz, is that frequency?", 4), "4 rad/sample"),
        (RootsPart("?", "1, 2"), "1,2 ¦ 1 -2j ¦ 0.25 0.5 +0.5j 0.5 -0.5j ¦ 1 j -1 -j ¦ 1, 2 -3 ¦ 1 and its conjugate"),
        (RegionPart("?", "|z| > 1"), "|z| >= 1 ¦ 1 ¦ outside ¦ causal ¦ |z| = 1"),
        (
            SignalPart("?", "u[n]"),
            "1 for n>=0, 2 for n>=0 ¦ 1, 2, 3 ¦ n >= 0 ¦ 1 for n = 0, 2, ... ¦ y[n] - y[n-1] = u[n]",
        ),
        (TransformPart("?", "1"), "1, 2 ¦ y[n] = x[n] ¦ 1/(1-z)(2-z)"),
    ]
)
def test_what_is_ambiguous_gets_a_message_and_no_mark(part, answer):
    verdict = mark(part, answer)
    assert verdict.status == "unreadable" and verdict.feedback, verdict.reading
    assert read_answer(part._form, answer) == {"complaint": verdict.feedback}


@cases(
    [
        (NumberPart("?", 4), "4 = 5 ¦ 4 so 5 ¦ minus 4"),
        (NumberPart("Where, in hertz?", 3000), "3000 kHz"),
        (RootsPart("?", "-1"), "2 -3 ¦ [2 -3] ¦ (2 -3) ¦ {2 -3}"),
        (ListPart(r"List $g$ and $\tilde r$.", [3, -3]), "r = 3, g = -3"),
        (ListPart("?", [1, 2]), "h[1] = 1, h[0] = 2"),
        (RegionPart("?", "|z| > 1/2"), "inside 0.5 ¦ between 0.5 and 2"),
        (SignalPart("?", TWO_SIDED), "-(-0.5)^n for n>0, -2^(n+1) for n<=0 ¦ -(-0.5)^n for n>=0"),
    ]
)
def test_a_wrong_answer_in_the_same_spellings_is_not_right(part, answer):
    assert mark(part, answer).status in ("wrong", "partly")


def test_the_reading_says_when_names_are_not_used():
    assert "order that you typed" in mark(ListPart("?", [1, 2]), "left = 1, right = 2").reading
    assert "order that you typed" not in mark(ListPart("?", [1, 2]), "h1 = 2, h0 = 1").reading


@pytest.mark.parametrize("show", [str, repr, lambda array: str(list(array)), lambda array: str(array.tolist())])
def test_whatever_numpy_prints_reads_back(show):
    rng = np.random.default_rng(1)
    for _ in range(100):
        size = rng.integers(1, 7)
        real, imaginary = (rng.integers(-8, 9, size) / rng.choice([1, 2, 3, 8], size) for _ in range(2))
        values = (real + 1j * imaginary if rng.random() < 0.5 else real) * rng.choice([1, 1, 1e-5, 1e9])
        assert ListPart("?", show(values)).value == pytest.approx(values, rel=1e-7), show(values)


def test_a_mistyped_answer_gets_a_verdict_or_a_message_but_never_crashes():
    rng = random.Random(11)
    pairs = [(part, one) for part, answers in [*NUMBERS, *LISTS, *REGIONS, *SIGNALS] for one in answers.split("¦")]
    pieces = [
        "",
        "",
        *"()[]{}|^_=<>,;:-+*/0. nzjx±%°∞&",
        " for ",
        " and ",
        " at ",
        " so ",
        " is ",
        "none",
        "near ",
        "dB",
    ]
    for _ in range(2500):
        part, text = rng.choice(pairs)
        for _ in range(rng.randint(1, 3)):
            place = rng.randrange(len(text) + 1)
            text = text[:place] + rng.choice(pieces) + text[place + rng.choice([0, 0, 1, 3, 99]) :]
        verdict = mark(part, text)
        assert verdict.status in ("right", "blank") or verdict.feedback, text
