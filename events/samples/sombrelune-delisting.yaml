# A made-up event. The share leaves the market, and its options and futures are settled at its last price.
format: 1
sample: true
rulebook: eurex
currency: EUR
underlying: {name: Câbleries de Sombrelune, symbol: SOMB}
classes:
  - {code: SBL, style: american, lot: 100}
  - {code: SBLF, instrument: future, lot: 100}
action: {kind: delisting}
effective: 2026-10-12
result:
  cum_price: 8.42
  series:
    - {class: SBL, expiry: 2026-12, type: call, strike: 8.00, open_interest: 220}
    - {class: SBL, expiry: 2026-12, type: call, strike: 9.00, open_interest: 85}
    - {class: SBL, expiry: 2026-12, type: put, strike: 9.00, open_interest: 140}
    - {class: SBLF, expiry: 2026-12, open_interest: 30, settlement_price: 8.4750}
notices:
  - {number: 2026-S42, date: 2026-09-28, stage: announcement}
  - {number: 2026-S43, date: 2026-10-09, stage: result}
