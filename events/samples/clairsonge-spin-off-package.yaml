# A made-up event. A spin-off by the package method.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Groupe Clairsonge, symbol: CLSG}
classes:
  - {code: CG1, style: american, lot: 100, new_code: CG2}
strikes: [44.00, 48.00, 52.00]
action:
  kind: spin_off
  method: package
  company: {name: Clairsonge Hydrogène, symbol: CLSH}
  held_shares: 8
  distributed_shares: 1
effective: 2026-09-07
notices:
  - {number: 2026-S12, date: 2026-08-31, stage: announcement}
