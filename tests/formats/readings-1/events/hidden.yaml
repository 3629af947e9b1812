format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Brasseries du Loir}
classes:
  - {code: BRL, style: american, lot: 100}
action: {kind: special_dividend, amount: 3.00}
effective: 2026-06-01
result: {cum_price: 40.00, series: hidden.xlsx}
notices:
  - {number: 2026-601, date: 2026-05-26, stage: announcement}
  - {number: 2026-602, date: 2026-05-29, stage: result}
  - {number: 2026-603, date: 2026-06-01, stage: equalisation}
