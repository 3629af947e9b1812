# A made-up event. A dividend and a split on the same day, with a new ISIN: R = 115/122 × 1/3.
format: 1
sample: true
rulebook: eurex
currency: EUR
underlying: {name: Parfums d’Ormeval, symbol: ORMV, isin: FR9990001011}
classes:
  - {code: ORM, style: american, lot: 100}
  - {code: ORMF, instrument: future, lot: 100}
strikes: [110.00, 120.00, 130.00]
actions:
  - {kind: special_dividend, amount: 7.00}
  - {kind: split, old_shares: 1, new_shares: 3, new_isin: FR9990001029}
effective: 2026-11-16
result:
  cum_price: 122.00
  series:
    - {class: ORM, expiry: 2026-12, type: call, strike: 120.00, open_interest: 310, settlement_price: 5.40}
    - {class: ORM, expiry: 2026-12, type: put, strike: 110.00, open_interest: 145, settlement_price: 1.35}
    - {class: ORMF, expiry: 2026-12, open_interest: 40, settlement_price: 121.8312}
notices:
  - {number: 2026-S33, date: 2026-11-02, stage: announcement}
  - {number: 2026-S34, date: 2026-11-13, stage: result}
  - {number: 2026-S41, date: 2026-11-16, stage: equalisation}
