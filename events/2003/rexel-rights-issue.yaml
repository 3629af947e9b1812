# Facts from Bulletin du MONEP 2003-136. It gives no subscription price, and no lot: 10 shares was the standard.
format: 1
rulebook: monep-2003
currency: EUR
underlying: {name: REXEL}
classes:
  - {code: RXL, style: american, lot: 10}
  - {code: RX3, style: european, lot: 10}
action:
  kind: rights_issue
  held_shares: 7
  new_shares: 3
effective: 2003-06-02
only_open_expiries: true
settings: {clearing_house: Clearnet SBF SA}
references:
  - {kind: notice, number: 2003-1565, date: 2003-05-27}
notices:
  - {number: 2003-136, date: 2003-05-27, stage: announcement}
