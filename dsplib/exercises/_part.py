"""What every kind of answer has in common: text in, a reading and a verdict out."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from math import isfinite
from numbers import Number
from typing import Any, ClassVar, NamedTuple, Self

from .._errors import DSPError
from ._draw import Draw
from ._formula import Formula, number
from ._verdict import Data, Mistake, PartVerdict, Status

LONGEST_ANSWER = 20_000
"""Characters. This holds 800 pasted coefficients at full precision."""


class Judgement(NamedTuple):
    """The share of a part's points that an answer earns, where to look for the fault, and the slip if it has a name."""

    credit: float
    pointer: str = ""
    slip: Mistake | None = None


RIGHT = Judgement(1)


def slipped(slip: Mistake, detail: str = "") -> Judgement:
    """Return no credit, with the general feedback for `slip` and then `detail`."""
    return Judgement(0, f"{slip.feedback} {detail}".strip(), slip)


def as_text(answer: Any) -> str:
    """Return a number, a formula, a value of the library or a list of them as text that a student could type."""
    if isinstance(answer, str):
        return answer
    if isinstance(answer, Formula):
        return answer.text
    if isinstance(answer, Number):
        return number(answer).text  # type: ignore[arg-type]
    # A signal can be indexed without end, so only what has a length is a list.
    if isinstance(answer, Iterable) and hasattr(answer, "__len__"):
        return ", ".join(as_text(item) for item in answer) or "none"
    return str(answer)


def verbatim(text: object) -> str:
    """Return a student's text, or a message that quotes it, as rich text in which nothing is markup."""
    plain = " ".join(str(text).replace("`", "'").replace("$$", "$ $").split())
    return f"`{plain[:300]}{'…' if len(plain) > 300 else ''}`"


