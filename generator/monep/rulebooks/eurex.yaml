# Eurex from 14 November 2025: whole lots.
format: 1
title: {fr: les règles d’ajustement d’Eurex, en: Eurex’s adjustment rules}
ratio_decimals: 8
strike_step: 0.01
lot_step: 1
equalisation: true
calendar: XETR
sources:
  ratio_decimals: >-
    Eurex's result for RTL Group's special dividend, 0.87237480:
    https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/RTL-Group-SA-Special-Dividend-5019942
  strike_step: The same result, where 5.60 became 4.89.
  lot_step: The same result, where 100 became 115.
  equalisation: Inferred. The formula is that of `monep-2003`; no amount published by Eurex has been checked.
  calendar: Inferred. The Xetra calendar of the `holidays` package stands in for Eurex's.
