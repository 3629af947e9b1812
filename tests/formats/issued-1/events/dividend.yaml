format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Tuileries du Val}
classes:
  - {code: TV1, style: american, lot: 100}
action: {kind: special_dividend, amount: 3.00}
effective: 2026-06-01
result:
  cum_price: 40.00
  series:
    - {class: TV1, expiry: 2026-09, type: call, strike: 40.00, open_interest: 25, settlement_price: 2.00}
notices:
  - {number: 2026-001, date: 2026-06-01, stage: equalisation}
