format: 1
title: {fr: les règles d’ajustement d’Euronext, en: Euronext’s adjustment rules}
ratio_decimals: 8
strike_step: 0.01
lot_step: 1
equalisation: true
calendar: XPAR
sources:
  ratio_decimals: >-
    Inferred from a few published cases, not from the text of the policy. Older ones have fewer decimals (5 for ING's
    rights issue), which an event sets under `rules`.
  strike_step: >-
    Inferred from ING's rights issue, where 10 became 7.68, as reported at
    https://eurobench.com/Forum/Topic/1331863/Delta-Lloyd_Delta-Lloyd-2016.aspx?page=31
  lot_step: Inferred from the same case, where 100 became 130.
  equalisation: Inferred. The formula is that of `monep-2003`; no amount published by Euronext has been checked.
  calendar: The Euronext Paris calendar of the `holidays` package.
