# A made-up event. A whole life: announcement, result, correction of a price, and payments.
format: 1
sample: true
rulebook: monep-2003
currency: EUR
underlying: {name: Société des Verreries d’Ambrecourt, symbol: VAMB}
classes:
  - {code: VA1, style: american, lot: 100}
  - {code: VA3, style: european, lot: 10}
action: {kind: rights_issue, held_shares: 3, new_shares: 2, subscription_price: 10.00}
effective: 2026-06-01
only_open_expiries: true
result:
  cum_price: 20.02
  series: ambrecourt-series.csv
expect:
  ratio: 0.7980
  lots: {VA1: 125, VA3: 13}
notices:
  - {number: 2026-S06, date: 2026-05-26, stage: announcement}
  - {number: 2026-S07, date: 2026-05-29, stage: result}
  - number: 2026-S08
    date: 2026-05-29
    stage: correction
    corrects: 2026-S07
    changes:
      result: {cum_price: 20.20}
    note:
      fr: Deux chiffres du cours de clôture avaient été intervertis.
      en: Two digits of the closing price had been transposed.
  - {number: 2026-S09, date: 2026-06-01, stage: equalisation}
