format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Brasseries du Loir}
classes:
  - {code: BR7, style: american, lot: 100}
action: {kind: special_dividend, amount: 3.00}
effective: 2026-06-01
result: {cum_price: 40.00, series: announced.csv}
notices:
  - {number: 2026-701, date: 2026-05-26, stage: announcement}
