"""The many ways in which people write each symbol."""

import unicodedata


def _table(spellings: dict[str, str]) -> dict[str, str]:
    return {spelling: meaning for meaning, options in spellings.items() for spelling in options.split()}


SYMBOLS = _table(
    {
        "+": "+",
        "-": "-",
        "±": r"± +/- \pm",
        "∓": r"∓ -/+ \mp",
        "*": r"* .* · ⋅ ∙ • × \cdot \times",
        "/": r"/ ./ ÷ ⁄ ∕ \div",
        "^": "^ ** .^",
        "(": "(",
        ")": ")",
        "[": r"[ \lbrack",
        "]": r"] \rbrack",
        "{": r"{ \{",
        "}": r"} \}",
        "|": r"| ∣ │ \| \vert \lvert \rvert \mid",
        ",": r", ; && & \\ ∩ ∧ \cap",
        ":": ":",
        "_": "_",
        "=": r"= == := ≈ ≃ ≅ ≐ ~= =~ \approx \simeq",
        "so": r"-> --> => ==> → ⇒ ⟹ ∴ \to \rightarrow \Rightarrow \implies \therefore",
        "in": r"∈ \in",
        "<": r"< \lt",
        ">": r"> \gt",
        "≤": r"≤ ⩽ ≦ <= =< \le \leq \leqslant",
        "≥": r"≥ ⩾ ≧ >= \ge \geq \geqslant",
        "≠": r"≠ != =/= <> \ne \neq",
        "∠": r"∠ ∡ \angle",
        "°": r"° ^\circ ^{\circ} \degree",
        "%": r"% \%",
        "frac": r"\frac \dfrac \tfrac \cfrac",
        "over": r"\over",
    }
)

FUNCTIONS = _table(
    {
        "sqrt": "sqrt √",
        "exp": "exp",
        "ln": "ln",
        "log": "log",
        "sin": "sin",
        "cos": "cos",
        "tan": "tan",
        "sinh": "sinh",
        "cosh": "cosh",
        "asin": "asin arcsin",
        "acos": "acos arccos",
        "atan": "atan arctan",
        "abs": "abs",
        "re": "re real",
        "im": "im imag",
        "conj": "conj conjugate",
        "arg": "arg",
        "ceil": "ceil ceiling",
        "floor": "floor",
        "where": "piecewise",
        "pow": "pow power",
        "fraction": "fraction rational",
    }
)

NAMES = _table({"z": "z", "n": "n", "j": "j i jmath imath", "e": "e", "pi": "pi π", "inf": "inf infty infinity oo ∞"})

SEQUENCES = _table(
    {
        "u": "u step unitstep heaviside",
        "delta": "delta δ d impulse unitimpulse dirac diracdelta kroneckerdelta",
        "x": "x",
        "y": "y",
        "h": "h",
    }
)

# Units of measurement, as patterns. The first that matches wins.
UNITS = {
    "rad/sample": r"rad(ian)?s? *(/|per) *samp(le)?",
    "rad/s": r"rad(ian)?s? *(/|per) *s(ec(ond)?)?",
    "rad": r"rad(ian)?s?",
    "dB": r"db|decibels?",
    "kHz": r"khz|kilohertz",
    "Hz": r"hz|hertz",
    "ms": r"ms(ec)?|milliseconds?",
    "s": r"(?<=[\d ])(s(?= *($|[,;)\]]))|secs?|seconds?)",
}

