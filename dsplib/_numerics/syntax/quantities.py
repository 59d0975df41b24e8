"""One number as people write it: with a label, some working, and a unit or a noun.

`N >= 4.3, so N = 5 (rounded up)` is 5, and `the delay is 2.5 samples` is 2.5 with the word "samples".
"""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from .numeric import value_of
from .source import ParseError
from .spans import (
    Span,
    conclusion,
    cut_at,
    is_word,
    made_up,
    opener_of_last_bracket,
    outside_brackets,
    parsed,
    places_of,
    split,
    typed_text,
    without_remark,
)
from .spellings import WORDS_THAT_MATTER
from .tokens import Token, tokenize
from .tree import Node

_STEPS_OF_WORKING = ("=", ":", "is", "so", "≥", "≤")
_QUALIFIERS = ("at", "in", "for", "when")
_KINDS_IN_PROSE = ("unknown", "sequence", "name", "in", "[", "_")
_GOES_DOWN = re.compile("decreas|fall|fell|drop|reduc|shrink|lower", re.IGNORECASE)
_GROUPED_DIGITS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:(?:[ \u2009\u202f\xa0]\d{3})+|(?:,\d{3}){2,})(?![\d,])")


@dataclass(frozen=True)
class Quantity:
    """A formula for a number, and what was written round it.

    `labels` are the names that it was given, and `words` the prose beside it. The `unit` or the `noun` that comes
    directly after it is for the caller to check. In a list, it may repeat.
    `is_near` marks a point that was dragged into place, not typed, and `is_pair` one that was written
    as (x, y).
    """

    formula: Node
    labels: tuple[str, ...] = ()
    unit: Token | None = None
    noun: Token | None = None
    words: tuple[Token, ...] = ()
    repeats: int = 1
    is_near: bool = False
    is_pair: bool = False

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
    last = conclusion(span)
    try:
        return _only_quantity(last, end)
    except ParseError:
        if len(last) == len(span) or sum(map(is_word, last)) < 3:
            raise
    # What follows "so" is a sentence about the answer, as in `k = 2, so the mode is not excited`.
    return _only_quantity(conclusion(span[: -len(last) - 1]), end)


def _only_quantity(span: Span, end: Token) -> Quantity:
    items = [item for item in split_items(span) if item] or [[]]
    first, *others = [item for item in items if not _is_aside(item)] or items
    if others:
        raise others[0][0].place.error("Only one value is wanted, but another starts here.")
    return quantity_of(first, end)


def _is_aside(item: Span) -> bool:
    """Recognise what a comma sets apart from the value, as in `8, the final value` and `0.28, at n = 0`."""
    if not item or any(token.value.lower() in WORDS_THAT_MATTER for token in item):
        return False
    is_prose = any(map(is_word, item)) and not any(token.kind in ("number", "function") for token in item)
    return is_prose or item[0].value in (*_QUALIFIERS, "by", "from")


def split_items(span: Span) -> list[Span]:
    """Split at commas and at "and". The words of `3 for the FIR filter` stay with their value."""
    return cut_at(span, [index for index in places_of(span, ",") if span[index].value not in _QUALIFIERS])


def quantity_of(span: Span, end: Token) -> Quantity:
    bare = without_remark(span)
    remark = [_spelled(span[len(bare) + 1 : -1])] if len(bare) < len(span) else []
    span, qualifier = _without_qualifier(_with_polar_sign(bare))
    span = _without_restatement(span, end)
    steps = places_of(span, *_STEPS_OF_WORKING, "at")
    *earlier, last = cut_at(span, steps)
    labels = [
        typed_text(side, span[place])
        for side, place in zip(earlier, steps, strict=True)
        if is_label(side) or span[place].kind == ":"
    ]
    quantity = _with_words(last, end)
    if earlier and not is_label(earlier[-1]):
        with suppress(ParseError):
            before = _with_words(earlier[-1], end)
            if _is_short_form_of(quantity.formula, before.formula):
                quantity = replace(quantity, formula=before.formula)
    return replace(quantity, labels=(*labels, *qualifier, *remark))


def _spelled(span: Span) -> str:
    return "".join(" " * token.spaced + token.value for token in span).strip()


def is_label(side: Span) -> bool:
    """Say whether one side of a sign of equality names a value, and so is not a step of arithmetic."""
    return any(token.kind in ("unknown", "sequence") or token.value in ("z", "n") for token in side)


def _with_words(span: Span, end: Token) -> Quantity:
    """Take the prose and the unit from both ends of a formula, as in `order 5` and `it needs 120 products per ms`."""
    start = 0
    for index, token in outside_brackets(span[:-1]):
        if token.kind not in _KINDS_IN_PROSE or token.value in ("j", "pi", "e"):
            break
        start = index + 1 if is_word(token) and span[index + 1].spaced else start
    for index, token in outside_brackets(span):  # as in "1/15 of the power"
        if token.value == "of" and index > start and not any(one.kind == "number" for one in span[index:]):
            span = span[:index]
            break
    stop = len(span)
    while stop > start + 1 and (is_word(span[stop - 1]) or _continues_words(span, stop - 1)):
        stop -= 1
    before, after = ([token for token in side if is_word(token)] for side in (span[:start], span[stop:]))
    says_by = any(word.value == "by" for word in before)
    for word in (*before, *after):
        if word.value.lower() in WORDS_THAT_MATTER or (says_by and _GOES_DOWN.match(word.value)):
            raise word.place.error(f"The word {word.value!r} cannot be read here. Give the value itself.")
    first = span[stop] if stop < len(span) else None
    unit, noun = (first, None) if first and first.kind == "unit" else (None, first if after[:1] == [first] else None)
    return Quantity(parsed(span[start:stop], end), unit=unit, noun=noun, words=(*before, *after))


def _continues_words(span: Span, index: int) -> bool:
    token, previous = span[index], span[index - 1]
    joins_words = token.value in ("/", "-", "a") and index < len(span) - 1 and (is_word(previous) or token.value == "a")
    is_per_unit = token.kind == "/" and index < len(span) - 1 and span[index + 1].kind == "unit"
    return token.kind == "unit" or joins_words or is_per_unit or token.value in ("€", "£")


def _with_polar_sign(span: Span) -> Span:
    """Read `2 < 45°` and `2 at 45°` as 2∠45°."""
    for index in places_of(span, "<", "at"):
        if span[-1].kind == "°" and index and span[index - 1].kind in ("number", ")") and not is_label(span[index:]):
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
        if span[index].kind == "in" and [token.kind for token in span[index + 1 :]] == ["number"]:
            return [*span[:index], *made_up(span[index], "/"), span[-1]], []  # 1 in 5
        if has_value and value[0].kind not in ("unknown", "sequence") and index < len(span) - 1:
            return span[:index], [_spelled(span[index + 1 :])]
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
        first, second = (_with_words(split(side, *_STEPS_OF_WORKING, "at")[-1], end) for side in (head, inside))
        if first.unit or first.words or second.unit or second.words:
            return head
        one, other = value_of(first.formula), value_of(second.formula)
        if abs(one - other) <= 0.02 * abs(one) and first.formula.kind != second.formula.kind:
            return [*head, *made_up(span[start], "="), *inside] if _has_decimal(second.formula) else head
    if [token.kind for token in inside] == ["number"] and head[-1].kind == "number":
        if re.fullmatch("[01]{4,}", inside[0].value):  # the same number in binary
            return head
        raise span[start].place.error("This could be a factor or a remark. Write * for a product, or leave it out.")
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
