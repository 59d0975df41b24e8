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
    wrong = {
        letter: part._typed(answer)
        for letter, part, answer, verdict in zip(ascii_lowercase, parts, answers, verdicts, strict=False)
        if verdict.status in ("wrong", "partly")
    }
    result = list(verdicts)
    for index, (letter, part) in enumerate(zip(ascii_lowercase, parts, strict=False)):
        for letters, rule in part.follows.items():
            carried = "".join(source for source in sorted(letters) if source in wrong)
            if letter in wrong and carried:
                earlier = [(parts[ascii_lowercase.index(source)], wrong.get(source)) for source in letters]
                credit = _credit(part, wrong[letter], rule, earlier)
                if round(credit * part.points, 4) > result[index].score:
                    result[index] = _followed(verdicts[index], credit, carried)
    return tuple(result)


def _credit(part: Part, text: str, rule: Callable[..., Any], earlier: list[tuple[Part, str | None]]) -> float:
    """Each earlier part comes with the student's text if that is wrong. Otherwise its model answer is used."""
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
        is_rounded = any(own and _DECIMAL.search(own) for _, own in earlier)
        return part._credit_for_following(given, followed, is_rounded=is_rounded)
    except (ArithmeticError, AttributeError, LookupError, RuntimeError, StopIteration, TypeError, ValueError):
        # A wrong answer can be anything, such as a list of the wrong length. Then nothing follows from it.
        return 0


def _followed(verdict: PartVerdict, credit: float, letters: str) -> PartVerdict:
    names = " and ".join(f"({letter})" for letter in letters)
    source = f"your own answer to part {names}" if len(letters) == 1 else f"your own answers to parts {names}"
    if credit == 1:
        feedback = f"This follows correctly from {source}, so it earns its points. The mistake was made earlier."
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
