"""A choice, with its reason."""

import re
from collections.abc import Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Self

from ..._errors import DSPError
from .._draw import Draw
from .._part import RIGHT, Judgement, Part
from .._verdict import Data

_LETTERS = "ABCDEFGHI"
_ANSWER = re.compile(r"[\s(]*([a-z])?[\s,;.:()]*(?:because|reason)?[\s(]*([1-9])?[\s).]*", re.IGNORECASE)


class Chosen(NamedTuple):
    option: str
    reason: str


@dataclass(frozen=True, eq=False)
class ChoicePart(Part):
    """A choice among options, with the reason for it. The right option for a wrong reason earns half.

    As text, an answer is the letter of the option and the number of the reason: `"B2"`.

    Parameters
    ----------
    prompt, points
        As for `Part`.
    answer
        The right one of `options`.
    options
        Two to nine options in rich text, shown in this order.
    reason
        The right reason.
    wrong_reasons
        One to eight reasons that are false or beside the point. The reasons are shuffled.
    mistakes
        For each mistake, the wrong option or the wrong reason that reveals it.
    follows
        As for `Part`. Each function returns an option, or else an option and a reason as a pair.

    Examples
    --------
    >>> part = ChoicePart("Stable?", "No", options=["Yes", "No"], reason="It grows.", wrong_reasons=["It is causal."])
    >>> part.value.option
    'No'
    """

    kind = "choice"

    _: KW_ONLY
    options: Sequence[str]
    reason: str
    wrong_reasons: Sequence[str]
    _reasons: tuple[str, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "_reasons", (self.reason, *self.wrong_reasons))
        for name, texts in (("options", self.options), ("reasons", self._reasons)):
            if not 2 <= len(texts) <= len(_LETTERS) or len(set(texts)) < len(texts):
                raise DSPError(f"{name}={texts!r} must be 2 to {len(_LETTERS)} different texts")
        if self.answer not in self.options:
            raise DSPError(f"answer={self.answer!r} is not one of options={self.options!r}")

    def _arranged(self, draw: Draw) -> Self:
        part = copy(self)
        for cached in ("text", "value", "mistaken", "_form"):
            vars(part).pop(cached, None)
        object.__setattr__(part, "_reasons", tuple(draw.shuffle(self._reasons)))
        return part

    def _fields(self) -> Data:
        return {"help": "", "options": list(self.options), "reasons": list(self._reasons)}

    def _code(self, option: str, reason: str) -> str:
        if option not in self.options or reason not in self._reasons:
            raise DSPError(f"{option!r} with the reason {reason!r} is not among the choices")
        return f"{_LETTERS[self.options.index(option)]}{self._reasons.index(reason) + 1}"

    @cached_property
    def text(self) -> str:
        """The letter of the right option and the number of the right reason."""
        return self._code(self.answer, self.reason)

    def _typed(self, answer: Any) -> str:
        return self._code(*answer) if isinstance(answer, tuple) and len(answer) == 2 else str(answer)

    def _typed_mistake(self, answer: Any) -> str:
        return self._code(answer, self.reason) if answer in self.options else self._code(self.answer, answer)

    @classmethod
    def _read(cls, form: Data, text: str) -> Chosen:
        match = _ANSWER.fullmatch(" ".join(text.split())[:40])
        options, reasons = form["options"], form["reasons"]
        if match and not (match[1] and match[2]):
            raise DSPError("Choose a reason as well." if match[1] else "Choose an answer as well as a reason.")
        if not match or match[1].upper() not in _LETTERS[: len(options)] or int(match[2]) > len(reasons):
            last = _LETTERS[len(options) - 1]
            raise DSPError(f"Give a letter from A to {last} and a reason from 1 to {len(reasons)}, such as B2.")
        return Chosen(options[_LETTERS.index(match[1].upper())], reasons[int(match[2]) - 1])

    @classmethod
    def _reading(cls, form: Data, text: str, given: Chosen) -> str:
        return f"{given.option} — {given.reason}"

    def _compare(self, given: Chosen, expected: Chosen) -> Judgement:
        if given.option != expected.option:
            return Judgement(0, "Test each reason against this case first, then see which answer follows from it.")
        if given.reason != expected.reason:
            return Judgement(0.5, "The answer is right, but not for that reason: it is false, or does not settle it.")
        return RIGHT

    def _essence(self) -> object:
        return [self.text, len(self.options), len(self._reasons)]

    def _credit_for_following(self, given: Chosen, followed: Any, *, is_rounded: bool) -> float:
        option, reason = followed if isinstance(followed, tuple) else (followed, self.reason)
        return self._compare(given, Chosen(option, reason)).credit

    def _is_mistake(self, given: Chosen, mistaken: str) -> bool:
        slip = self._read(self._form, mistaken)
        return any(mine == theirs != right for mine, theirs, right in zip(given, slip, self.value, strict=True))
