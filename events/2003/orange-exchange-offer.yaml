# Facts from Bulletin du MONEP 2003-204. The bidder's ISIN is from 2004-041.
format: 1
rulebook: monep-2003
rules: {strike_step: 0.1}
currency: EUR
underlying: {name: ORANGE, symbol: OGE, isin: FR0000079196}
classes:
  - {code: OGE, style: american, lot: 10}
  - {code: OG3, style: european, lot: 10}
strikes: [
  2.50, 2.60, 2.80, 2.90, 3.00, 3.25, 3.50, 3.75, 4.00, 4.20, 4.25, 4.40, 4.50, 4.60, 4.75, 4.80, 5.00, 5.25, 5.50,
  5.75, 6.00, 6.50, 7.00, 7.50, 8.00, 8.50, 9.00, 9.50, 10.00, 10.50, 11.00, 11.50, 12.00, 12.50, 13.00, 13.50,
  14.00, 14.50, 15.00, 15.50, 16.00, 16.50, 17.00, 17.50, 18.00, 19.00]
action:
  kind: offer
  bidder: {name: FRANCE TELECOM, symbol: FTE, isin: FR0000133308, classes: [FTE, FT3]}
  target_shares: 25
  offered_shares: 11
offer:
  title: {fr: offre publique d’échange simplifiée, en: simplified share exchange offer}
  announced_by: {fr: le Conseil des marchés financiers, en: the Conseil des marchés financiers}
  calendar: {opens: 2003-09-12, closes: 2003-10-07, results_by: 2003-10-20}
  ex_offer:
    opens: 2003-10-03
    closes: 2003-10-10
    isin: FR0010017004
    symbol: OGE
    group: 16
    continuous: true
    deferred_settlement: false
  shares_sought: 660 765 197
  issuable_shares: 51 676 178
  unconditional: true
  held_capital: 86.28
restrictions: {covered_calls: true, no_new_expiries: true}
considerations:
  - fr: >-
      selon la note d’information visée par la COB, l’action ORANGE risque d’être nettement moins liquide après
      l’offre, et FRANCE TELECOM n’entend pas en soutenir la liquidité
    en: >-
      the offer document approved by the COB warns that ORANGE shares may be markedly less liquid after the offer, and
      that FRANCE TELECOM does not intend to support their liquidity
paragraphs:
  - section: terms
    fr: >-
      L’offre ne concerne que les titres que FRANCE TELECOM ne détient pas encore. Les actions remises en échange
      pourront être des actions existantes ou nouvelles.
    en: >-
      The offer concerns only the shares that FRANCE TELECOM does not yet hold. Those given in exchange may be
      existing or new shares.
regulator_consulted: true
example: {class: OGE, expiry: 2003-10, type: call, strike: 9.00, settlement_price: 0.33}
settings:
  regulator:
    fr: la Commission des opérations de bourse (COB)
    en: the Commission des opérations de bourse (COB)
references:
  - {kind: notice, number: 2003-2936}
  - {number: 2003-194, date: 2003-09-11}
notices:
  - {number: 2003-204, date: 2003-10-03, stage: announcement}
