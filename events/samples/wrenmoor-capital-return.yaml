# A made-up event. Pounds on a contract in pence, with a consolidation. The price is still awaited.
format: 1
sample: true
rulebook: eurex
rules: {strike_step: 1}
currency: GBX
underlying: {name: Wrenmoor & Pell plc, symbol: WRNP}
classes:
  - {code: WP1, style: american, lot: 1000}
strikes: [380, 400, 420, 440, 460]
action: {kind: capital_return, currency: GBP, amount: 0.45, old_shares: 10, new_shares: 9}
effective: 2027-02-15
notices:
  - {number: 2026-S21, date: 2026-12-15, stage: announcement}
