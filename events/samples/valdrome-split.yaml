# A made-up event. A split of one share into three.
format: 1
sample: true
rulebook: eurex
currency: CHF
underlying: {name: Horlogerie Valdrôme, symbol: HVAL}
classes:
  - {code: HV1, style: european, lot: 10}
strikes: [560.00, 600.00, 640.00, 680.00]
action: {kind: split, old_shares: 1, new_shares: 3}
effective: 2026-02-09
notices:
  - {number: 2026-S01, date: 2026-02-02, stage: announcement}
