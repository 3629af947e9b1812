# A made-up event. A dividend in dollars on a contract in euros.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Mines de Sableterre, symbol: SBLT}
classes:
  - {code: SB1, style: american, lot: 100}
strikes: [28.00, 30.00, 32.00, 34.00]
action: {kind: special_dividend, currency: USD, amount: 2.50, ordinary_dividend: 0.50}
effective: 2026-03-16
result:
  cum_price: 31.40
  exchange_rate: 1 EUR = 1.2500 USD
notices:
  - {number: 2026-S02, date: 2026-03-09, stage: announcement}
  - {number: 2026-S03, date: 2026-03-13, stage: result}
