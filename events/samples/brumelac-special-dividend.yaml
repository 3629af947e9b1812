# A made-up event. Options in two versions, a LEPO, futures and dividend futures, with a dividend paid in dollars.
format: 1
sample: true
rulebook: eurex
currency: EUR
underlying: {name: Aciéries de Brumelac, symbol: BRUM}
classes:
  - {code: BRM, style: american, lot: 100}
  - {code: BRMF, instrument: future, lot: 100, successor: BRMG, standard_lot: 100}
  - {code: BRMP, instrument: future, lot: 100}
  - {code: B2RM, instrument: dividend_future, lot: 1000, price_step: 0.001}
action: {kind: special_dividend, currency: USD, amount: 4.00}
fixing:
  source: {fr: la banque centrale, en: the central bank}
  time: {fr: 14 h 15 (heure de Paris), en: "14:15 Paris time"}
effective: 2026-11-09
result:
  cum_price: 62.40
  exchange_rate: 1 EUR = 1.1650 USD
  series: brumelac-series.csv
notices:
  - {number: 2026-S30, date: 2026-10-26, stage: announcement}
  - {number: 2026-S31, date: 2026-11-06, stage: result}
  - {number: 2026-S32, date: 2026-11-09, stage: equalisation}