# Whole words and phrases, as patterns. The first that matches wins.
PHRASES = {
    "anticausal": r"anti[- ]?causal|innermost|left[- ]?sided",
    "causal": r"causal|outermost|right[- ]?sided",
    "stable": r"stable",
    "none": r"(there +(is|are) +|it +(is +)?)?(none|(the +|an +)?(empty|null)( +set)?|(converges +)?nowhere"
    r"|no +(such +|finite +|forced +)?(poles?|zeroe?s?|roots?|roc|region( +of +convergence)?|z|overlap)"
    r"|does *n[o'’]?t +(exist|converge)( +anywhere| +for +any +z)?|dne|non-?existent|never +converges"
    r"|diverges +(everywhere|for +all +z))|[∅øφϕ](?= *\.?$)|\\emptyset|\\varnothing|\{ *\}",
    "everywhere": r"all(?= +z *(≠|!=|\\ne))|(for +)?(all|every|any) +(of +|values +of +|complex +)?z"
    r"|(converges +)?everywhere|(the +)?((entire|whole|full|all +of +the) +)?(complex +|z[- ]?)plane"
    r"|(the +)?(entire|whole) +plane|all",
    "except": r"(except|but( +not)?|excluding|without|apart +from|other +than)( +(for|at))?",
    "including": r"including|incl\.",
    "roc": r"(the +)?(roc|region( +of +convergence)?)( *[:=]| +is)?",
    "conjugates": r"(and|plus|\+) *((its|their|the) +)?((complex +)?conj(ugates?|\.)?(?! *[({])|c\.c\.?)"
    r"|(?<=, )((its|their) +(complex +)?conjugates?|c\.c\.?)",
    "otherwise": r"otherwise|elsewhere|else",
    "parity": r"(n +(is +)?(even|odd)|(even|odd) +n)",
    "between": r"between",
    "near": r"near",
    "so": r"so|therefore|hence|thus|i\.e\.|which +(is|gives)|round(ed|s|ing)?( +(up|down))? +to",
    "or": r"or|∪",
    "is": r"is|are|equals?",
    "at": r"at",
    "in": r"in(?= )",
    ",": r"and|for|with|where|when|if|given|\\q?quad",
    "°": r"deg(rees?|s)?",
}

# LaTeX that changes only the look of a formula.
DECORATION = (
    r"\\(left|right|[bB]igg?[lr]?|displaystyle|textstyle|mathrm|mathit|mathbf|operatorname)(?![a-zA-Z])(\.(?!\d))?"
    r"|\\(begin|end)\{(equation|align|aligned|gather|displaymath|cases)\*?\}|\\[,;:! ()\[\]]|[$`]|~(?!=)"
    r"|\\\\(?= *[&=])|&(?= *[-+=] )|&(?==)|(?<==)&"
)

# What NumPy, SymPy and MATLAB put round a value.
PROGRAM_TEXT = (
    r"(np|numpy|math|cmath|sp|sym|sympy|scipy)\.(?=[a-z])"
    r"|(array|matrix|float(32|64)?|complex(64|128)|int(8|16|32|64))(?=\()"
    r"|, *dtype *= *[\w.]+|columns? +\d+( +(through|to|and) +\d+)?:?"
    r"|(?<=\])(\.?'|\.t\b|\^t\b|\^\{t\})"
)

# Words that add nothing to a value.
FILLER = (
    r"(about|approximately|approx\.?|roughly|exactly|only|just|at +least|at +most|respectively)(?![a-z])"
    r"|(for +all +|∀ *)n(?![a-z]| *[<>≥≤])|(?<=\d)(st|nd|rd|th)\b-?"
    r"|\((0|zero),? +(otherwise|elsewhere)\)|(0|zero),? +(otherwise|elsewhere)"
    r"|(?<=[ ,])(because|since|due +to|using|same +as)\b(?!.*\b(so|or|hence|therefore)\b)[^\n]*"
)

# Beside a number, these words change its value or take it back, so they are never passed over as prose.
WORDS_THAT_MATTER = """not no never twice double doubled half halved than more less fewer above below under inverse
reciprocal opposite times hundred thousand million cubed maybe perhaps either down too""".split()  # noqa: SIM905

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲ"
VULGAR_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"

_LOOKALIKES = {**dict.fromkeys("−–—‐‑‒﹣", "-"), "∗": "*", "ˆ": "^", "º": "°", "˚": "°"}


def plain_character(character: str) -> str:
    """Fold one character to its plain lower-case form (𝑧 to z, − to -), so that positions stay as they were."""
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    if character in SUPERSCRIPTS or character == "\n":
        return character
    if character.isspace() or unicodedata.category(character) == "Cf":
        return " "
    folded = unicodedata.normalize("NFKC", character).lower()
    return _LOOKALIKES.get(folded, folded) if len(folded) == 1 else character
