# Made up. Today's rules give the same figures.
format: 1
sample: true
rulebook: eurex-fractional
currency: EUR
underlying: {name: Forges de Clairval}
classes: [{code: FDC, style: american, lot: 101.5}]
strikes: [20]
action: {kind: spin_off, method: package, company: {name: Hydrogène}, held_shares: 3, distributed_shares: 1, cash: 0.25}
effective: 2026-06-01
result:
  series: [{class: FDC, expiry: 2026-12, type: put, strike: 20, lot: 103}]
notices: [{number: 2026-008, date: 2026-05-29, stage: result}]
