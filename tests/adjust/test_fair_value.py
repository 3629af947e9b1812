"""The tree, against QuantLib."""

from decimal import Decimal
from math import exp

import pytest
import QuantLib as ql

from desk import event, offer, series

TODAY = ql.Date(1, 6, 2026)
DAYS = ql.Actual365Fixed()


def closed(style="american", kind="put", strike=50, expiry="2027-03-19", **valuation):
    inputs = {"date": "2026-06-01", "rate": 4, "volatility": 30, "dividends": []} | valuation
    return event(
        classes=[{"code": "VA1", "style": style, "lot": 100}],
        strikes=None,
        action=offer(target_shares=2, offered_shares=0, cash=100),
        result={"valuation": inputs, "series": [series(strike, expiry=expiry, type=kind)]},
    )


def quantlib(style, kind, strike, engine, spot=50.0):
    ql.Settings.instance().evaluationDate = TODAY
    expiry = ql.Date(19, 3, 2027)
    exercise = ql.AmericanExercise(TODAY, expiry) if style == "american" else ql.EuropeanExercise(expiry)
    option = ql.VanillaOption(ql.PlainVanillaPayoff(getattr(ql.Option, kind.title()), strike), exercise)
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(spot)),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.04, DAYS)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.30, DAYS)),
    )
    option.setPricingEngine(engine(process))
    return option.NPV()


@pytest.mark.parametrize("strike", [35, 50, 62])
@pytest.mark.parametrize("kind", ["call", "put"])
@pytest.mark.parametrize("style", ["american", "european"])
class TestAgainstQuantLib:
    def test_on_the_same_tree(self, desk, style, kind, strike):
        (row,) = desk.compute(closed(style, kind, strike))["series"]
        expected = quantlib(style, kind, strike, lambda process: ql.BinomialVanillaEngine(process, "crr", 500))
        assert float(row["fair_value"]) == pytest.approx(expected, abs=0.0002)
        assert Decimal(row["close_out"]) == 100 * Decimal(row["fair_value"])

    def test_with_a_dividend(self, desk, style, kind, strike):
        """Against other methods, so the tolerance is the error of a tree of 500 steps."""
        (row,) = desk.compute(closed(style, kind, strike, dividends=[{"date": "2026-12-01", "amount": 2}]))["series"]
        if style == "european":
            expected = quantlib(style, kind, strike, ql.AnalyticEuropeanEngine, 50 - 2 * exp(-0.04 * 183 / 365))
        else:
            expected = quantlib(style, kind, strike, escrowed_grid)
        assert float(row["fair_value"]) == pytest.approx(expected, abs=0.005)


def escrowed_grid(process):
    engine = ql.FdBlackScholesVanillaEngine
    dividends = ql.DividendVector([ql.Date(1, 12, 2026)], [2.0])
    return engine(process, dividends, 1000, 1000, 0, ql.FdmSchemeDesc.Douglas(), False, -1.0, engine.Escrowed)


def test_a_series_that_expires_on_the_day_is_worth_its_intrinsic_value(desk):
    assert desk.compute(closed(strike=53, expiry="2026-06-01"))["series"][0]["close_out"] == "300.00"


def test_dividends_are_never_taken_to_be_none(desk):
    figures = desk.compute(closed(dividends=None))
    assert (figures["missing"], figures["series"][0]["fair_value"]) == (["result.valuation.dividends"], None)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"expiry": "2027-03"}, "needs the day of expiry"),
        ({"expiry": "2026-05-15"}, "expires before the valuation date"),
        ({"dividends": [{"date": "2026-12-01", "amount": 60}]}, "worth more than the offer price"),
        ({"steps": 1, "volatility": 1}, "too few steps"),
    ],
)
def test_inputs_that_admit_no_value_are_refused(desk, keys, cause):
    assert cause in desk.refusal(closed(**keys))
