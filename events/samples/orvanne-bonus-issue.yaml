# A made-up event. Its terms fix every figure, and the adjusted class takes a new code.
format: 1
sample: true
rulebook: eurex-fractional
currency: EUR
underlying: {name: Orvanne Maritime, symbol: ORVM}
classes:
  - {code: OV1, style: american, lot: 100, new_code: OV2}
strikes: [56.00, 60.00, 64.00, 68.00, 72.00]
action: {kind: bonus_issue, held_shares: 12, new_shares: 1}
effective: 2025-10-06
notices:
  - {number: 2025-S01, date: 2025-09-29, stage: announcement}
