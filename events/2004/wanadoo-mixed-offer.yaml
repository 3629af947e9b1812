# Facts from Bulletin du MONEP 2004-041.
format: 1
rulebook: monep-2003
rules: {strike_step: 0.1}
currency: EUR
underlying: {name: WANADOO, symbol: NAD, isin: FR0000124158}
classes:
  - {code: NAD, style: american, lot: 10}
action:
  kind: offer
  bidder: {name: FRANCE TELECOM, symbol: FTE, isin: FR0000133308, classes: [FTE, FT3]}
  target_shares: 40
  offered_shares: 7
  cash: 195
offer:
  title: {fr: offre publique mixte simplifiée, en: simplified cash and share offer}
  calendar: {opens: 2004-03-11, closes: 2004-04-19, results_by: 2004-04-27}
  ex_offer:
    opens: 2004-04-15
    closes: 2004-04-22
    isin: FR0010064741
    symbol: NAD
    group: 16
    continuous: true
    deferred_settlement: false
  market: {fr: le Premier Marché, en: the Premier Marché}
  share_capital: 1 495 264 412
  par_value: 0.30
  shares_sought: 441 753 829
  unconditional: true
  held_shares: 1 055 961 373
  held_capital: 70.62
  held_votes: 71.13
articles: {contract_terms: [16]}
restrictions: {covered_calls: true, no_new_expiries: true}
considerations:
  - fr: >-
      selon la note d’information visée par l’AMF, l’action WANADOO risque d’être nettement moins liquide après
      l’offre, et FRANCE TELECOM n’entend pas en soutenir la liquidité
    en: >-
      the offer document approved by the AMF warns that WANADOO shares may be markedly less liquid after the offer,
      and that FRANCE TELECOM does not intend to support their liquidity
paragraphs:
  - section: introduction
    fr: >-
      Cette offre, dite principale, s’accompagne de deux offres subsidiaires simplifiées, l’une d’achat, l’autre
      d’échange. Elle entraînera un changement de sous-jacent.
    en: >-
      That offer, the main one, comes with two simplified subsidiary offers, one in cash and one in shares. It will
      lead to a change of underlying.
  - section: terms
    fr: >-
      Tous les apports à l’offre principale seront servis en totalité. Les actions de la société anonyme WANADOO, comme
      les actions FRANCE TELECOM à émettre, portent jouissance au 1er janvier 2003.
    en: >-
      All tenders to the main offer will be met in full. The shares of WANADOO, a société anonyme, and the FRANCE
      TELECOM shares to be issued both carry dividend rights from 1 January 2003.
regulator_consulted: true
# The French text, which governs, names Clearnet SA; the English names LCH.Clearnet.
settings:
  clearing_house: {fr: Clearnet SA, en: Clearnet SA (LCH.Clearnet)}
references:
  - {kind: notice, number: 2004-821}
  - {kind: notice, number: 2004-823}
  - {number: 2004-029, date: 2004-03-08}
notices:
  - {number: 2004-041, date: 2004-04-06, stage: announcement}
