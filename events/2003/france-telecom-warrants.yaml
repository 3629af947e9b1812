# Facts from Bulletin du MONEP 2003-077. It gives no lot: 10 shares was the standard. The ISIN is from 2004-041.
format: 1
rulebook: monep-2003
currency: EUR
underlying: {name: FRANCE TELECOM, symbol: FTE, isin: FR0000133308}
classes:
  - {code: FTE, style: american, lot: 10}
  - {code: FT3, style: european, lot: 10}
action:
  kind: warrant_allotment
  warrants_per_share: 1
  warrants_needed: 20
  new_shares: 19
  subscription_price: 14.50 # The par value plus the premium of 10.50.
  par_value: 4
effective: 2003-03-25
settings: {clearing_house: Clearnet SBF SA}
references:
  - {kind: notice, number: 2003-851, date: 2003-03-24}
notices:
  - {number: 2003-077, date: 2003-03-24, stage: announcement}
