# Our reading of published notices, not the venue's own text.
format: 1
title: {fr: les règles d’ajustement de l’ASX, en: the ASX’s adjustment rules}
methods: {spin_off: ratio}
standard_size: 100
size_step: 0.0001
size_stays_below: 102
ratio_decimals: 6
strike_step: 0.01
lot_step: 1
lot_rounding: down
lepo_strike: 0.01
equalisation: true
payment_by_products: true
by_kind:
  rights_issue: {ex_day_price: true}
  warrant_allotment: {ex_day_price: true}
  spin_off: {ex_day_price: true}
currency: AUD
time_zone: Australia/Sydney
calendar: XASX
monthly_expiry: third_thursday
sources:
  methods:
    evidence: seen
    source: >-
      The ASX's notices, such as Brambles's and Oil Search's:
      https://www.asxonline.com/public/notices/2019/oct/1095.19.10.html
      https://asxonline.com/public/notices/2021/December/1815.21.12.html
  methods.warrant_allotment:
    evidence: unverified
    source: Treated as a rights issue. No notice has been read on it.
  standard_size:
    evidence: seen
    source: >-
      The notice on AMP, where T = 107.0651 and R = 0.934011:
      https://www.asxonline.com/public/notices/2020/sept/1130.20.09.html
  size_stays_below:
    evidence: seen
    source: >-
      The notice on Harvey Norman, where 100 stayed at T = 101.7397 and 102 became 103:
      https://www.asxonline.com/content/asxonline/public/notices/2020/june/0640.20.06.html
  ratio_decimals:
    evidence: seen
    source: The same notices.
  strike_step:
    evidence: seen
    source: The notice on Oil Search, where 1.90 became 3.03.
  lot_rounding:
    evidence: seen
    source: The notice on Oil Search, where 62.75 became 62.
  lepo_strike:
    evidence: seen
    source: The ASX's notices.
  equalisation:
    evidence: seen
    source: The ASX's formula, with each product rounded to the cent first. No published amount has been checked.
  ex_day_price:
    evidence: seen
    source: The ASX's formulas for rights and spin-offs. No published figure has been checked.
  futures:
    evidence: unverified
    source: Futures follow the options' rules, with no payment. No notice has been read on it.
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
    source: The exchange's calendar in the `holidays` package.
  monthly_expiry:
    evidence: unverified
    source: The venue's usual practice, as we understand it. No document has been read.
