# Our reading of published notices, not the venue's own text.
format: 1
title:
  fr: les règles d’ajustement du National Stock Exchange of India
  en: the adjustment rules of the National Stock Exchange of India
methods:
  special_dividend: subtraction
  spin_off: intrinsic_value
ratio_decimals: exact
strike_step: 0.05
price_step: 0.05
lot_step: 1
equalisation: false
dividend_threshold_percent: 2
by_kind:
  bonus_issue: {prints_factor: true}
  split: {prints_factor: true}
  rights_issue: {ratio_decimals: 6}
  warrant_allotment: {ratio_decimals: 6}
currency: INR
time_zone: Asia/Kolkata
calendar: XNSE
standard_lot_follows: true
sources:
  methods:
    evidence: unverified
    source: The ratio method is taken for this kind of action. No circular has been read on it.
  methods.bonus_issue:
    evidence: fitted
    source: >-
      Machine summaries of the circulars at https://github.com/rhnvrm/stock-market-circulars, and a broker's
      accounts, such as
      https://zerodha.com/marketintel/bulletin/359393/adjustment-of-fo-contracts-of-powergrid-on-account-of-bonus
  methods.split:
    evidence: fitted
    source: Machine summaries of the circulars on Nuvama and Kotak Mahindra Bank.
  methods.rights_issue:
    evidence: fitted
    source: A machine summary of one circular, which is the BSE's, on Adani Enterprises.
  methods.special_dividend:
    evidence: fitted
    source: Machine summaries of the circulars on BPCL, NMDC, Bank of Baroda and Canara Bank.
  methods.spin_off:
    evidence: unverified
    source: The contracts expire on the last cum day, at intrinsic value. No published figure has been checked.
  methods.delisting:
    evidence: unverified
    source: Options at intrinsic value and futures at the price. No published figure has been checked.
  ratio_decimals:
    evidence: fitted
    source: The exact R fits bonus issues and splits, and Adani's rights have 0.970403.
  strike_step:
    evidence: fitted
    source: Trent's 3500 became 2333.35, and Adani's 1900 became 1843.75.
  price_step:
    evidence: fitted
    source: Seven published prices fit, none of which needed rounding.
  lot_step:
    evidence: fitted
    source: Adani's 300 became 309.
  futures:
    evidence: fitted
    source: The same summaries and accounts adjust futures as they do options.
  dividend_threshold_percent:
    evidence: unverified
    source: A dividend below 2% of the price is no adjustment. No published case tests it.
  fair_value:
    evidence: unverified
    source: The tree, its day count and its dividends are our own choices, tested against QuantLib only.
  futures_fair_value:
    evidence: unverified
    source: The offer price less dividends, carried to expiry, has not been checked against a published figure.
  baskets:
    evidence: unverified
    source: A later event changes its own part of a basket alone. No published figure has been checked.
  calendar:
    evidence: unverified
    source: >-
      The exchange's calendar in the `holidays` package. Its list changes each year, so add any other day to
      `closures`.
  standard_lot_follows:
    evidence: unverified
    source: The venue's usual practice, as we understand it. No document has been read.
