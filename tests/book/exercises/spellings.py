"""Other ways in which a student might type the same answer."""

import re

import numpy as np

_SUPERSCRIPTS = str.maketrans("-0123456789n", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ")


def _as_python(text):
    return re.sub(r"\[([^\[\]]*n[^\[\]]*)\]", r"(\1)", text.replace("^", "**"))


def _as_pasted(text):
    text = re.sub(r"\^(?:\((-\d+)\)|(n\b))", lambda match: (match[1] or match[2]).translate(_SUPERSCRIPTS), text)
    text = re.sub(r"(?<!\de)-", "−", re.sub(r"(?<!\*)\*(?!\*)", "·", text))
    return re.sub(r"(?<![a-z\\])pi(?![a-z])", "π", text).replace("delta", "δ")


def _hurried(text):
    return " " + re.sub(r" ?([-+<>]) ?", r"\1", re.sub(r"(?<=[\d)])\*(?=[a-z(])", " ", text)) + "  "


def _with_decimals(text, figures):
    """Fractions that stand alone in brackets become decimals."""
    return re.sub(r"(?<!\^)\((-?\d+)/(\d+)\)", lambda match: f"({int(match[1]) / int(match[2]):.{figures}g})", text)


def _with_decimal_commas(text):
    """1,125 could be a thousand and more, and gets a message instead."""
    return re.sub(r"(?<=\d)\.(?=\d)(?!\d{3}\b(?<!\b0\.\d{3}))", ",", text)


def _as_matlab(text):
    text = re.sub(r"u\[([^\]]*)\]", r"(\1>=0)", re.sub(r"delta\[([^\]]*)\]", r"(\1==0)", text))
    return re.sub(r"([*/^])", r".\1", text)


def _rounded(value, part):
    figures = 3 if part.tolerance is None and abs(value) < 1000 else 12
    return f"{value.real:.{figures}g}" + (f"{value.imag:+.{figures}g}j" if abs(value.imag) > 1e-13 else "")


def respellings(part):
    """Return other texts that mean what the model answer of `part` means."""
    text = part.text
    if part.kind == "choice":
        return [text.lower(), f"({text[0]}), reason {text[1]}"]
    if part.kind == "code":
        return [f"# My answer\n{text}\n\n", text.replace("    ", "\t").replace("\n", "\r\n")]
    if part.kind == "design":
        return [text.replace("; ", "\n").upper().replace("PI", "pi"), text.replace(" = ", "=").replace("pi", "π")]
    others = [_as_pasted(text), _as_python(text), _hurried(text)]
    if part.kind == "number":
        rounded = _rounded(part.value, part)
        others += [rounded, _with_decimal_commas(rounded), f"x = {text} ≈ {rounded}"]
    elif part.kind in ("list", "roots", "points"):
        values = [_rounded(value, part) for value in (part.value if part.kind == "list" else part.value[::-1])]
        others += [f"[{', '.join(values)}]", f"[{' '.join(values)}]", repr(np.array(part.value)) if values else "{}"]
        if names := [label.split("|")[0] for label in part.labels]:
            others.append(
                ", ".join(f"{name} = {value}" for name, value in reversed(list(zip(names, values, strict=True))))
            )
    elif part.kind == "region":
        others += [_with_decimals(text, 5), text.replace("|z|", "r")]
    else:
        others += [_with_decimals(text, 5), _with_decimal_commas(_with_decimals(text, 3)), _as_matlab(text)]
    return [other for other in dict.fromkeys(others) if other != text]
