format: 1
sample: true
rulebook: monep-2003
rules: {strike_step: 0.1}
currency: EUR
underlying: {name: Filatures de Rocheclaire}
classes:
  - {code: FR1, style: european, lot: 10, strikes: [30.00, 32.00]}
action:
  kind: offer
  bidder: {name: Albizane, symbol: ALBZ, classes: [AB1]}
  target_shares: 2
  offered_shares: 1
  cash: 8
  scenarios: [{min_stake: 95, extra_cash: 2}, {min_stake: 0}]
offer:
  calendar: {opens: 2026-09-14, closes: 2026-10-16, results_after: 3}
restrictions: {covered_calls: true}
result: {bidder_price: 40, stake: 97}
notices:
  - {number: 2026-005, date: 2026-09-11, stage: announcement}
  - {number: 2026-006, date: 2026-10-21, stage: result, changes: {effective: 2026-10-22}}
  - {number: 2026-007, date: 2026-10-21, stage: cancellation}
