"""A whole text as clauses: `X(z) = 1/(1 - 2z^-1), |z| > 2` has a formula with a label, then an inequality."""

from collections.abc import Callable
from dataclasses import dataclass

from .grammar import RELATIONS, Parser
from .layout import tidied
from .reading import LATEX_RELATIONS, PLAIN_RELATIONS, latex, plain
from .source import Place
from .tokens import Token, tokenize
from .tree import Node

_WORDS = {word: word for word in ("causal", "anticausal", "stable", "except", "none")} | {"everywhere": "all z"}


@dataclass(frozen=True)
class Clause:
    """Formulae joined by relations, or a word such as "causal"."""

    place: Place
    sides: tuple[Node, ...] = ()
    relations: tuple[Token, ...] = ()
    word: str = ""

    @property
    def variables(self) -> frozenset[str]:
        return frozenset().union(*(side.variables for side in self.sides))

    def formula(self) -> Node:
        """Return the clause's one formula, and refuse anything else."""
        if self.word:
            raise self.place.error("A formula is needed here, not a word.")
        if self.relations:
            relation = self.relations[0]
            advice = "" if relation.kind == "=" else " A region or a range goes after the formula and a comma."
            raise relation.place.error(f"'{relation.kind}' is not expected in a formula.{advice}")
        return self.sides[0]

    def _written(self, write: Callable[[Node], str], relations: dict[str, str]) -> str:
        pairs = zip(self.relations, self.sides[1:], strict=True)
        return write(self.sides[0]) + "".join(f" {relations.get(r.kind, r.kind)} {write(side)}" for r, side in pairs)

    def latex(self) -> str:
        if self.word:
            return r"\text{all } z" if self.word == "everywhere" else rf"\text{{{_WORDS[self.word]}}}"
        return self._written(latex, LATEX_RELATIONS)

    def plain(self) -> str:
        return _WORDS[self.word] if self.word else self._written(plain, PLAIN_RELATIONS)


def read_clauses(text: str) -> list[Clause]:
    """Read `text` as one or more clauses, leaving out labels such as `X(z) =` and `ROC:`."""
    return clauses_of(tidied(tokenize(text)))


def clauses_of(tokens: list[Token]) -> list[Clause]:
    parser = Parser(tokens)
    clauses: list[Clause] = []
    while True:
        while parser.take(",", "roc"):
            pass
        if clauses and parser.next.kind == "end":
            return clauses
        clauses.append(_clause(parser))
        if not clauses[-1].word and parser.next.kind not in (",", "roc", "end", *_WORDS):
            raise parser.unexpected()


def read_formula(text: str) -> Node:
    """Read `text` as exactly one formula, in symbols. In a program, a word in place of a number is an error."""
    first, *others = clauses_of(tidied(tokenize(text, in_words=False)))
    if others:
        raise others[0].place.error("Only one value is wanted, but another starts here.")
    return first.formula()


def _clause(parser: Parser) -> Clause:
    place = parser.next.place
    if word := parser.take(*_WORDS):
        return Clause(place, word=word.kind)
    sides, relations = [parser.sum()], []
    while relation := parser.take(*RELATIONS):
        relations.append(relation)
        sides.append(parser.sum())
    return Clause(place, tuple(sides), tuple(relations))
