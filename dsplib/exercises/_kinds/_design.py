"""A filter design, judged against its specification and never against the model answer."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import lru_cache
from itertools import pairwise
from math import pi, tau
from typing import Any

from ..._errors import DSPError
from ..._numerics.arguments import whole
from ...filters import BandCheck, Filter, Specification
from .._figures import tolerance_diagram
from .._part import Judgement, Part, verbatim
from .._verdict import Data
from ._recipe import SETTINGS, Recipe, build, describe_method, read_recipe, reading
from ._tolerance import close, to_six_figures


@lru_cache(maxsize=8)
def _built(method: str, settings: tuple[tuple[str, tuple[float, ...]], ...], specification: Specification) -> Filter:
    return build(Recipe(method, dict(settings)), specification)


@dataclass(frozen=True, eq=False)
class DesignPart(Part):
    """A filter, given as a method and its settings. Any that meets the specification within `max_order` is right.

    One that meets it with a higher order earns half. The verdict draws the gain over the tolerance diagram.

    Parameters
    ----------
    prompt, points
        As for `Part`.
    answer
        A design that will do, such as `"kaiser; taps = 25; cutoff = 0.5pi; beta = 3.4"`.
    specification
        What the filter must do.
    max_order
        The highest order that earns full marks, which for an FIR filter is one less than its taps. It is not shown.
    methods
        The methods on offer: windows by name, `"minimax"`, `"butterworth"` and `"coefficients"`. By default, all.
    mistakes
        For each mistake, a design that makes it. Any design that departs from the model in the same way is recognised.
    follows
        As for `Part`, but each function returns a dictionary with another `specification`, `max_order`, or both.

    Examples
    --------
    >>> running = Specification.lowpass(0.4 * pi, 0.6 * pi, 0.1, 0.01)
    >>> DesignPart("Meet it.", "minimax; taps = 16; weight = 10", specification=running, max_order=15).value.method
    'minimax'
    """

    kind = "design"

    _: KW_ONLY
    specification: Specification
    max_order: int
    methods: Sequence[str] = tuple(SETTINGS)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.specification, Specification):
            raise DSPError(f"specification={self.specification!r} must be a Specification")
        object.__setattr__(self, "max_order", whole("max_order", self.max_order, 0))
        if not self.methods or not all(method in SETTINGS for method in self.methods):
            raise DSPError(f"methods={self.methods!r} must be a list of some of {', '.join(SETTINGS)}")

    def _typed(self, answer: Any) -> str:
        f = getattr(answer, "filter", answer)
        if not isinstance(f, Filter):
            return str(answer)
        b, a = (", ".join(str(complex(c) if c.imag else float(c.real)) for c in side) for side in (f.b, f.a))
        return f"coefficients; b = {b}; a = {a}"

    def _fields(self) -> Data:
        fs = self.specification.fs
        return {
            "help": "Any design that keeps out of the shaded regions will do.",
            "methods": [describe_method(method, fs) for method in self.methods],
            "fs": fs,
            "figure": tolerance_diagram(self.specification),
        }

    @classmethod
    def _read(cls, form: Data, text: str) -> Recipe:
        return read_recipe(text, [method["name"] for method in form["methods"]])

    @classmethod
    def _reading(cls, form: Data, text: str, given: Recipe) -> str:
        return reading(given, form["fs"])

    def _filter(self, given: Recipe) -> Filter:
        return _built(given.method, tuple(given.settings.items()), self.specification)

    def _judge(self, given: Recipe) -> Judgement:
        try:
            f = self._filter(given)
            compliance = self.specification.check(f)
        except DSPError as error:
            return Judgement(0, f"That filter cannot be made: {verbatim(error)}")
        if not compliance.is_stable:
            return Judgement(0, "That filter is unstable.")
        if not compliance.met:
            if self._has_lost_pi(given):
                return Judgement(0, r"The cutoff is read in rad/sample. Did you mean it as a multiple of $\pi$?")
            return Judgement(0, " ".join(self._miss(check) for check in compliance.bands if not check.met))
        # End taps that happen to be zero still count, as they do for the student.
        order = int(given.settings["taps"][0]) - 1 if "taps" in given.settings else f.order
        size = f"{order + 1} taps" if f.is_fir else f"order {order}"
        if order > self.max_order:
            return Judgement(0.5, f"It meets the specification with {size}, but a smaller filter can do so too.")
        return Judgement(1, f"It meets the specification with {size}.")

    def _essence(self) -> object:
        return [[list(map(to_six_figures, band)) for band in self.specification.bands], self.max_order, self.methods]

    def _credit_for_following(self, given: Recipe, followed: Any, *, is_rounded: bool) -> float:
        return replace(self, **followed)._judge(given).credit

    def _has_lost_pi(self, given: Recipe) -> bool:
        """Whether the cutoffs, multiplied by π, would each lie in a transition band."""
        gaps = [(low.stop, high.start) for low, high in pairwise(self.specification.bands)]
        cutoffs = given.settings.get("cutoff", ())
        if self.specification.fs != tau or len(cutoffs) != len(gaps):
            return False
        return all(w < start <= w * pi <= stop for w, (start, stop) in zip(cutoffs, gaps, strict=True))

    def _miss(self, check: BandCheck) -> str:
        band = check.band
        place = (
            rf"\omega = {check.frequency / pi:.3f}\pi" if self.specification.fs == tau else f"f = {check.frequency:.0f}"
        )
        side, limit = ("above", band.gain + band.tolerance) if check.gain > band.gain else ("below", 1 - band.tolerance)
        # A narrow miss needs more figures, or the gain would seem to equal the limit.
        figures = next((count for count in range(3, 12) if f"{check.gain:.{count}g}" != f"{limit:.{count}g}"), 12)
        name = "passband" if band.gain else "stopband"
        return (
            f"It misses the {name}: at ${place}$ the gain is {check.gain:.{figures}g}, {side} the limit of {limit:g}."
        )

    def _is_mistake(self, given: Recipe, mistaken: str) -> bool:
        slip, model = self._read(self._form, mistaken), self.value

        def agree(a: Recipe, b: Recipe, name: str) -> bool:
            first, second = a.settings[name], b.settings[name]
            return len(first) == len(second) and all(map(close, first, second))

        if given.method != slip.method:
            return False
        changed = [name for name in slip.settings if slip.method != model.method or not agree(slip, model, name)]
        return bool(changed) and all(agree(given, slip, name) for name in changed)

    def _figure(self, given: Recipe) -> list[Data]:
        try:
            return tolerance_diagram(self.specification, self._filter(given))
        except DSPError:
            return []
