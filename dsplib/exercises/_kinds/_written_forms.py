"""The forms in which a part may ask for its answer. Each is checked on the typed formula, whatever its value."""

from collections.abc import Callable
from typing import NamedTuple

from ..._errors import DSPError
from ..._numerics.syntax.tree import Node
from .._verdict import Data


def _divides_by_polynomial(node: Node) -> bool:
    """Whether `node` has a denominator in z anywhere. A power of z alone, as in 1/z, does not count."""

    def is_polynomial(part: Node) -> bool:
        return any(inner.kind == "sum" and inner.variables for inner in part.walk())

    return any(
        (inner.kind == "quotient" and is_polynomial(inner.children[1]))
        or (inner.kind == "power" and inner.children[1].bare.value == "-" and is_polynomial(inner.children[0]))
        for inner in node.walk()
    )


def is_one_fraction(formula: Node) -> bool:
    return not any(node.kind == "sum" and _divides_by_polynomial(node) for node in formula.walk())


def _is_real(formula: Node) -> bool:
    return not any(node.is_name("j") or node.kind == "polar" for node in formula.walk())


def _is_worked_out(formula: Node) -> bool:
    bases = [node.children[0] for node in formula.walk() if node.kind == "power"]
    products = [node.children for node in formula.walk() if node.kind == "product"]
    return all(map(_is_real, bases)) and all(sum(not _is_real(one) for one in factors) < 2 for factors in products)


class _Form(NamedTuple):
    kind: str
    is_met_by: Callable[[Node], bool]
    rule: str


_FORMS = {
    "closed form": _Form(
        "transform", _divides_by_polynomial, "Sum the series: the answer is a fraction, not the terms written out."
    ),
    "one fraction": _Form(
        "transform", is_one_fraction, "Write one ratio of polynomials, with no sum of fractions in it."
    ),
    "real section": _Form(
        "transform",
        lambda formula: is_one_fraction(formula) and _is_real(formula),
        "Write one ratio of polynomials with real coefficients, so with no j in it.",
    ),
    "real terms": _Form("signal", _is_real, "Write it with real terms only, so with no j in it."),
    "worked out": _Form(
        "number", _is_worked_out, "Work it out: leave no power or product of complex numbers in the answer."
    ),
}


def check_written_as(kind: str, name: str | None) -> None:
    allowed = [one for one, form in _FORMS.items() if form.kind == kind]
    if name is not None and name not in allowed:
        raise DSPError(f"written_as={name!r} must be one of {allowed}")


def fields_of_form(help: str, name: str | None) -> Data:
    """Return the help, with the rule of the form `name` if there is one."""
    return {"help": help} if name is None else {"help": f"{_FORMS[name].rule} {help}", "written_as": name}


def fault_of_form(fields: Data, formula: Node) -> str:
    form = _FORMS.get(fields.get("written_as", ""))
    return form.rule if form and not form.is_met_by(formula) else ""
