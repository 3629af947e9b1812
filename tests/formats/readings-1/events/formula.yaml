format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Brasseries du Loir}
classes:
  - {code: BRL, style: american, lot: 100}
action: {kind: special_dividend, amount: 3.00}
effective: 2026-06-01
only_open_expiries: true
result: {cum_price: 40.00, series: formula.xlsx}
notices:
  - {number: 2026-301, date: 2026-05-26, stage: announcement}
  - {number: 2026-302, date: 2026-05-29, stage: result}
  - {number: 2026-303, date: 2026-06-01, stage: equalisation}
