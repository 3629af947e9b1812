format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Brasseries du Loir}
classes:
  - {code: BR2, style: american, lot: 1.000}
action: {kind: special_dividend, amount: 3.00}
effective: 2026-06-01
result: {cum_price: 40.00, series: thousand.csv}
notices:
  - {number: 2026-201, date: 2026-05-26, stage: announcement}
  - {number: 2026-202, date: 2026-05-29, stage: result}
  - {number: 2026-203, date: 2026-06-01, stage: equalisation}
