"""Cutting a run of tokens into shorter runs, outside all brackets. A span has no end token."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from .grammar import CLOSERS, Parser
from .tokens import Token
from .tree import Node

Span = list[Token]

_REMARK_KINDS = ("unknown", "unit", "is", "at", "in", ",", "causal", "anticausal", "stable", "roc", "near", "-")


def outside_brackets(span: Span) -> Iterator[tuple[int, Token]]:
    """Yield each token that no bracket encloses, with its index. Opening brackets count, and closing ones do not."""
    depth = 0
    for index, token in enumerate(span):
        if depth == 0:
            yield index, token
        depth = max(0, depth + (token.kind in CLOSERS) - (token.kind in CLOSERS.values()))


def places_of(span: Span, *kinds: str) -> list[int]:
    return [index for index, token in outside_brackets(span) if token.kind in kinds]


def cut_at(span: Span, places: list[int]) -> list[Span]:
    """Return the runs between the tokens at `places`."""
    return [span[start + 1 : stop] for start, stop in zip([-1, *places], [*places, len(span)], strict=True)]


def split(span: Span, *kinds: str) -> list[Span]:
    return cut_at(span, places_of(span, *kinds))


def opener_of_last_bracket(span: Span) -> int | None:
    """Find where the bracket that ends the span was opened."""
    depth = 0
    for index in range(len(span) - 1, -1, -1):
        depth += (span[index].kind in CLOSERS.values()) - (span[index].kind in CLOSERS)
        if depth <= 0:
            return index if CLOSERS.get(span[index].kind) == span[-1].kind else None
    return None


def without_remark(span: Span) -> Span:
    """Drop words in brackets at the end, such as "(rounded up)". A single letter is a symbol, not a word."""
    start = opener_of_last_bracket(span)
    if not start or not span[start].spaced:
        return span
    inside = span[start + 1 : -1]
    is_remark = all(token.kind in _REMARK_KINDS for token in inside) and any(len(token.value) > 2 for token in inside)
    return span[:start] if is_remark else span


def typed_text(span: Span, following: Token) -> str:
    """Return the span as it was typed. `following` is any token that comes directly after it."""
    return span[0].place.text[span[0].place.position : following.place.position].strip() if span else ""


def made_up(near: Token, *kinds: str) -> Span:
    """Return symbols that were implied but not typed. A message about one points to the token `near`."""
    return [replace(near, kind="name" if kind == "z" else kind, value=kind, spaced=False) for kind in kinds]


def parsed(span: Span, end: Token, rule: Callable[[Parser], Node] = Parser.sum) -> Node:
    """Read all of `span` by one rule of the grammar. `end` is the end of the text."""
    parser = Parser([*span, end])
    node = rule(parser)
    if parser.next.kind != "end":
        raise parser.unexpected()
    return node
