"""Exercises, the pages that own them, and finding one by its id."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Literal, TypeAlias, get_args

from .. import _content
from .._errors import DSPError
from .._numerics.arguments import whole
from ._draw import Draw
from ._question import Question
from ._verdict import Mistake

Level: TypeAlias = Literal["quick check", "standard", "examination"]

_NAME = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
_pages: dict[str, "Page"] = {}


@dataclass(frozen=True, eq=False)
class Exercise:
    """A source of questions. `Page.generator` and `Page.fixed` make one from a function.

    Parameters
    ----------
    id
        Its name for ever, such as `"roc/two-poles"`.
    title
        A few words that name the task.
    level
        `"quick check"`, `"standard"` or `"examination"`.
    page
        The page that it belongs to.
    varies
        Whether each seed gives its own variant.
    function
        The author's function.
    editions
        How many editions the generator has, and so the number of the newest. A later one draws from a wider pool.
    """

    id: str
    title: str
    level: Level
    page: "Page"
    varies: bool
    function: Callable[..., Question]
    editions: int = 1

    def question(self, seed: int = 1, *, edition: int = 1) -> Question:
        """Return variant number `seed` of this `edition`. A seed is any whole number from 0 up.

        A fixed exercise has only one variant.
        """
        given = whole("seed", seed, 0)
        seed = given if self.varies else 1
        if (edition := whole("edition", edition, 1)) > self.editions:
            raise DSPError(f"edition={edition} of {self.id!r} is not in this copy, whose newest is {self.editions}")
        question = self.function(Draw(self.id, seed, edition=edition)) if self.varies else self.function()
        if not isinstance(question, Question):
            raise DSPError(f"exercise {self.id!r} returned {question!r}, not a Question")
        order = Draw(f"{self.id}#order", seed)
        return replace(question, parts=[part._arranged(order) for part in question.parts])


def _checked_name(argument: str, name: str) -> str:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise DSPError(f"{argument}={name!r} must be lower-case words joined by hyphens")
    return name


class Page:
    """A page of the book, as the owner of exercises and mistakes.

    Its `key`, which begins each id, is the last piece of the address without its number: `02-roc` gives `roc`. The
    problems page of part 1 has the key `part1-problems`.

    Parameters
    ----------
    address
        The page's path in the book, with no extension.
    title
        Its title, for the progress page.

    Examples
    --------
    >>> from dsplib.exercises import NumberPart, Question
    >>> page = Page("course/03-sums", "Sums")
    >>> @page.generator("double", title="Doubling", level="quick check")
    ... def double(draw):
    ...     k = draw.integer(2, 9)
    ...     return Question(f"Let $k = {k}$.", [NumberPart("Find $2k$.", 2 * k)], hints=[], solution=f"${2 * k}$")
    >>> double.id
    'sums/double'
    """

    def __init__(self, address: str, title: str) -> None:
        *folders, name = address.split("/")
        if name == "problems" and folders:
            name = f"{folders[-1].split('-')[0]}-problems"
        self.address = address
        self.title = title
        self.key = _checked_name("address", re.sub(r"^\d+-", "", name))
        self.exercises: dict[str, Exercise] = {}
        self.mistakes: dict[str, Mistake] = {}
        # Running a notebook's cell again must not lose what the same page declared in other cells.
        if earlier := _pages.get(self.key):
            self.exercises, self.mistakes = earlier.exercises, earlier.mistakes
        _pages[self.key] = self

    def mistake(self, tag: str, title: str, feedback: str) -> Mistake:
        """Declare the mistake `tag`, with a short `title` and its `feedback`. The page labels it `(trap-<tag>)=`."""
        self.mistakes[tag] = Mistake(_checked_name("tag", tag), title, feedback, f"{self.address}#trap-{tag}")
        return self.mistakes[tag]

    def generator(
        self, name: str, *, title: str, level: Level, editions: int = 1
    ) -> Callable[[Callable[[Draw], Question]], Exercise]:
        """Make a function from a `Draw` to a `Question` the exercise `<key>/<name>`, with this `title` and `level`.

        `editions` is the number of its newest edition.
        """
        return lambda function: self._add(name, title, level, True, function, whole("editions", editions, 1))

    def fixed(self, name: str, *, title: str, level: Level) -> Callable[[Callable[[], Question]], Exercise]:
        """Make a function of no arguments the exercise `<key>/<name>`, with this `title` and `level`."""
        return lambda function: self._add(name, title, level, False, function)

    def _add(
        self, name: str, title: str, level: Level, varies: bool, function: Callable[..., Question], editions: int = 1
    ) -> Exercise:
        if level not in get_args(Level):
            raise DSPError(f"level={level!r} must be one of {get_args(Level)}")
        exercise = Exercise(f"{self.key}/{_checked_name('name', name)}", title, level, self, varies, function, editions)
        self.exercises[exercise.id] = exercise
        return exercise


def get_exercise(id: str) -> Exercise:
    """Return the exercise called `id`: one of the book's, or one that has been defined since Python started.

    Examples
    --------
    >>> get_exercise("roc/two-poles").level
    'standard'
    """
    key = id.partition("/")[0] if isinstance(id, str) else ""
    if _NAME.fullmatch(key):
        _content.load("exercises", key)
    if key not in _pages:
        raise DSPError(f"id={id!r} is not an exercise: an id is a page and a name, such as 'roc/two-poles'")
    if id not in _pages[key].exercises:
        raise DSPError(f"id={id!r} is not an exercise: that page has {', '.join(_pages[key].exercises)}")
    return _pages[key].exercises[id]


def book_pages() -> list[Page]:
    """Return the pages of the book that have exercises, in reading order.

    Examples
    --------
    >>> "roc" in [page.key for page in book_pages()]
    True
    """
    modules = [_content.load("exercises", name) for name in _content.names("exercises")]
    pages = [_page_of(module) for module in modules if module]
    # Within a part, the numbered pages come first, then the solver, the problems and the lab.
    rank = {"solver": "a", "problems": "b"}
    return sorted(pages, key=lambda page: [rank.get(piece, piece) for piece in page.address.split("/")])


def _page_of(module: ModuleType) -> Page:
    page = getattr(module, "page", None)
    if not isinstance(page, Page):
        raise DSPError(f"{module.__file__} needs `page = Page(...)`, or, if it is a helper, a name that begins with _")
    return page
