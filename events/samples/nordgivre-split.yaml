# A made-up event. A two-for-one split, which doubles the number of contracts.
format: 1
sample: true
rulebook: montreal
currency: CAD
underlying: {name: Chemins de fer Nordgivre, symbol: NGV}
classes:
  - {code: NGV, style: american, lot: 100}
strikes: [140.00, 145.00, 150.00, 152.50, 155.00, 160.00]
action: {kind: split, old_shares: 1, new_shares: 2}
effective: 2026-10-19
notices:
  - {number: 2026-S36, date: 2026-10-05, stage: announcement}
