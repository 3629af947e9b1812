"""An event's facts as the terms of a formula."""

from decimal import Decimal

from monep.adjust.formula import Formula, Term, constant
from monep.model.currencies import PENCE_PER_POUND, main_unit
from monep.model.event import Event
from monep.model.rulebook import Rules
from monep.problems import KeyPath


class ImpossibleTermsError(Exception):
    """The facts admit no adjustment. `path` is the key most likely at fault."""

    def __init__(self, path: KeyPath, message: str) -> None:
        super().__init__(message)
        self.path = path


class Terms:
    def __init__(self, event: Event, rules: Rules) -> None:
        self.event = event
        self.rules = rules

    def shares(self, symbol: str, name: str) -> Term:
        return Term(symbol, f"action.{name}", getattr(self.event.action, name), literal=True)

    def result(self, symbol: str, name: str) -> Term:
        return Term(symbol, f"result.{name}", getattr(self.event.result, name, None))

    def amount(self, symbol: str, name: str) -> Formula:
        return self.in_contract_currency(Term(symbol, f"action.{name}", getattr(self.event.action, name)))

    def in_contract_currency(self, amount: Term) -> Formula:
        source, target = self.event.action_currency, self.event.currency
        if amount.value == 0 or main_unit(source) == main_unit(target):
            return amount if amount.value == 0 else _change_unit(amount, source, target)
        quoted = self.event.result.exchange_rate if self.event.result else None
        rate: Decimal | None = quoted.rate if quoted else None
        fx = Term("F", "result.exchange_rate", rate)
        if quoted is None:
            return amount * fx
        pair = main_unit(quoted.base), main_unit(quoted.quote)
        if pair == (main_unit(source), main_unit(target)):
            return _change_unit(_change_unit(amount, source, quoted.base) * fx, quoted.quote, target)
        if pair == (main_unit(target), main_unit(source)):
            return _change_unit(_change_unit(amount, source, quoted.quote) / fx, quoted.base, target)
        raise ImpossibleTermsError(("result", "exchange_rate"), f"the rate must be between {source} and {target}")


def _change_unit(amount: Formula, source: str, target: str) -> Formula:
    """Between pounds and pence."""
    if source == target:
        return amount
    return amount * constant(PENCE_PER_POUND) if target == "GBX" else amount / constant(PENCE_PER_POUND)