@dataclass(frozen=True, eq=False)
class Part:
    """One thing that a question asks for. Each kind of answer is a subclass.

    Parameters
    ----------
    prompt
        What is asked, in rich text.
    answer
        The model answer: text that a student could type, a `Formula`, a number or a list.
    points
        What the part is worth.
    mistakes
        Wrong answers to recognise, as `{mistake: answer}`, or as pairs where one mistake leads to several answers.
        One that happens to equal the model answer is ignored; of two that are equal, the first is reported.
    follows
        How this answer follows from earlier parts, as `{letters: function}`. If a student's answer to one of those
        parts is wrong, the function is given the student's values, and the answer that it returns earns the points too.
    """

    kind: ClassVar[str]

    prompt: str
    answer: Any
    _: KW_ONLY
    points: float = 1
    mistakes: Mapping[Mistake, Any] | Iterable[tuple[Mistake, Any]] = ()
    follows: Mapping[str, Callable[..., Any]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.prompt, str) or not self.prompt.strip():
            raise DSPError(f"prompt={self.prompt!r} must be text that says what is asked")
        if not isinstance(self.points, int | float) or not isfinite(self.points) or self.points <= 0:
            raise DSPError(f"points={self.points!r} must be a positive number")
        pairs = tuple(self.mistakes.items() if isinstance(self.mistakes, Mapping) else self.mistakes)
        for mistake, _ in pairs:
            if not isinstance(mistake, Mistake):
                raise DSPError(f"mistakes holds {mistake!r}, which was not declared with Page.mistake")
        object.__setattr__(self, "mistakes", pairs)
        if not isinstance(self.follows, Mapping) or not all(map(callable, self.follows.values())):
            raise DSPError(f"follows={self.follows!r} must give a function for the letters of earlier parts")

    @cached_property
    def text(self) -> str:
        """The model answer, as a student would enter it."""
        return self._typed(self.answer)

    @cached_property
    def value(self) -> Any:
        """The model answer as it is read: a number, a list of numbers, a region, a signal and so on."""
        return self._meaning(self._model)

    @cached_property
    def _model(self) -> Any:
        return self._read(self._form, self.text)

    @cached_property
    def mistaken(self) -> tuple[tuple[Mistake, str], ...]:
        """Each recognised mistake, with the text that a student who makes it would enter."""
        return tuple((mistake, self._typed_mistake(answer)) for mistake, answer in self.mistakes)  # type: ignore[misc]

    @cached_property
    def _form(self) -> Data:
        """All that the view and the reader need. It must say nothing about the answer: homework files hold it."""
        return {"kind": self.kind, "prompt": self.prompt, "points": self.points, **self._fields()}

    def _mark(self, answer: Any) -> PartVerdict:
        try:
            text = "" if answer is None else self._typed(answer)
            if not text.strip():
                return PartVerdict("blank", 0, self.points)
            given = self._read_within_limit(self._form, text)
        except DSPError as error:
            return PartVerdict("unreadable", 0, self.points, str(error))
        return self._verdict(given, self._reading(self._form, text, given))

    def _verdict(self, given: Any, reading: str) -> PartVerdict:
        credit, pointer, slip = self._judge(given)
        if fault := self._fault_of_form(self._form, given):
            pointer = (
                f"This has the right value, but not the form that is asked for. {fault}" if credit == 1 else pointer
            )
            return PartVerdict("wrong", 0, self.points, pointer, reading, slip)
        if credit == 1:
            return PartVerdict("right", self.points, self.points, pointer, reading, None, self._figure(given))
        mistake = next((mistake for mistake, text in self.mistaken if self._is_mistake(given, text)), None)
        status: Status = "partly" if credit else "wrong"
        feedback = mistake.feedback if mistake else pointer
        score = round(credit * self.points, 4)
        return PartVerdict(status, score, self.points, feedback, reading, mistake or slip, self._figure(given))

    @classmethod
    def _read_within_limit(cls, form: Data, text: str) -> Any:
        if len(text) > LONGEST_ANSWER:
            raise DSPError(f"The answer has {len(text):,} characters, and the limit is {LONGEST_ANSWER:,}.")
        return cls._read(form, text)

    # Each kind defines these.

    def _fields(self) -> Data:
        """Return what the view needs beyond the prompt: at least `help`, on what to enter."""
        raise NotImplementedError

    @classmethod
    def _read(cls, form: Data, text: str) -> Any:
        """Return the meaning of `text`, or raise DSPError."""
        raise NotImplementedError

    @classmethod
    def _reading(cls, form: Data, text: str, given: Any) -> str:
        """Return rich text that shows how `text` was read as `given`."""
        raise NotImplementedError

    def _compare(self, given: Any, expected: Any) -> Judgement:
        raise NotImplementedError

    # A kind may change these.

    def _meaning(self, given: Any) -> Any:
        """Return what `_read` gave, without any record of how it was typed."""
        return given

    def _typed(self, answer: Any) -> str:
        return as_text(answer)

    def _typed_mistake(self, answer: Any) -> str:
        return self._typed(answer)

    def _judge(self, given: Any) -> Judgement:
        return self._compare(given, self._model)

    def _is_mistake(self, given: Any, mistaken: str) -> bool:
        return self._compare(given, self._read(self._form, mistaken)).credit == 1

    def _value_to_follow(self, given: Any) -> Any:
        """Return a wrong answer as a later part's function gets it, or None if it would make that part trivial."""
        return given

    def _credit_for_following(self, given: Any, followed: Any, *, is_rounded: bool) -> float:
        """Judge `given` against what follows from earlier answers. `is_rounded` says that those have decimals."""
        return self._compare(given, self._read(self._form, self._typed(followed))).credit

    @classmethod
    def _fault_of_form(cls, form: Data, given: Any) -> str:
        """Say, in plain text, how `given` is not in the form that the part asks for. This needs no model answer."""
        return ""

    def _essence(self) -> object:
        """Return the model answer as data that stays the same however the answer is spelled."""
        return self.text

    def _figure(self, given: Any) -> list[Data]:
        return []

    def _arranged(self, draw: Draw) -> Self:
        """Return the part with anything whose order could give the answer away shuffled."""
        return self
