# Made up. The first release published this as the forward split that its terms are.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Tuileries de Sauve}
classes: [{code: TDS, style: american, lot: 100}]
strikes: [40]
action: {kind: reverse split, old_shares: 1, new_shares: 10}
effective: 2026-06-01
notices: [{number: 2026-006, date: 2026-05-29, stage: result}]
