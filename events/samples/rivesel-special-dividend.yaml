# A made-up event. A special dividend, which comes off the strikes.
format: 1
sample: true
rulebook: montreal
currency: CAD
underlying: {name: Pêcheries Rivesel, symbol: RVS}
classes:
  - {code: RVS, style: american, lot: 100}
strikes: [22.00, 23.00, 24.00, 25.00, 26.00]
action: {kind: special_dividend, amount: 1.25}
effective: 2026-12-14
notices:
  - {number: 2026-S40, date: 2026-12-01, stage: announcement}
