# A made-up event. An all-cash offer, which closes the contracts at fair value.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Éoliennes de Mirevent, symbol: MRVT}
classes:
  - {code: MV1, style: american, lot: 100}
action:
  kind: offer
  bidder: {name: Albizane Participations}
  target_shares: 1
  offered_shares: 0
  cash: 52.00
offer:
  calendar: {opens: 2026-09-14, closes: 2026-10-16, results: 2026-10-21}
result:
  stake: 93.4
  valuation:
    date: 2026-10-21
    rate: 2.25
    volatility: 24
    dividends:
      - {date: 2027-05-10, amount: 1.10}
  series:
    - {class: MV1, expiry: 2026-12-18, type: call, strike: 48.00, open_interest: 150}
    - {class: MV1, expiry: 2026-12-18, type: put, strike: 48.00, open_interest: 80, volatility: 26.5}
    - {class: MV1, expiry: 2027-06-18, type: call, strike: 52.00, open_interest: 40}
    - {class: MV1, expiry: 2027-06-18, type: put, strike: 56.00, open_interest: 25}
notices:
  - {number: 2026-S13, date: 2026-09-11, stage: announcement}
  - number: 2026-S16
    date: 2026-10-21
    stage: result
    changes: {effective: 2026-10-22}
