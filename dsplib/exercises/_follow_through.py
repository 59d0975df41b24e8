"""Follow-through: a later part that is right for the student's own earlier wrong answer earns its points."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import Any

from .._errors import DSPError
from ._part import Part
from ._verdict import PartVerdict

_DECIMAL = re.compile(r"\d[.,]\d|\.\d")


def check_links(parts: Sequence[Part]) -> None:
    """Refuse a part that follows from anything but parts before it."""
    for index, part in enumerate(parts):
        for letters in part.follows:
            if not isinstance(letters, str) or not letters or not set(letters) <= set(ascii_lowercase[:index]):
                raise DSPError(f"follows has the key {letters!r} in part {index + 1}: use letters of earlier parts")


def with_follow_through(
    parts: Sequence[Part], answers: Sequence[Any], verdicts: Sequence[PartVerdict]
) -> tuple[PartVerdict, ...]:
    """Raise each of `verdicts`, which compare with the model answers, to the most that follow-through earns."""
    marked = list(zip(ascii_lowercase, parts, answers, verdicts, strict=False))
    wrong = {letter: part._typed(answer) for letter, part, answer, one in marked if one.status in ("wrong", "partly")}
    right = {letter: part._typed(answer) for letter, part, answer, one in marked if one.status == "right"}
    # A student may also work on from a right answer that is rounded. A dragged point is too rough for that.
    rounded = {letter: text for letter, text in right.items() if _DECIMAL.search(text) and "near" not in text}
    result = list(verdicts)
    for index, (letter, part, _, verdict) in enumerate(marked):
        for own in (wrong, wrong | rounded) if rounded else (wrong,):
            for letters, rule in part.follows.items() if letter in wrong else ():
                if not (carried := "".join(source for source in sorted(letters) if source in own)):
                    continue
                earlier = [(parts[ascii_lowercase.index(source)], own.get(source)) for source in letters]
                has_room = any(_DECIMAL.search(wrong.get(source, "")) for source in letters)
                credit = _credit(part, wrong[letter], rule, earlier, is_rounded=has_room)
                if round(credit * part.points, 4) > result[index].score:
                    result[index] = _followed(verdict, credit, carried, is_only_rounded=not wrong.keys() & set(carried))
    return tuple(result)


def _credit(
    part: Part, text: str, rule: Callable[..., Any], earlier: list[tuple[Part, str | None]], *, is_rounded: bool
) -> float:
    """Each earlier part comes with the student's own text, or with None where the model answer is used."""
    try:
        values = [source._value_to_follow(source._read(source._form, own or source.text)) for source, own in earlier]
        given = part._read(part._form, text)
        if any(value is None for value in values):
            return 0
        # To write 0 for one part must not make the next part free.
        has_zero = any(
            own and isinstance(value, float) and not value for value, (_, own) in zip(values, earlier, strict=True)
        )
        if has_zero and (len(values) == 1 or not part._value_to_follow(given)):
            return 0
        followed = rule(*values)
        if followed is None or part._fault_of_form(part._form, given):
            return 0
        return part._credit_for_following(given, followed, is_rounded=is_rounded)
    except (ArithmeticError, AttributeError, LookupError, RuntimeError, StopIteration, TypeError, ValueError):
        # A wrong answer can be anything, such as a list of the wrong length. Then nothing follows from it.
        return 0


def _followed(verdict: PartVerdict, credit: float, letters: str, *, is_only_rounded: bool) -> PartVerdict:
    names = " and ".join(f"({letter})" for letter in letters)
    source = f"your own answer to part {names}" if len(letters) == 1 else f"your own answers to parts {names}"
    if credit == 1:
        cause = "Keep more figures to get the exact value." if is_only_rounded else "The mistake was made earlier."
        feedback = f"This follows correctly from {source}, so it earns its points. {cause}"
    else:
        feedback = f"Some of this follows correctly from {source}, and earns its share of the points."
    return replace(
        verdict,
        status="right" if credit == 1 else "partly",
        score=round(credit * verdict.points, 4),
        feedback=feedback,
        mistake=None,
        follows_from=letters,
    )
