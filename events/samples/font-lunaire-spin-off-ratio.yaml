# A made-up event. A spin-off by the ratio method.
format: 1
sample: true
rulebook: eurex
currency: EUR
underlying: {name: Papeteries de Font-Lunaire, symbol: PFLU}
classes:
  - {code: FL1, style: american, lot: 100}
strikes: [22.00, 24.00, 26.00, 28.00]
action:
  kind: spin_off
  method: ratio
  company: {name: Font-Lunaire Emballages}
  held_shares: 5
  distributed_shares: 1
effective: 2026-04-20
result: {cum_price: 25.00, distributed_price: 12.50}
notices:
  - {number: 2026-S04, date: 2026-04-13, stage: announcement}
  - {number: 2026-S05, date: 2026-04-17, stage: result}
