# Facts from Bulletin du MONEP 2003-259. It gives no lot: 10 shares was the standard.
format: 1
rulebook: monep-2003
currency: EUR
underlying: {name: PECHINEY, symbol: PEC}
classes:
  - {code: PEC, style: american, lot: 10}
action:
  kind: offer
  bidder: {name: ALCAN, symbol: ALC, isin: CA0137161059}
  target_shares: 1
  offered_shares: 0.5441
  cash: 28.60
  scenarios:
    - {min_stake: 95, extra_cash: 1}
    - {min_stake: 0}
offer:
  reopened: true
  calendar: {opens: 2003-12-09, closes: 2003-12-23, results_after: 9}
  stake_basis:
    fr: du capital ou des droits de vote de PECHINEY, sur une base entièrement diluée
    en: of the capital or the voting rights of PECHINEY, on a fully diluted basis
articles: {offer: [18, 19]}
restrictions: {covered_calls: true, cover_may_continue: true, no_new_expiries: true, no_new_series: true}
paragraphs:
  - section: terms
    fr: |
      Aux termes de l’offre, ce complément est dû si les titres apportés à l’offre initiale et à l’offre rouverte,
      volets américains compris, dépassent 95 % du capital et des droits de vote. Le calcul se fait sur une base
      entièrement diluée, sans les actions issues d’options de souscription couvertes à temps par un contrat de
      liquidité. Il est alors versé pour chaque action ordinaire apportée à l’une ou l’autre offre.

      Le conseil d’administration d’Alcan Inc. a décidé le 2 juillet 2003 l’émission des actions à remettre.
    en: |
      Under the terms of the offer, that further sum is due if the securities tendered to the initial and the reopened
      offers, their US parts included, exceed 95% of the capital and voting rights. The count is fully diluted, and
      leaves out shares under stock options that a liquidity agreement covered in time. It is then paid on each
      ordinary share tendered to either offer.

      The board of Alcan Inc. resolved on 2 July 2003 to issue the shares to be delivered.
  - section: adjustment
    fr: >-
      L’action ALCAN est admise au Premier Marché d’Euronext Paris depuis le 15 décembre 2003. Des options ALCAN se
      négocient depuis le lundi 22 décembre 2003, comme l’a annoncé l’avis n° 2003-250 du 17 décembre 2003.
    en: >-
      ALCAN shares have been listed on the Premier Marché of Euronext Paris since 15 December 2003. ALCAN options have
      traded since Monday 22 December 2003, as notice 2003-250 of 17 December 2003 announced.
  - section: payment
    fr: La soulte joue de même si la quotité standard est maintenue sous le seuil que fixe l’article 14.
    en: The payment applies in the same way if the standard lot is kept under the threshold that Article 14 sets.
regulator_consulted: true
references:
  - {kind: notice, number: 2003-3962, date: 2003-12-03}
  - {kind: notice, number: 2003-4022, date: 2003-12-08}
  - {number: 2003-247, date: 2003-12-10}
notices:
  - {number: 2003-259, date: 2003-12-23, stage: announcement}
