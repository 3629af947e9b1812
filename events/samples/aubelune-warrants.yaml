# A made-up event. Free warrants worth less than a sixth of the share: the lot stays.
format: 1
sample: true
rulebook: monep-2003
currency: EUR
underlying: {name: Tramways d’Aubelune, symbol: TAUB}
classes:
  - {code: TA1, style: european, lot: 10}
strikes: [14.00, 16.00, 18.00]
action: {kind: warrant_allotment, warrants_per_share: 1, warrants_needed: 10, new_shares: 1, subscription_price: 12.00}
effective: 2026-10-05
result: {cum_price: 16.40}
notices:
  - {number: 2026-S14, date: 2026-09-28, stage: announcement}
  - {number: 2026-S15, date: 2026-10-02, stage: result}
