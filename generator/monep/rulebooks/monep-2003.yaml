format: 1
title: {fr: l’instruction NI-3-01, en: Instruction NI-3-01}
scope:
  fr: qui fixe les caractéristiques des contrats du MONEP
  en: which sets the specifications of MONEP contracts
ratio_decimals: exact
strike_step: 0.01
lot_step: 1
equalisation: true
lot_threshold: 1/6
calendar: XECB
articles:
  rights_issue: [13]
  warrant_allotment: [13]
  offer: [18]
  equalisation: [14]
trading_rule:
  fr: l’article P/M 2.3.4 du livre 2 des règles de marché d’Euronext
  en: Article P/M 2.3.4 of Book 2 of the Euronext market rules
sources:
  ratio_decimals: >-
    Inferred. No bulletin says how the ratio is rounded. Bulletin du MONEP 2003-204 prints both 2.2727 and 2.27272,
    and its 46 strikes fit the exact 25/11.
  strike_step: >-
    Bulletin du MONEP 2003-259, section 4, for an offer; 2003-204 and 2004-041 use 0.1 instead. Inferred for rights
    and warrants, whose bulletins give no step.
  lot_step: Bulletins du MONEP 2003-204, section 7, and 2003-259, section 4.
  equalisation: >-
    Bulletins du MONEP 2003-077 and 2003-136, section 3. The formula is checked against one published amount, the
    example of 2003-204, section 8.
  lot_threshold: Bulletins du MONEP 2003-077 and 2003-136, section 2.
  calendar: Inferred. The TARGET closing days fit the dates of the five bulletins.
  articles: Bulletins du MONEP 2003-077, sections 2 and 3, and 2003-204, section 4.
  trading_rule: Bulletin du MONEP 2003-204, section 2.
