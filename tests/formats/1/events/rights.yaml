format: 1
sample: true
rulebook: house
currency: EUR
underlying: {name: Salines de Brumevent, symbol: SBRU}
classes:
  - {code: SB1, style: américain, lot: 100, new_code: SB2}
strikes: [18.00, 20.00]
action: {kind: rights_issue, held_shares: 4, new_shares: 1, subscription_price: "9,00 €", dividend_disadvantage: 1}
effective: 01/06/2026
only_open_expiries: true
result: {cum_price: 21.00, series: rights.csv}
expect: {ratio: 0.9000, lot: 111}
notices:
  - {number: 2026-001, date: 2026-05-26, stage: announcement}
  - {number: 2026-002, date: 2026-05-29, stage: result}
  - number: 2026-003
    date: 2026-05-29
    stage: correction
    corrects: 2026-002
    changes: {result: {cum_price: 20.00}}
    note: {fr: Le cours était erroné., en: The price was wrong.}
  - {number: 2026-004, date: 2026-06-01, stage: equalisation}
