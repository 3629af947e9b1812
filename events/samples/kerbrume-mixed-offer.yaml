# A made-up event. A pending offer, raised and extended, whose ratio hangs on a price.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Chantiers de Kerbrume, symbol: KERB}
classes:
  - {code: KB1, style: american, lot: 100}
strikes: [36.00, 38.00, 40.00, 42.00, 44.00, 46.00]
action:
  kind: offer
  bidder: {name: Orvanne Maritime, symbol: ORVM, classes: [OV1]}
  target_shares: 2
  offered_shares: 1
  cash: 20.00
  scenarios:
    - {min_stake: 90, extra_cash: 2.00}
    - {min_stake: 50}
offer:
  calendar: {opens: 2026-11-16, closes: 2026-12-18, results_after: 4}
restrictions: {covered_calls: true, no_new_expiries: true}
indicative_price: 60
notices:
  - {number: 2026-S19, date: 2026-11-13, stage: announcement}
  - number: 2026-S20
    date: 2026-12-10
    stage: announcement
    changes:
      action: {cash: 23.00}
      offer:
        calendar: {closes: 2027-01-22}
