# A made-up event. A decision not to adjust.
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Mines de Sableterre, symbol: SBLT}
classes:
  - {code: SB1, style: american, lot: 107}
action:
  kind: no_adjustment
  operation:
    fr: La société Mines de Sableterre offre de racheter jusqu’à 2 % de ses actions.
    en: Mines de Sableterre is offering to buy back up to 2% of its shares.
  reason:
    fr: Le rachat se fait au cours du marché et ne procure aucun avantage aux actionnaires qui y participent.
    en: The buy-back is at the market price, and gives no advantage to the shareholders who take part.
notices:
  - {number: 2026-S18, date: 2026-11-04, stage: announcement}
