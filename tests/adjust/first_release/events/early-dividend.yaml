# Made up. The first release left this dividend out of the tree without a word.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Salines de Brume}
classes: [{code: SDB, style: american, lot: 100}]
action: {kind: offer, bidder: {name: Albizane}, target_shares: 1, offered_shares: 0, cash: 52}
effective: 2026-10-22
result:
  valuation: {date: 2026-10-21, rate: 2.25, volatility: 24, steps: 50, dividends: [{date: 2026-05-11, amount: 1.10}]}
  series: [{class: SDB, expiry: 2026-12-18, type: call, strike: 48.00, open_interest: 150}]
notices: [{number: 2026-007, date: 2026-10-21, stage: result}]
