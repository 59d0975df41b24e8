"""Wrong answers that differ from the model answer in one place: a coefficient, a pole, a sign or a term."""

import re
from math import inf

from dsplib import DSPError, Signal, ZTransform

_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_INDEX_OR_EXPONENT = re.compile(r"\[[^\]]*\]|\^\([^()]*\)|\^-?\d+")
_TINY_EXTRAS = {
    "signal": ["({}) + 0.004*(7/8)^n*u[n]", "({}) + 0.00001*delta[n-9]", "({}) + 0.001*11^n*u[-n-1]"],
    "transform": ["({})*(1 - 0.999z^-1)/(1 - 1.001z^-1)", "({}) + 0.0001/(1 - 0.11z^-1)", "({}) + 0.0001z^-9"],
}


def _replaced(text, start, stop, new):
    return text[:start] + new + text[stop:]


def _of_formula(text):
    whole_only = [range(*match.span()) for match in _INDEX_OR_EXPONENT.finditer(text)]
    for number in _NUMBER.finditer(text):
        is_index = any(number.start() in span for span in whole_only)
        yield _replaced(
            text, *number.span(), str(int(number[0]) + 1) if is_index else f"{1.02 * float(number[0]):#.6g}"
        )
    depth, signs = 0, [0]
    for place, character in enumerate(text):
        depth += (character in "([") - (character in ")]")
        if character in "+-":
            yield _replaced(text, place, place + 1, "-" if character == "+" else "+")
            signs += [place] * (depth == 0 < place and text[place - 1] == " ")
    if len(signs) > 1:
        yield from (
            _replaced(text, start, stop, "") for start, stop in zip(signs, [*signs[1:], len(text)], strict=True)
        )
    yield f"-({text})"


def _differs(text, part):
    """Decided by exact algebra, which knows nothing of tolerances."""
    try:
        return (Signal if part.kind == "signal" else ZTransform).parse(text) != part.value
    except DSPError:
        return False


def _of_value(value, tolerance):
    step = max(0.02 * abs(value), 1.5 * (tolerance or 0)) or 0.02
    return [value + step, value - step, *([-value] if abs(value) > step else [])]


def mutations(part):
    """Return answers that must not earn full marks. A choice, a design and code have none."""
    if part.kind in _TINY_EXTRAS:
        changed = [text for text in _of_formula(part.text) if _differs(text, part)]
        return changed + [extra.format(part.text) for extra in _TINY_EXTRAS[part.kind]]
    if part.kind == "number":
        return _of_value(part.value, part.tolerance)
    if part.kind in ("list", "roots", "points"):
        values, tolerance = list(part.value), None if part.kind == "points" else part.tolerance
        changed = [
            [*values[:k], new, *values[k + 1 :]] for k, old in enumerate(values) for new in _of_value(old, tolerance)
        ]
        return [*changed, *(values[:k] + values[k + 1 :] for k in range(len(values))), [*values, 0.004]]
    if part.kind == "region" and part.value.outer:
        inner, outer = part.value[:2]
        rings = [(1.02 * inner or 0.01, outer), (inner, 0.98 * outer if outer < inf else 1000)]
        return [f"{low} < |z| < {high}" for low, high in rings] + ["none"]
    return []
