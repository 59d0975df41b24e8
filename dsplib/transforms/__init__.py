"""Signals, regions of convergence and rational z-transforms."""

from ._algebra.inverse import PartialFractions, PoleTerm
from ._algebra.modes import Impulse as Impulse
from ._algebra.modes import Mode as Mode
from ._algebra.modes import Modes as Modes
from ._algebra.roc import ROC
from ._algebra.systems import StateSpace
from ._contour import contour_integral
from ._difference import Response, solve_difference_equation
from ._signal import Signal
from ._ztransform import ZTransform

__all__ = [
    "ROC",
    "PartialFractions",
    "PoleTerm",
    "Response",
    "Signal",
    "StateSpace",
    "ZTransform",
    "contour_integral",
    "solve_difference_equation",
]
