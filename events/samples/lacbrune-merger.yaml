# A made-up event. A merger for shares and cash, and then the cash in lieu of the fraction.
format: 1
sample: true
rulebook: montreal
currency: CAD
underlying: {name: Mines Lacbrune, symbol: LCB}
classes:
  - {code: LCB, style: american, lot: 100, new_code: AUV1}
action:
  kind: offer
  bidder: {name: Ressources Auverne, symbol: AUV}
  target_shares: 1
  offered_shares: 0.4275
  cash: 6.50
offer: {merger: true}
effective: 2026-11-30
notices:
  - {number: 2026-S37, date: 2026-11-10, stage: announcement}
  - {number: 2026-S38, date: 2026-11-27, stage: result}
  - number: 2026-S39
    date: 2026-12-04
    stage: result
    changes:
      result: {fraction_price: 41.18}
