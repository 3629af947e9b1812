# A made-up event. An announcement, then its cancellation.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Laboratoires Tournebrise, symbol: TBOU}
classes:
  - {code: TB1, style: american, lot: 100}
strikes: [0.80, 1.00, 1.20, 1.40]
action: {kind: split, old_shares: 10, new_shares: 1}
effective: 2026-07-06
notices:
  - {number: 2026-S10, date: 2026-06-15, stage: announcement}
  - number: 2026-S11
    date: 2026-06-26
    stage: cancellation
    note:
      fr: L’assemblée générale a rejeté le regroupement.
      en: The general meeting voted down the reverse split.
