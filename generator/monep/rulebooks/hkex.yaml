# Our reading of published notices, not the venue's own text.
format: 1
title: {fr: les règles d’ajustement de HKEX, en: HKEX’s adjustment rules}
methods: {spin_off: ratio}
ratio_decimals: 4
strike_step: 0.01
price_step: 0.01
lot_step: 0.0001
lot_by_strike: true
equalisation: false
dividend_threshold_percent: 2
currency: HKD
time_zone: Asia/Hong_Kong
calendar: XHKG
sources:
  methods:
    evidence: seen
    source: HKEX's notices use the ratio method. Only ratios could be checked.
  methods.warrant_allotment:
    evidence: unverified
    source: Treated as a rights issue. No notice has been read on it.
  ratio_decimals:
    evidence: seen
    source: >-
      A copy of the notice on Hong Kong & China Gas, where R = 0.9091:
      https://mondovisione.com/news/arrangements-for-adjustment-of-hong-kong-and-china-gas-futures-and-options-2011124
  strike_step:
    evidence: seen
    source: HKEX's notices. No published strike has been checked.
  lot_by_strike:
    evidence: seen
    source: HKEX's notices. No published lot has been checked.
  futures:
    evidence: seen
    source: >-
      HKEX's notices: a future's lot follows its rounded price. No published figure has been checked.
  dividend_threshold_percent:
    evidence: seen
    source: HKEX's notices or policy. No published case tests it.
  methods.delisting:
    evidence: unverified
    source: Options at intrinsic value and futures at the price. No published figure has been checked.
  fair_value:
    evidence: unverified
    source: The tree, its day count and its dividends are our own choices, tested against QuantLib only.
  futures_fair_value:
    evidence: unverified
    source: The offer price less dividends, carried to expiry, has not been checked against a published figure.
  baskets:
    evidence: unverified
    source: A later event changes its own part of a basket alone. No published figure has been checked.
  cash_in_lieu:
    evidence: unverified
    source: Whole shares are delivered and the fraction is paid in cash. No published figure has been checked.
  calendar:
    evidence: unverified
    source: The exchange's calendar in the `holidays` package, which starts in 2014.
