# Made up. The first release rounded strikes and payments to a hundredth of a penny.
format: 1
sample: true
rulebook: eurex
currency: GBX
underlying: {name: Wrenmoor Mills}
classes: [{code: WRM, style: american, lot: 1000}]
strikes: [560]
action: {kind: special_dividend, amount: 30}
effective: 2026-06-01
result:
  cum_price: 570
  series: [{class: WRM, expiry: 2026-12, type: call, strike: 560, open_interest: 10, settlement_price: 25}]
notices:
  - {number: 2026-004, date: 2026-05-29, stage: result}
  - {number: 2026-005, date: 2026-06-01, stage: equalisation}
