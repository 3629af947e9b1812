"""Adjustments of listed options for corporate events.

The names in `__all__` are the public API. Every other name and module is internal, and may change in any release.

    >>> adjustment = monep.compute(monep.load_event("events/2003/orange-exchange-offer.yaml"))
"""

from typing import TYPE_CHECKING

from monep.problems import InputError, Problem

if TYPE_CHECKING:
    from monep.adjust.figures import AdjustedClass, AdjustedSeries, AdjustedStrike, Basket
    from monep.api import Adjustment, Event, compute, load_event

__all__ = [
    "AdjustedClass",
    "AdjustedSeries",
    "AdjustedStrike",
    "Adjustment",
    "Basket",
    "Event",
    "InputError",
    "Problem",
    "compute",
    "load_event",
]


def __getattr__(name: str) -> object:
    """Imported at first use, so that `monep --help` and the set-up script need no model."""
    if name not in __all__:
        raise AttributeError(f"module 'monep' has no attribute {name!r}")
    from monep import api

    return getattr(api, name)
