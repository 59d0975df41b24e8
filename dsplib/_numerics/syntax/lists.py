"""A list of numbers as people write it, and as NumPy and MATLAB print it."""

import re
from dataclasses import replace
from itertools import pairwise, takewhile
from unicodedata import normalize

from .grammar import CLOSERS, SIGNS, product_of, sum_of
from .numeric import values_of
from .quantities import Quantity, quantity_of, split_items
from .source import MAX_LENGTH, MAX_LIST_LENGTH, MAX_NESTING, ParseError
from .spans import (
    Span,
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
from .tokens import Token, tokenize
from .tree import TOO_DEEP, Node

_ENDS_A_VALUE = ("number", "name", "°", "%", "unit", *CLOSERS.values())
_STARTS_A_VALUE = ("number", "name", "function", "frac", *CLOSERS)
_INDEXED_NAME = re.compile(r"(\\?[^\W\d_]+)[_\[({]*([-±]?\d+(?:,\d+)*)[\])}]*")
_INDICES_AT_THE_END = re.compile(r" \(?(for|at) [nkm] ?= ?-?\d+ ?(,|to|\.\.|…)[-\d, .…]{1,40}\)?\Z")
_NEEDS_COMMAS = "This space could be inside one value, or between two. Put a comma between one value and the next."
_NAMED_BY_INDEX = re.compile(r"[a-zλ]\d *:")
# What only a list of roots means: `3 at 0`, `0×3` and SymPy's `{0: 3}` all give a root three times.
_COUNTS_OF_ROOTS = {
    re.compile(r"(\A|[,;] *|and )([1-9]) +at\b"): r"\1\2 roots at",
    re.compile(r"(?<=[\dj)]) *[×:] *([1-9]\d?)(?= *([,;}]|\Z))"): r" (x\1)",
}


def read_list(text: str, *, are_roots: bool = False) -> list[Quantity]:
    """Read `text` as a list. A space between two values never joins them into a sum or a product."""
    if isinstance(text, str) and len(text) <= MAX_LENGTH:
        text = _INDICES_AT_THE_END.sub("", text)
        for pattern, meaning in _COUNTS_OF_ROOTS.items() if are_roots and not _NAMED_BY_INDEX.search(text) else ():
            text = pattern.sub(meaning, text)
    *span, end = tokenize(text, in_list=True)
    if not places_of(span, ","):
        span = without_remark(span)
    if conclusions := places_of(span, "so"):
        span = span[conclusions[-1] + 1 :] if len(conclusions) == 1 else span
    if span and span[-1].kind == "none" and not any(token.kind == "number" for token in span):
        return []
    if not span:
        raise end.place.error("There is nothing to read.")
    return _list_of(span, end, depth=0, is_bracketed=False)


def values_in(items: list[Quantity]) -> list[tuple[Quantity, complex]]:
    """Evaluate a list, with each value as often as it repeats."""
    values: list[tuple[Quantity, complex]] = []
    for item in items:
        choices = values_of(item.formula)
        if item.repeats < 1:
            raise item.formula.error("A multiplicity must be at least 1.")
        if len(values) + len(choices) * item.repeats > MAX_LIST_LENGTH:
            raise item.formula.error(f"A list may hold at most {MAX_LIST_LENGTH} values.")
        values += [(item, value) for value in choices for _ in range(item.repeats)]
    return values


def _list_of(span: Span, end: Token, *, depth: int, is_bracketed: bool) -> list[Quantity]:
    if depth > MAX_NESTING:
        raise span[0].place.error(TOO_DEEP)
    if len(span) > 2 and span[-1].kind == "unit" and span[-2].kind in ("]", "}"):  # one unit for all, as in [1, 2] dB
        return [replace(one, unit=span[-1]) for one in _list_of(span[:-1], end, depth=depth + 1, is_bracketed=False)]
    if bounds := _bounds_of_range(span):
        return [quantity_of(bound, end) for bound in bounds]
    span = _with_commas_before_labels(_with_commas_after_nouns([token for token in span if token.kind != "between"]))
    names, span = _without_names_of_all(span)
    if len(span) > 2 and span[0].kind == "number" and span[0].value.startswith("1.0e") and span[1].kind == "*":
        scale = Node("number", span[0].place, value=span[0].value)  # MATLAB prints a common factor first.
        scaled = _list_of(span[2:], end, depth=depth + 1, is_bracketed=True)
        return [replace(one, formula=Node("product", scale.place, (scale, one.formula))) for one in scaled]
    rows = [row for row in split_items(_with_commas_before_conjugates(span)) if row]
    has_commas = any(span[index].value != ";" for index in places_of(span, ","))
    items: list[Quantity] = []
    for row in rows:
        if row[0].kind == "conjugates":
            items += _conjugates(items, row[0])
        elif items and [token.kind for token in row] == ["repeat"]:  # as in "0, multiplicity 3"
            items[-1] = replace(items[-1], repeats=int(row[0].value))
        elif len(rows) > 1 and (point := _coordinates(row, end)):
            items.append(point)
        elif (inside := _inner_list(row, is_alone=len(rows) == 1)) is not None:
            inner = _list_of(inside, end, depth=depth + 1, is_bracketed=row[-1].kind != ")") if inside else []
            name = row[0].value if len(rows) > 1 and row[1].kind == "=" else ""  # as in k = [1, 2], v = [3, 4]
            items += [replace(item, labels=item.labels or (name,)) if name else item for item in inner]
        elif len(rows) == 1 and (formulas := _for_each_element(row)):
            items += [quantity_of(formula, end) for formula in formulas]
        else:
            chunks = _parted_by_spaces(row, is_bracketed=is_bracketed, has_commas=has_commas)
            items += [item for chunk in chunks for item in _items_of(chunk, end)]
    if items and items[-1].unit and not any(item.unit or item.words for item in items[:-1]):  # as in 1, 2 kHz
        items = [replace(item, unit=items[-1].unit) for item in items]
    if len(names) == len(items) > 1:
        return [replace(item, labels=(name,)) for item, name in zip(items, names, strict=True)]
    return items


def _bounds_of_range(span: Span) -> list[Span]:
    """Read `1/6 < |α| < 2/3` and `from 1 to 2` as their two ends, the lower first."""
    for kinds, order in ((("<", "≤"), 1), ((">", "≥"), -1)):
        if len(sides := split(span, *kinds)) == 3 and not places_of(span, ","):
            return sides[::2][::order]
    words = [index for index, token in outside_brackets(span) if token.value.lower() in ("from", "to")]
    ends = [side for side in cut_at(span, words) if side]
    return ends if len(ends) == 2 and span[words[-1]].value.lower() == "to" and not places_of(span, "=", ":") else []


def _without_names_of_all(span: Span) -> tuple[list[str], Span]:
    """Take off a label that names the whole list, as in `C = [0 1]`, or each value, as in `a1, a2 = 0.5, 0.25`."""
    signs = places_of(span, "=", ":", "is")
    if len(signs) != 1:
        return [], span
    label, rest = span[: signs[0]], span[signs[0] + 1 :]
    if opener_of_last_bracket(label) == 0:
        label = label[1:-1]
    commas = places_of(label, ",")
    names = cut_at(label, commas)
    if not all(name and name[0].kind in ("unknown", "sequence", "name") and name[0].value != "j" for name in names):
        return [], span
    if places_of(label, "at") or (len(names) == 1 and _INDEXED_NAME.fullmatch(typed_text(label, span[signs[0]]))):
        return [], span
    ends = [*(label[comma] for comma in commas), span[signs[0]]]
    return [typed_text(name, following) for name, following in zip(names, ends, strict=True)], rest


def _with_commas_before_labels(span: Span) -> Span:
    """Part `a1 = 0.5 a2 = 0.25` before its second label."""
    span = list(span)
    for before, sign in reversed(list(pairwise(places_of(span, "=", ":")))):
        start = next((index for index in range(sign - 1, before, -1) if span[index].spaced), before)
        is_name = span[start].kind in ("unknown", "sequence") or span[start].value == "z"
        if start > before + 1 and is_name and span[start - 1].kind in _ENDS_A_VALUE:
            is_arithmetic = any(token.kind == "unknown" for token in span[before + 1 : start])
            span[start:start] = [] if is_arithmetic else made_up(span[start], ",")
    return span


def _with_commas_after_nouns(span: Span) -> Span:
    """Part `4 products 3 sums` and `4 products / 3 sums`."""
    if not span or span[0].kind != "number" or places_of(span, ",", "=", ":", "at"):
        return span
    result = span[:1]
    for previous, token in pairwise(span):
        follows_noun = is_word(previous) and len(result) > 1 and result[-2].kind == "number"
        if follows_noun and token.kind in ("/", "number"):
            result += made_up(token, ",")
        result += [] if follows_noun and token.kind == "/" else [token]
    return result


def _with_commas_before_conjugates(span: Span) -> Span:
    return [new for token in span for new in [*made_up(token, ",") * (token.kind == "conjugates"), token]]


def _conjugates(items: list[Quantity], word: Token) -> list[Quantity]:
    """Return the conjugates of the complex values that do not have theirs in the list yet."""
    values = [value for _, value in values_in(items)]
    lone = [item for item, value in values_in(items) if all(abs(value.conjugate() - v) > 1e-9 for v in values)]
    if not lone:
        raise word.place.error("No complex value stands before this without its conjugate.")
    return [replace(item, formula=Node("call", word.place, (item.formula,), "conj"), repeats=1) for item in lone]


def _coordinates(row: Span, end: Token) -> Quantity | None:
    """Among other values, (x, y) is the point x + jy."""
    if row[0].kind != "(" or opener_of_last_bracket(row) != 0 or len(pair := split(row[1:-1], ",")) != 2 or _has_j(row):
        return None
    place, (x, y) = row[0].place, (parsed(side, end) for side in pair)
    imaginary = product_of([Node("name", place, value="j"), Node("group", place, (y,))])
    return Quantity(sum_of([x, imaginary]), is_pair=True)


def _inner_list(row: Span, *, is_alone: bool) -> Span | None:
    """Return what the brackets hold, if the row, after any label or working, is a list in brackets."""
    last = split(row, "=", ":", "is", "at", "in")[-1]
    if opener_of_last_bracket(last) != 0:
        return None
    is_list = is_alone or last[0].kind == "[" or bool(places_of(last[1:-1], ","))
    return last[1:-1] if is_list and (len(last) == len(row) or is_alone or last[0].kind == "[") else None


def _for_each_element(row: Span) -> list[Span]:
    """Read `3*[1, 2]` and `exp(1j*[1 2])` as one formula for each element of the vector."""
    for start, token in enumerate(row):
        if token.kind not in ("[", "{") or (start and row[start - 1].kind in ("sequence", "unknown", "^", "_", "frac")):
            continue
        stop = next((index for index in range(start, len(row)) if row[index].kind == CLOSERS[token.kind]), start)
        inside = row[start + 1 : stop]
        elements = [element for element in split(inside, ",") if element]
        if len(elements) == 1 and token.kind == "[":
            elements = _parted_by_spaces(inside, is_bracketed=True, has_commas=False)
        if 1 < len(elements) <= MAX_LIST_LENGTH:
            opener, closer = made_up(token, "(", ")")
            return [[*row[:start], opener, *element, closer, *row[stop + 1 :]] for element in elements]
    return []


def _items_of(span: Span, end: Token) -> list[Quantity]:
    """One value may stand for several, as in `2 (double)`, `z1 = z2 = -1` and `p1,2 = 0.5`."""
    counts = [int(span[index].value) for index in places_of(span, "repeat")]
    is_near = span[0].kind == "near"
    quantity = quantity_of([token for run in split(span[is_near:], "repeat") for token in run], end)
    quantity = replace(quantity, repeats=counts[0] if counts else 1, is_near=is_near)
    matches = list(takewhile(bool, (_INDEXED_NAME.fullmatch(normalize("NFKC", one)) for one in quantity.labels)))
    family = [match for match in matches if match and matches[0] and match[1] == matches[0][1]]
    names = [f"{match[1]}{index}" for match in family for index in _indices(match[2])]
    if counts or len(names) < 2 or len(values_of(quantity.formula)) > 1:
        return [quantity]
    return [replace(quantity, labels=(name,)) for name in names]


def _indices(text: str) -> list[str]:
    return [f"-{text[1:]}", text[1:]] if text.startswith("±") else text.split(",")


def _parted_by_spaces(row: Span, *, is_bracketed: bool, has_commas: bool) -> list[Span]:
    """As in MATLAB, `1 -2` is two values and `1 - 2` is one."""
    start = max(places_of(row, "=", ":", "is", "at"), default=-1) + 1
    gaps = [index for index, _ in outside_brackets(row) if index > start and _is_gap(row, index)]
    chunks = [row[first:last] for first, last in pairwise([start, *gaps, len(row)])]
    if has_commas:
        for left, right in pairwise(chunks):
            if right[0].kind == "-" and _is_plain(left) and _is_plain(right) and not _is_imaginary(right):
                raise right[0].place.error(_NEEDS_COMMAS)
        return [row]
    chunks = _with_complex_parts_joined(chunks)
    if not is_bracketed:
        chunks = _with_factors_joined(chunks)
    return [[*row[:start], *chunks[0]], *chunks[1:]]


def _is_gap(row: Span, index: int) -> bool:
    token = row[index]
    if not token.spaced or row[index - 1].kind not in _ENDS_A_VALUE:
        return False
    if token.kind in SIGNS:
        return index + 1 < len(row) and not row[index + 1].spaced
    is_remark = (
        token.kind == "(" and index + 1 < len(row) and row[index + 1].kind in ("unknown", "sequence", "at", "=", ",")
    )
    return token.kind in _STARTS_A_VALUE and not is_remark


def _is_plain(chunk: Span) -> bool:
    return all(token.kind in ("number", "/", *SIGNS) or token.value == "j" for token in chunk)


def _has_j(chunk: Span) -> bool:
    return any(token.kind == "∠" or token.value == "j" for token in chunk)


def _is_imaginary(chunk: Span) -> bool:
    is_one_term = not places_of(chunk[1:], *SIGNS, "^", "∠")
    return is_one_term and any(token.value == "j" for _, token in outside_brackets(chunk))


def _with_complex_parts_joined(chunks: list[Span]) -> list[Span]:
    """NumPy pads a complex number before the sign of its imaginary part, as in `[1.  +0.j  0.5 -2.j]`."""
    could_join = [
        not _has_j(left) and right[0].kind in SIGNS and _is_imaginary(right) for left, right in pairwise(chunks)
    ]
    if not any(could_join):
        return chunks
    text = chunks[0][0].place.text
    if len(chunks) == 2 and chunks[1][0].kind == "-" and not re.search(r"\d\.j|\d\. ", text):
        raise chunks[1][0].place.error(_NEEDS_COMMAS)
    joined = [chunks[0]]
    for chunk, joins in zip(chunks[1:], could_join, strict=True):
        joined[-1:] = [joined[-1] + chunk] if joins else [joined[-1], chunk]
    if all(_has_j(chunk) and not _is_imaginary(chunk) for chunk in joined):
        return joined
    for chunk, joins in zip(chunks[1:], could_join, strict=True):
        if joins and chunk[0].kind != "-":
            raise chunk[0].place.error(_NEEDS_COMMAS)
    return chunks


def _with_factors_joined(chunks: list[Span]) -> list[Span]:
    """Outside square brackets, `2 pi` and `1 +sqrt(2)` are single values, but `pi/4 pi/2` is two."""
    joined, doubt = [chunks[0]], list[ParseError]()
    for left, right in pairwise(chunks):
        first = right[0]
        are_alike = next(token for token in left if token.kind not in SIGNS).value == first.value
        is_bracketed_complex = opener_of_last_bracket(right) == 0 and _has_j(right) and len(chunks) > 2
        if (
            first.kind in ("number", "-")
            or is_bracketed_complex
            or are_alike
            or (first.kind in SIGNS and _is_plain(right))
        ):
            joined.append(right)
            continue
        joined[-1] = joined[-1] + right
        if first.value != "e":
            doubt.append(first.place.error(_NEEDS_COMMAS))
    if doubt and len(joined) > 1:
        raise doubt[0]
    return joined
