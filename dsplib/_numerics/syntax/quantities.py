"""One number as people write it: with a label, some working, and a unit or a noun.

`N >= 4.3, so N = 5 (rounded up)` is 5, and `the delay is 2.5 samples` is 2.5 with the word "samples".
"""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from .numeric import value_of
from .source import ParseError
from .spans import Span, cut_at, made_up, opener_of_last_bracket, parsed, places_of, split, typed_text, without_remark
from .tokens import Token, tokenize
from .tree import Node

_STEPS_OF_WORKING = ("=", ":", "is", "so", "≥", "≤")
_QUALIFIERS = ("at", "in", "for", "when")
_GROUPED_DIGITS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:(?:[ \u2009\u202f\xa0]\d{3})+|(?:,\d{3}){2,})(?![\d,])")


@dataclass(frozen=True)
class Quantity:
    """A formula for a number, and what was written round it.

    `labels` are the names that it was given, and `words` any others beside it, which the caller must check. In a list,
    it may repeat. `is_near` marks a point that was dragged into place, not typed.
    """

    formula: Node
    labels: tuple[str, ...] = ()
    unit: Token | None = None
    words: tuple[Token, ...] = ()
    repeats: int = 1
    is_near: bool = False

    def alone(self) -> Node:
        """Return the formula, and refuse a unit or a word."""
        for token in filter(None, (self.unit, *self.words)):
            raise token.place.error(f"{token.value[:30]!r} is not a known symbol, function or word.")
        return self.formula


def read_quantity(text: str) -> Quantity:
    """Read `text` as one number."""
    if isinstance(text, str):
        text = _GROUPED_DIGITS.sub(lambda digits: re.sub(r"\D", "", digits[0]), text)
    *span, end = tokenize(text)
    if conclusions := places_of(span, "so"):
        span = span[conclusions[-1] + 1 :]
    while span and span[-1].kind == ",":
        span.pop()
    first, *others = split_items(span)
    if others:
        raise (others[0] or [end])[0].place.error("Only one value is wanted, but another starts here.")
    return quantity_of(first, end)


def split_items(span: Span) -> list[Span]:
    """Split at commas and at "and". The words of `3 for the FIR filter` stay with their value."""
    return cut_at(span, [index for index in places_of(span, ",") if span[index].value not in _QUALIFIERS])


def quantity_of(span: Span, end: Token) -> Quantity:
    bare = without_remark(span)
    remark = [" ".join(token.value for token in span[len(bare) + 1 : -1])] if len(bare) < len(span) else []
    span, qualifier = _without_qualifier(_with_polar_sign(bare))
    span = _without_restatement(span, end)
    steps = places_of(span, *_STEPS_OF_WORKING, "at")
    *earlier, last = cut_at(span, steps)
    labels = [typed_text(side, span[place]) for side, place in zip(earlier, steps, strict=True) if _is_label(side)]
    quantity = _with_words(last, end)
    if earlier and not _is_label(earlier[-1]):
        with suppress(ParseError):
            before = _with_words(earlier[-1], end)
            if _is_short_form_of(quantity.formula, before.formula):
                quantity = replace(quantity, formula=before.formula)
    return replace(quantity, labels=(*labels, *qualifier, *remark))


def _is_word(token: Token) -> bool:
    return token.kind == "unknown" and token.value.isalpha() and len(token.value) > 1


def _is_label(side: Span) -> bool:
    """Say whether one side of a sign of equality names a value, and so is not a step of arithmetic."""
    return any(token.kind in ("unknown", "sequence") or token.value in ("z", "n") for token in side)


def _with_words(span: Span, end: Token) -> Quantity:
    """Take the unit and the words from both ends of a formula, as in `order 5` and `120 products per ms`."""
    start, stop = 0, len(span)
    while start < stop - 1 and _is_word(span[start]) and span[start + 1].spaced:
        start += 1
    while stop > start + 1 and (_is_word(span[stop - 1]) or _continues_words(span, stop - 1)):
        stop -= 1
    after = span[stop:]
    unit = after[0] if after and after[0].kind == "unit" else None
    words = tuple(filter(_is_word, [*span[:start], *after]))
    return Quantity(parsed(span[start:stop], end), unit=unit, words=words)


def _continues_words(span: Span, index: int) -> bool:
    token = span[index]
    return token.kind == "unit" or (token.value in ("/", "a") and _is_word(span[index - 1]) and index < len(span) - 1)


def _with_polar_sign(span: Span) -> Span:
    """Read `2 < 45°` and `2 at 45°` as 2∠45°."""
    for index in places_of(span, "<", "at"):
        if span[-1].kind == "°" and index and span[index - 1].kind in ("number", ")") and not _is_label(span[index:]):
            return [*span[:index], *made_up(span[index], "∠"), *span[index + 1 :]]
    return span


def _without_qualifier(span: Span) -> tuple[Span, list[str]]:
    """In `25 at ω = 0`, what follows the value is a label. In `a pole at 2` it is the value."""
    start = opener_of_last_bracket(span)
    if start and span[start].spaced and span[start + 1].value in _QUALIFIERS:
        span = [*span[:start], *span[start + 1 : -1]]
    for index in places_of(span, "at", "in", ","):
        value = split(span[:index], *_STEPS_OF_WORKING)[-1]
        has_value = any(token.kind == "number" or token.value in ("j", "pi") for token in value[:3])
        if has_value and value[0].kind not in ("unknown", "sequence") and index < len(span) - 1:
            return span[:index], [" ".join(token.value for token in span[index + 1 :])]
    return span, []


def _without_restatement(span: Span, end: Token) -> Span:
    """In `pi/4 (0.785)` the brackets hold the same value again. They are not a factor."""
    start = opener_of_last_bracket(span)
    if not start or not span[start].spaced:
        return span
    head, inside = span[:start], span[start + 1 : -1]
    if inside and inside[0].kind in ("=", "so"):
        return head
    with suppress(ParseError):
        first, second = (_with_words(split(side, *_STEPS_OF_WORKING)[-1], end) for side in (head, inside))
        if first.unit or first.words or second.unit or second.words:
            return head
        one, other = value_of(first.formula), value_of(second.formula)
        if abs(one - other) <= 0.02 * abs(one) and first.formula.kind != second.formula.kind:
            return [*head, *made_up(span[start], "="), *inside] if _has_decimal(second.formula) else head
    return span


def _has_decimal(formula: Node) -> bool:
    return any(node.kind == "number" and "." in node.value for node in formula.walk())


def _is_short_form_of(last: Node, before: Node) -> bool:
    """In `1/3 ≈ 0.33` the fraction is the answer, although it does not stand last."""
    size = last.children[0] if last.kind == "sign" else last
    is_exact = not _has_decimal(before) or any(node.kind == "call" or node.is_name("pi") for node in before.walk())
    if size.kind != "number" or "." not in size.value or "e" in size.value or not is_exact:
        return False
    decimals = len(size.value.partition(".")[2])
    is_short = len(size.value.replace(".", "").lstrip("0")) < 3
    return is_short and abs(value_of(before) - value_of(last)) < 10**-decimals
