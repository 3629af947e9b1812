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
  series: percent.xlsx
notices:
  - {number: 2026-403, date: 2026-09-11, stage: announcement}
  - number: 2026-406
    date: 2026-10-21
    stage: result
    changes: {effective: 2026-10-22}
