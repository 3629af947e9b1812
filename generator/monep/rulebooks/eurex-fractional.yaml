# Eurex before 14 November 2025: lots with four decimals.
format: 1
title: {fr: les règles d’ajustement d’Eurex, en: Eurex’s adjustment rules}
ratio_decimals: 8
strike_step: 0.01
lot_step: 0.0001
equalisation: false
calendar: XETR
sources:
  ratio_decimals: >-
    Eurex's published results, such as 0.98409496 for Bayer's rights issue of 2018:
    https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Bayer-AG-Rights-Issue-175776
  strike_step: The same result, where 48.00 became 47.24. Strikes in pence have a step of 1, set under `rules`.
  lot_step: The same result, where 100 became 101.6162.
  equalisation: Inferred from the lot's four decimals, which leave next to nothing to make up.
  calendar: Inferred. The Xetra calendar of the `holidays` package stands in for Eurex's.
