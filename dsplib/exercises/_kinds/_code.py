"""A short Python function. Nothing here runs one: that is the job of `_running`, which only a reader's host calls."""

import ast
import warnings
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from textwrap import dedent
from typing import Any

from ..._errors import DSPError
from .._draw import Draw
from .._part import Part, verbatim
from .._verdict import Data, PartVerdict


def _functions(source: str) -> list[ast.FunctionDef]:
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source)
    except SyntaxError as error:
        raise DSPError(f"Line {error.lineno or 1}: {error.msg}.") from None
    except (ValueError, RecursionError, MemoryError):
        raise DSPError("Python cannot read this: it is nested too deeply, or is not text.") from None
    return [node for node in tree.body if isinstance(node, ast.FunctionDef)]


@dataclass(frozen=True, eq=False)
class CodePart(Part):
    """A Python function, judged by what it returns. It runs only in the reader's own page or kernel.

    `Question.mark` never runs it, and reports `"not-run"`. Half the points go in proportion to the cases passed, and
    the rest for passing them all. Numbers must agree to 1 part in $10^9$.

    Parameters
    ----------
    prompt, points, follows
        As for `Part`.
    answer
        The source of a model function, in plain Python. Its last `def` is the function asked for.
    cases
        The arguments of each call, as tuples. Put a simple one first: the feedback quotes the first that fails.
    random_case
        A function from a `Draw` to the arguments of one more call. Every run adds fresh cases from it, so code that
        only remembers the results for `cases` fails.
    starter
        The code that the editor starts with. By default, the model's `def` line.
    mistakes
        For each mistake, the source of a function that makes it. Any function with the same results is recognised.

    Examples
    --------
    >>> CodePart("Double it.", "def double(x): return 2 * x", cases=[(1,), (-3,)]).kind
    'code'
    """

    kind = "code"

    _: KW_ONLY
    cases: Sequence[tuple[Any, ...]]
    starter: str = ""
    random_case: Callable[[Draw], tuple[Any, ...]] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.cases or not all(isinstance(case, tuple) for case in self.cases):
            raise DSPError(f"cases={self.cases!r} must be a list of tuples of arguments")
        if not _functions(self.text):
            raise DSPError(f"answer={self.answer!r} defines no function")

    def _typed(self, answer: Any) -> str:
        return dedent(str(answer)).strip("\n")

    def _fields(self) -> Data:
        model = _functions(self.text)[-1]
        return {
            "help": "Plain Python, with the standard library but no NumPy. It runs only on your own computer."
            f"\n\nIt is tested on fixed inputs{', and on new random ones each time' if self.random_case else ''}. "
            "Each result must be right to 1 part in $10^9$, or to within $10^{-9}$ if it is smaller than 1.",
            "function": model.name,
            "starter": self._typed(self.starter) or f"def {model.name}({ast.unparse(model.args)}):\n    ...",
        }

    @classmethod
    def _read(cls, form: Data, text: str) -> str:
        source = dedent(text)
        if all(function.name != form["function"] for function in _functions(source)):
            raise DSPError(f"Define a function called {form['function']}.")
        return source

    @classmethod
    def _reading(cls, form: Data, text: str, given: str) -> str:
        function = [function for function in _functions(given) if function.name == form["function"]][-1]
        arguments = ", ".join(argument.arg for argument in function.args.args)
        return "a function " + verbatim(f"{function.name}({arguments})")

    def _verdict(self, given: str, reading: str) -> PartVerdict:
        return PartVerdict("not-run", 0, self.points, "Code is run only in its author's own page or kernel.", reading)
