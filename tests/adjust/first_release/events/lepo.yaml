# Made up. The first release adjusted a LEPO as it did any other option.
format: 1
sample: true
rulebook: eurex
currency: EUR
underlying: {name: Brasseries du Loir}
classes: [{code: BRL, style: american, lot: 100}]
action: {kind: split, old_shares: 10, new_shares: 1}
effective: 2026-06-01
result:
  cum_price: 40.00
  series:
    - {class: BRL, expiry: 2026-12, type: call, strike: 0.01, open_interest: 10, settlement_price: 39.99}
    - {class: BRL, expiry: 2026-12, type: call, strike: 40, open_interest: 150, settlement_price: 2.50}
notices:
  - {number: 2026-001, date: 2026-05-26, stage: announcement}
  - {number: 2026-002, date: 2026-05-29, stage: result}
  - {number: 2026-003, date: 2026-06-01, stage: equalisation}
