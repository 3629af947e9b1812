# Adjustments that venues published, with futures, LEPOs and deliverables. The figures are theirs. A model transcribed
# them from the page at each `url`, and `source` says what that page is: ten are machine summaries of a circular.
# `published` maps a path in `monep compute --json` to the printed figure. Strike lists are samples. The codes C1, C2
# and F1, styles, an open interest of 1 and expiries in 2030 are placeholders. A LEPO's strike is the venue's rule, not
# a printed figure. Where a notice omits a term, the event has its printed R as `result.ratio`.

eurex-inditex-2025:
  url: https://eurexchange.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/Inditex-SA-Special-Dividend-4328718
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Inditex}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 100.9446}
    - {code: I4XD, instrument: dividend_future, lot: 1035.3338}
    - {code: I6XD, instrument: dividend_future, lot: 1009.4464}
    - {code: I7XD, instrument: dividend_future, lot: 1000.0000}
    - {code: IXDK, instrument: future, lot: 100.0000}
    strikes: [10.00, 35.66, 84.00]
    action: {kind: special_dividend, amount: 0.55, ordinary_dividend: 0.29}
    result:
      cum_price: 49.2200
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100.0000}
      - {class: I4XD, expiry: 2026-12, open_interest: 1, settlement_price: 1.2000}
      - {class: I6XD, expiry: 2025-12, open_interest: 1, settlement_price: 1.1300}
      - {class: I7XD, expiry: 2025-12, open_interest: 1, settlement_price: 1.1300}
      - {class: I7XD, expiry: 2026-12, open_interest: 1, settlement_price: 1.2000}
  published: {ratio: 0.98875945, classes.0.new_lot: 101.1368, classes.1.new_lot: 102.0922, series.0.new_lot: 101.1371,
    series.0.new_strike: 0.01, classes.2.new_lot: 1047.1038, series.1.new_settlement_price: 1.1865,
    classes.3.new_lot: 1020.9221, series.2.new_settlement_price: 1.1173, classes.4.new_lot: 1011.3683,
    series.3.new_settlement_price: 1.1173, series.4.new_settlement_price: 1.1865, classes.5.new_lot: 101.1368,
    strikes.0.new: 9.89, strikes.1.new: 35.26, strikes.2.new: 83.06}

eurex-air-liquide-2024:
  url: http://sxepcc.com/xeur-adjustment-results-air-liquide-sa-bonus-shares-issue-2--3990786.html
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Air Liquide}
    classes:
    - {code: AIRO, instrument: future, lot: 100.0000}
    - {code: A7IR, instrument: dividend_future, lot: 1100.0000, price_step: 0.001}
    - {code: A8IR, instrument: dividend_future, lot: 1000.0000, price_step: 0.001}
    action: {kind: bonus_issue, new_shares: 1, held_shares: 10}
    result:
      series:
      - {class: AIRO, expiry: 2024-06, open_interest: 1, settlement_price: 187.5799}
      - {class: A7IR, expiry: 2024-12, open_interest: 1, settlement_price: 3.2000}
      - {class: A7IR, expiry: 2025-12, open_interest: 1, settlement_price: 3.8000}
      - {class: A7IR, expiry: 2026-12, open_interest: 1, settlement_price: 3.6450}
      - {class: A8IR, expiry: 2024-06, open_interest: 1, settlement_price: 3.2000}
      - {class: A8IR, expiry: 2027-12, open_interest: 1, settlement_price: 3.4000}
  published: {classes.0.new_lot: 110.0000, series.0.new_settlement_price: 170.5272, classes.1.new_lot: 1210.0000,
    series.1.new_settlement_price: 2.909, series.2.new_settlement_price: 3.455, series.3.new_settlement_price: 3.314,
    classes.2.new_lot: 1100.0000, series.4.new_settlement_price: 2.909, series.5.new_settlement_price: 3.091}

eurex-randstad-2024:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Randstad-NV-Special-Dividend-3913030
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Randstad}
    classes: [{code: C1, style: american, lot: 100.0000}]
    strikes: [9.60, 33.50, 120.00]
    action: {kind: special_dividend, amount: 1.27}
    result:
      cum_price: 42.60
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100.0000}
  published: {ratio: 0.97018779, classes.0.new_lot: 103.0728, series.0.new_lot: 103.0736, series.0.new_strike: 0.01,
    strikes.0.new: 9.31, strikes.1.new: 32.50, strikes.2.new: 116.42}

eurex-evn-lepo:
  url: https://eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/EVN-AG-Special-Dividend-3821714
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: EVN}
    classes: [{code: C1, style: american, lot: 100.0000}]
    action: {kind: special_dividend, amount: 0.62, ordinary_dividend: 0.52}
    result:
      cum_price: 25.10
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100.0000}
  published: {ratio: 0.97477624, classes.0.new_lot: 102.5876, series.0.new_lot: 102.5887, series.0.new_strike: 0.01}

eurex-kpn-2017:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/KPN-Special-Dividend-231682
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: KPN}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 109.0439}
    - {code: C3, style: american, lot: 109.8348}
    - {code: C4, style: american, lot: 110.8777}
    - {code: KPNI, instrument: future, lot: 100}
    - {code: K3PN, instrument: dividend_future, lot: 1108.7762, price_step: 0.001}
    - {code: K4PN, instrument: dividend_future, lot: 1098.3479, price_step: 0.001}
    - {code: K5PN, instrument: dividend_future, lot: 1000.0000, price_step: 0.001}
    action: {kind: special_dividend, amount: 0.017}
    result:
      cum_price: 2.955
      series:
      - {class: KPNI, expiry: 2017-05, open_interest: 1, settlement_price: 2.9549}
      - {class: KPNI, expiry: 2017-06, open_interest: 1, settlement_price: 2.9542}
      - {class: K3PN, expiry: 2017-12, open_interest: 1, settlement_price: 0.0910}
      - {class: K3PN, expiry: 2018-12, open_interest: 1, settlement_price: 0.1180}
  published: {ratio: 0.99424704, classes.0.new_lot: 100.5786, classes.1.new_lot: 109.6749, classes.2.new_lot: 110.4703,
    classes.3.new_lot: 111.5193, classes.4.new_lot: 100.5786, series.0.new_settlement_price: 2.9379,
    series.1.new_settlement_price: 2.9372, classes.5.new_lot: 1115.1919, series.2.new_settlement_price: 0.0900,
    series.3.new_settlement_price: 0.1170, classes.6.new_lot: 1104.7032, classes.7.new_lot: 1005.7862}

eurex-meyer-burger-2024:
  url: https://www.eurex.com/ex-en/trade/production-newsboard/XEUR-Meyer-Burger-Technology-AG-Rights-Issue-Adjustment-3896416
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: CHF
    underlying: {name: Meyer Burger}
    classes:
    - {code: C1, style: american, lot: 100}
    - {code: C2, style: american, lot: 113.0003}
    strikes: [0.02, 0.04, 0.05, 0.06, 0.12, 0.14, 0.53, 1.40]
    action: {kind: rights_issue}
    result:
      cum_price: 0.0378
      ratio: 0.37598204
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100}
  published: {classes.0.new_lot: 265.9702, classes.1.new_lot: 300.5471, series.0.new_lot: 660.0002,
    series.0.new_strike: 0.01, strikes.0.new: 0.01, strikes.1.new: 0.02, strikes.2.new: 0.02, strikes.3.new: 0.02,
    strikes.4.new: 0.05, strikes.5.new: 0.05, strikes.6.new: 0.20, strikes.7.new: 0.53}

eurex-gecina-2017:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Gecina-SA-Rights-Issue-208668
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Gecina}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: GI6F, instrument: future, lot: 100.0000}
    strikes: [88.00, 200.00]
    action: {kind: rights_issue, new_shares: 1, held_shares: 7, subscription_price: 110.50}
    result:
      cum_price: 136.50
      series:
      - {class: GI6F, expiry: 2017-09, open_interest: 1, settlement_price: 136.4271}
  published: {ratio: 0.97619048, classes.0.new_lot: 102.439, classes.1.new_lot: 102.439,
    series.0.new_settlement_price: 133.1788, strikes.0.new: 85.90, strikes.1.new: 195.24}

eurex-santander-2017:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Banco-Santander-Rights-Issue-224094
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Banco Santander}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: SANG, instrument: future, lot: 100.0000}
    - {code: S2SD, instrument: dividend_future, lot: 1000, price_step: 0.001}
    action: {kind: rights_issue, new_shares: 1, held_shares: 10, subscription_price: 4.85}
    result:
      cum_price: 5.921
      series:
      - {class: SANG, expiry: 2017-09, open_interest: 1, settlement_price: 5.8685}
      - {class: SANG, expiry: 2017-12, open_interest: 1, settlement_price: 5.8087}
      - {class: S2SD, expiry: 2017-12, open_interest: 1, settlement_price: 0.21}
      - {class: S2SD, expiry: 2018-12, open_interest: 1, settlement_price: 0.218}
      - {class: S2SD, expiry: 2019-12, open_interest: 1, settlement_price: 0.22}
  published: {ratio: 0.98355622, classes.0.new_lot: 101.6719, classes.1.new_lot: 101.6719,
    series.0.new_settlement_price: 5.772, series.1.new_settlement_price: 5.7132, classes.2.new_lot: 1016.7187,
    series.2.new_settlement_price: 0.207, series.3.new_settlement_price: 0.214, series.4.new_settlement_price: 0.216}

eurex-sampo-2019:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Sampo-OYJ-Special-Dividend-1566800
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Sampo}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: SMPF, instrument: future, lot: 100.0000}
    - {code: S2MP, instrument: dividend_future, lot: 1000.0000, price_step: 0.001}
    strikes: [28.00, 52.00]
    action: {kind: spin_off, method: ratio, distributed_shares: 1, held_shares: 10, company: {name: Distributed
      company}}
    result:
      cum_price: 38.07
      distributed_price: 5.61
      series:
      - {class: SMPF, expiry: 2019-08, open_interest: 1, settlement_price: 38.0663}
      - {class: SMPF, expiry: 2019-09, open_interest: 1, settlement_price: 38.0521}
      - {class: SMPF, expiry: 2019-11, open_interest: 1, settlement_price: 38.0283}
      - {class: S2MP, expiry: 2019-12, open_interest: 1, settlement_price: 2.700}
      - {class: S2MP, expiry: 2020-12, open_interest: 1, settlement_price: 2.600}
      - {class: S2MP, expiry: 2021-12, open_interest: 1, settlement_price: 2.550}
      - {class: S2MP, expiry: 2022-12, open_interest: 1, settlement_price: 2.250}
  published: {ratio: 0.98526399, classes.0.new_lot: 101.4956, classes.1.new_lot: 101.4956,
    series.0.new_settlement_price: 37.5054, series.1.new_settlement_price: 37.4914,
    series.2.new_settlement_price: 37.4679, classes.2.new_lot: 1014.9564, series.3.new_settlement_price: 2.660,
    series.4.new_settlement_price: 2.562, series.5.new_settlement_price: 2.512, series.6.new_settlement_price: 2.217,
    strikes.0.new: 27.59, strikes.1.new: 51.23}

eurex-fca-2019:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Fiat-Chrysler-Automobiles-NV-Special-Dividend-1539642
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Fiat Chrysler}
    classes:
    - {code: C1, style: american, lot: 500}
    - {code: FIAJ, instrument: future, lot: 1000.0000}
    strikes: [6.40, 32.00]
    action: {kind: special_dividend, amount: 1.30}
    result:
      cum_price: 13.368
      series:
      - {class: FIAJ, expiry: 2019-06, open_interest: 1, settlement_price: 13.3641}
      - {class: FIAJ, expiry: 2019-10, open_interest: 1, settlement_price: 13.3500}
  published: {ratio: 0.90275284, classes.0.new_lot: 553.8615, classes.1.new_lot: 1107.7229,
    series.0.new_settlement_price: 12.0645, series.1.new_settlement_price: 12.0518, strikes.0.new: 5.78,
    strikes.1.new: 28.89}

eurex-verbund-2024:
  url: https://eurexgroup.com/ex-en/trade/production-newsboard/XEUR-Adjustment-Result-Verbund-AG-Special-cash-dividend-3942210
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Verbund}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 101.5006}
    strikes: [18.00, 23.65]
    action: {kind: special_dividend}
    result:
      cum_price: 75.10
      ratio: 0.98953975
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100.0000}
  published: {classes.0.new_lot: 101.0571, classes.1.new_lot: 102.5735, series.0.new_lot: 101.0572,
    series.0.new_strike: 0.01, strikes.0.new: 17.81, strikes.1.new: 23.40}

eurex-eckert-lepo:
  url: https://www.eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/Eckart-Ziegler-SE-Stock-Split-4610660
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Eckert & Ziegler}
    classes: [{code: C1, style: american, lot: 100.0000}]
    action: {kind: bonus_issue, new_shares: 2, held_shares: 1}
    result:
      cum_price: 55.35000000
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100.0000}
  published: {ratio: 0.33333333, classes.0.new_lot: 300.0000, series.0.new_lot: 300.1085, series.0.new_strike: 0.01}

eurex-ams-lepo:
  url: https://eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/ams-OSRAM-AG-Reverse-Stock-Split-ISIN-Change-4120184
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: CHF
    underlying: {name: ams-OSRAM}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 186.1361}
    action: {kind: split, old_shares: 10, new_shares: 1}
    result:
      cum_price: 1.178
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100.0000}
  published: {ratio: 10.00000000, classes.0.new_lot: 10.0000, classes.1.new_lot: 18.6136, series.0.new_lot: 9.9235,
    series.0.new_strike: 0.01}

eurex-havas-lepo:
  url: https://www.eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/Havas-NV-Reverse-Stock-split-and-ISIN-change-4727530
  source: the exchange
  event:
    format: 1
    rulebook: eurex
    currency: EUR
    underlying: {name: Havas}
    classes: [{code: C1, style: american, lot: 100.0000}]
    action: {kind: split, old_shares: 10, new_shares: 1}
    result:
      cum_price: 1.44750000
      series:
      - {class: C1, expiry: 2030-12, type: call, strike: 0.01, lot: 100.0000}
  published: {ratio: 10.00000000, classes.0.new_lot: 10.0000, series.0.new_lot: 10.0000, series.0.new_strike: 0.01}

eurex-rio-2022:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Rio-Tinto-Plc-Special-Dividend-2967878
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: GBX
    underlying: {name: Rio Tinto}
    classes:
    - {code: C1, style: american, lot: 1000.0000}
    - {code: C2, style: american, lot: 1023.3917}
    - {code: RIOI, instrument: future, lot: 1000.0000}
    - {code: R3TZ, instrument: dividend_future, lot: 1034.5091}
    - {code: R4TZ, instrument: dividend_future, lot: 1000.0000, price_step: 0.001}
    strikes: [2400, 4299, 9600]
    action: {kind: special_dividend, amount: 45.60, ordinary_dividend: 306.72}
    result:
      cum_price: 5817
      series:
      - {class: RIOI, expiry: 2022-06, open_interest: 1, settlement_price: 5530.7986}
  published: {ratio: 0.99172456, classes.0.new_lot: 1008.3445, classes.1.new_lot: 1031.9314,
    classes.2.new_lot: 1008.3445, series.0.new_settlement_price: 5485.0288, classes.3.new_lot: 1043.1416,
    classes.4.new_lot: 1008.3445, strikes.0.new: 2380, strikes.1.new: 4263, strikes.2.new: 9521}

eurex-rio-2019:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Rio-Tinto-PLC-Special-Dividend-1596640
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: GBX
    underlying: {name: Rio Tinto}
    classes:
    - {code: C1, style: american, lot: 1000.0000}
    - {code: C2, style: american, lot: 1044.1386}
    - {code: RIOG, instrument: future, lot: 1044.1386}
    - {code: R2TZ, instrument: dividend_future, lot: 1044.1386, price_step: 0.001}
    strikes: [2400]
    action: {kind: special_dividend, amount: 49.82, ordinary_dividend: 123.32}
    result:
      cum_price: 4195.00
      series:
      - {class: RIOG, expiry: 2019-09, open_interest: 1, settlement_price: 4077.5913}
      - {class: RIOG, expiry: 2020-01, open_interest: 1, settlement_price: 4088.3487}
      - {class: R2TZ, expiry: 2019-12, open_interest: 1, settlement_price: 230.000}
      - {class: R2TZ, expiry: 2020-12, open_interest: 1, settlement_price: 185.000}
  published: {ratio: 0.98776426, classes.0.new_lot: 1012.3873, classes.1.new_lot: 1057.0727,
    classes.2.new_lot: 1057.0727, series.0.new_settlement_price: 4027.6990, series.1.new_settlement_price: 4038.3247,
    classes.3.new_lot: 1057.0727, series.2.new_settlement_price: 227.186, series.3.new_settlement_price: 182.736,
    strikes.0.new: 2371}

eurex-remy-2022:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Remy-Cointreau-SA-Special-Dividend-3170512
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Remy Cointreau}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: RCOG, instrument: future, lot: 100.0000}
    strikes: [96.00, 320.00]
    action: {kind: special_dividend, amount: 1.00, ordinary_dividend: 1.85}
    result:
      cum_price: 180.20
      series:
      - {class: RCOG, expiry: 2022-08, open_interest: 1, settlement_price: 178.4800}
  published: {ratio: 0.99439305, classes.0.new_lot: 100.5639, classes.1.new_lot: 100.5639,
    series.0.new_settlement_price: 177.4793, strikes.0.new: 95.46, strikes.1.new: 318.21}

eurex-dior-2017:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Christian-Dior-Takeover-225216
  source: the exchange
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Christian Dior}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: CDIG, instrument: future, lot: 100.0000}
    action: {kind: offer, bidder: {name: Bidder}}
    result:
      cum_price: 255.60
      ratio: 1.72101562
      series:
      - {class: CDIG, expiry: 2017-09, open_interest: 1, settlement_price: 255.4329}
  published: {classes.0.new_lot: 58.1052, classes.1.new_lot: 58.1052, series.0.new_settlement_price: 439.604}

eurex-glencore-2026:
  url: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Glencore-Plc-Special-Dividend-4960638
  source: the exchange
  event:
    format: 1
    rulebook: eurex
    currency: GBX
    underlying: {name: Glencore}
    classes:
    - {code: C1, style: american, lot: 1000.0000}
    - {code: GLEG, instrument: future, lot: 1000.0000}
    strikes: [120, 340, 560, 1000]
    action: {kind: special_dividend}
    result:
      cum_price: 568.90000000
      ratio: 0.99545299
      series:
      - {class: GLEG, expiry: 2026-05, open_interest: 1, settlement_price: 565.7666}
      - {class: GLEG, expiry: 2026-06, open_interest: 1, settlement_price: 567.9766}
  published: {classes.0.new_lot: 1005.0000, classes.1.new_lot: 1004.5678, series.0.new_settlement_price: 563.1941,
    series.1.new_settlement_price: 565.3940, strikes.0.new: 119, strikes.1.new: 338, strikes.2.new: 557,
    strikes.3.new: 995}

mx-2015-keyera:
  url: https://p.pdfkul.com/final-contract-adjustment-keyera-corp-bourse-de-montraal_59cc1e901723dd37f4cedcc0.html
  source: a copy of the notice
  event:
    format: 1
    rulebook: montreal
    currency: CAD
    underlying: {name: Keyera}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: split, old_shares: 1, new_shares: 2}
  published: {classes.0.position_factor: 2, classes.0.new_lot: 100, classes.0.deliverable.securities.0.shares: 100}

mx-2016-newmarket:
  url: https://pdfkul.com/nmi-bourse-de-montraal_59d723221723ddec6ee11599.html
  source: a copy of the notice
  event:
    format: 1
    rulebook: montreal
    currency: CAD
    underlying: {name: Newmarket Gold}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: split, old_shares: 2.1053, new_shares: 1}
  published: {classes.0.deliverable.securities.0.shares: 47, classes.0.new_lot: 100, classes.0.position_factor: 1}

occ-2021-isrg:
  url: https://vdocuments.us/intuitive-surgical-inc-3-for-1-stock-split-option-.html
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Intuitive Surgical}
    classes: [{code: C1, lot: 100, style: american}]
    strikes: [195.00, 200.00, 210.00, 220.00, 230.00, 240.00, 250.00, 260.00, 270.00, 280.00, 290.00]
    action: {kind: split, old_shares: 1, new_shares: 3}
  published: {classes.0.position_factor: 3.00, classes.0.new_lot: 100, classes.0.deliverable.securities.0.shares: 100,
    strikes.0.new: 65.00, strikes.1.new: 66.67, strikes.2.new: 70.00, strikes.3.new: 73.33, strikes.4.new: 76.67,
    strikes.5.new: 80.00, strikes.6.new: 83.33, strikes.7.new: 86.67, strikes.8.new: 90.00, strikes.9.new: 93.33,
    strikes.10.new: 96.67}

occ-2015-cemex:
  url: https://studylib.net/doc/8899499/cx-dividend-36527---miax-options-exchange
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Cemex}
    classes: [{code: C1, lot: 100, style: american}]
    strikes: [1.00, 2.00, 3.00, 4.00, 5.00, 6.00, 7.00, 8.00, 9.00, 10.00, 11.00, 12.00, 13.00, 14.00, 15.00, 16.00,
      17.00, 18.00, 19.00, 20.00, 21.00, 22.00, 25.00]
    action: {kind: bonus_issue, new_shares: 4, held_shares: 100}
  published: {classes.0.position_factor: 1, classes.0.new_lot: 104, classes.0.deliverable.securities.0.shares: 104,
    strikes.0.new: 0.96, strikes.1.new: 1.92, strikes.2.new: 2.88, strikes.3.new: 3.85, strikes.4.new: 4.81,
    strikes.5.new: 5.77, strikes.6.new: 6.73, strikes.7.new: 7.69, strikes.8.new: 8.65, strikes.9.new: 9.62,
    strikes.10.new: 10.58, strikes.11.new: 11.54, strikes.12.new: 12.50, strikes.13.new: 13.46, strikes.14.new: 14.42,
    strikes.15.new: 15.38, strikes.16.new: 16.35, strikes.17.new: 17.31, strikes.18.new: 18.27, strikes.19.new: 19.23,
    strikes.20.new: 20.19, strikes.21.new: 21.15, strikes.22.new: 24.04}

occ-2023-paccar:
  url: a file on GitHub, whose address was not kept
  source: a second-hand account
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: PACCAR}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: split, old_shares: 2, new_shares: 3}
  published: {classes.0.position_factor: 1, classes.0.new_lot: 150, classes.0.deliverable.securities.0.shares: 150}

occ-2019-ascena:
  url: https://investorshub.advfn.com/boards/replies.aspx?msg=152871594
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Ascena Retail}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: split, old_shares: 20, new_shares: 1}
  published: {classes.0.position_factor: 1, classes.0.new_lot: 100, classes.0.deliverable.securities.0.shares: 5}

occ-2016-biodel:
  url: https://forum.finanzen.net/forum/diese-t542607?page=1
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Biodel (Albireo)}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: split, old_shares: 30, new_shares: 1}
  published: {classes.0.position_factor: 1, classes.0.new_lot: 100, classes.0.deliverable.securities.0.shares: 3}

occ-2021-rpai:
  url: https://pdfslide.net/documents/retail-properties-of-america-inc-contract-adjustment-.html
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Retail Properties of America (Kite)}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: offer, target_shares: 1, offered_shares: 0.623, bidder: {name: Bidder}}
  published: {classes.0.position_factor: 1, classes.0.new_lot: 100, classes.0.deliverable.securities.0.shares: 62,
    classes.0.deliverable.securities.0.fraction: 0.3}

occ-2021-exone:
  url: https://fdocuments.in/document/the-exone-company-cash-in-lieu-settlement-adjusted-.html
  source: a copy of the notice
  note: The terms are read back from the deliverable.
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: ExOne (Desktop Metal)}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: offer, target_shares: 1, offered_shares: 2.1416, cash: 8.50, bidder: {name: Bidder}}
    result: {fraction_price: 5.33}
  published: {classes.0.deliverable.securities.0.shares: 214, classes.0.deliverable.cash: 850.00,
    classes.0.deliverable.cash_in_lieu: 0.85, classes.0.new_lot: 100}

occ-2016-gas-natural:
  url: http://studyres.com/doc/24063310/gas-natural-inc.---anticipated-cash-settlement-option-sym...
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Gas Natural}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: offer, target_shares: 1, offered_shares: 0, cash: 13.10, bidder: {name: Bidder}}
  published: {classes.0.deliverable.cash: 1310.00}

occ-2016-youku-future:
  url: http://jinmi8.com/doc/16054/28096
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Youku Tudou}
    classes: [{code: C1, lot: 100, instrument: future}]
    action: {kind: offer, target_shares: 1, offered_shares: 0, cash: 27.55, bidder: {name: Bidder}}
  published: {classes.0.deliverable.cash: 2755.00, classes.0.new_lot: 100}

occ-2015-blackstone:
  url: https://studylib.net/doc/18785499/bx-new-symbol---the-options-clearing-corporation
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: Blackstone (PJT)}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: spin_off, held_shares: 1, distributed_shares: 0.025, method: package, company: {name: Distributed
      company}}
  published: {classes.0.deliverable.securities.0.shares: 100, classes.0.deliverable.securities.1.shares: 2,
    classes.0.deliverable.securities.1.fraction: 0.5, classes.0.new_lot: 100}

occ-2001-worldcom:
  url: https://si.frajer.net/readreplies.aspx?msgid=16216816&subjectid=6894
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: WorldCom (MCI Group)}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: spin_off, held_shares: 25, distributed_shares: 1, method: package, company: {name: Distributed
      company}}
  published: {classes.0.deliverable.securities.0.shares: 100, classes.0.deliverable.securities.1.shares: 4}

occ-2017-vmin:
  url: https://paperzz.com/doc/8545590/cash-distribution-option-symbol--vmin-date
  source: a copy of the notice
  event:
    format: 1
    rulebook: occ
    currency: USD
    underlying: {name: REX VolMAXX Short ETF}
    classes: [{code: C1, lot: 100, style: american}]
    strikes: [20.50, 37.00]
    action: {kind: special_dividend, amount: 9.9202}
  published: {classes.0.new_lot: 100, classes.0.deliverable.securities.0.shares: 100, classes.0.position_factor: 1,
    strikes.0.new: 10.58, strikes.1.new: 27.08}

nse-2025-11-bpcl-dividend:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2025/nse-2025-11-06-5e2f75af7d7b0991-dividend-adjustment-of-futures-and-options-contracts-in-the-security-bpcl.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: BPCL}
    classes:
    - {code: C1, lot: 100, style: european}
    - {code: F1, instrument: future, lot: 100}
    strikes: [280.00, 300.00, 350.00, 370.00, 375.00, 400.00, 420.00]
    action: {kind: special_dividend, amount: 7.5}
    result:
      series:
      - {class: F1, expiry: 2030-01, open_interest: 1, settlement_price: 360.00}
  published: {series.0.new_settlement_price: 352.50, strikes.0.new: 272.50, strikes.1.new: 292.50,
    strikes.2.new: 342.50, strikes.3.new: 362.50, strikes.4.new: 367.50, strikes.5.new: 392.50, strikes.6.new: 412.50}

nse-2026-02-nmdc-dividend:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2026/nse-2026-02-10-dde96e789c96b41c-adjustment-of-futures-and-options-contracts-in-the-security-nmdc-limited-nmdc.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: NMDC}
    classes:
    - {code: C1, lot: 100, style: european}
    - {code: F1, instrument: future, lot: 100}
    strikes: [83.00, 84.00]
    action: {kind: special_dividend, amount: 2.50}
    result:
      series:
      - {class: F1, expiry: 2030-01, open_interest: 1, settlement_price: 84.00}
  published: {series.0.new_settlement_price: 81.50, strikes.0.new: 80.50, strikes.1.new: 81.50}

nse-2026-06-bankbaroda-dividend:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2026/nse-2026-06-04-0c0b5b4d0f69d18d-dividend-adjustment-of-futures-and-options-contracts-in-the-security-bankbaroda.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: BANKBARODA}
    classes:
    - {code: C1, lot: 100, style: european}
    - {code: F1, instrument: future, lot: 100}
    strikes: [220.00, 230.00, 240.00, 250.00, 260.00, 262.50, 265.00]
    action: {kind: special_dividend, amount: 8.50}
    result:
      series:
      - {class: F1, expiry: 2030-01, open_interest: 1, settlement_price: 260.00}
  published: {series.0.new_settlement_price: 251.50, strikes.0.new: 211.50, strikes.1.new: 221.50,
    strikes.2.new: 231.50, strikes.3.new: 241.50, strikes.4.new: 251.50, strikes.5.new: 254.00, strikes.6.new: 256.50}

nse-2026-06-canbk-dividend:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2026/nse-2026-06-11-9caffa8370167bd6-dividend-adjustment-of-futures-and-options-contracts-in-the-security-canbk.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: CANBK}
    classes:
    - {code: C1, lot: 100, style: european}
    - {code: F1, instrument: future, lot: 100}
    strikes: [104.00, 120.00, 130.00, 131.00]
    action: {kind: special_dividend, amount: 4.20}
    result:
      series:
      - {class: F1, expiry: 2030-01, open_interest: 1, settlement_price: 130.00}
  published: {series.0.new_settlement_price: 125.80, strikes.0.new: 99.80, strikes.1.new: 115.80, strikes.2.new: 125.80,
    strikes.3.new: 126.80}

nse-2025-hdfcbank:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2025/nse-2025-08-25-8d9a707b87bba5fc-bonus-adjustment-of-futures-and-options-contracts-in-the-security-hdfcbank.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: HDFCBANK}
    classes: [{code: C1, lot: 550, style: european}]
    strikes: [1680.00, 2200.00]
    action: {kind: bonus_issue, new_shares: 1, held_shares: 1}
  published: {classes.0.new_lot: 1100, strikes.0.new: 840, strikes.1.new: 1100}

nse-2025-hdfcamc-bonus:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2025/nse-2025-11-25-fb1515aa32fcc492-bonus-adjustment-of-futures-and-options-contracts-in-the-security-hdfcamc.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: HDFCAMC}
    classes: [{code: C1, lot: 150, style: european}]
    strikes: [4400.00, 4500.00, 5000.00, 5700.00]
    action: {kind: bonus_issue, new_shares: 1, held_shares: 1}
  published: {classes.0.new_lot: 300, strikes.0.new: 2200, strikes.1.new: 2250, strikes.2.new: 2500,
    strikes.3.new: 2850}

nse-2026-trent:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2026/nse-2026-06-03-f45f183b299ac6be-bonus-adjustment-of-futures-and-options-contracts-in-the-security-trent.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: TRENT}
    classes:
    - {code: C1, lot: 100, style: european}
    - {code: C2, style: european, lot: 150}
    strikes: [3500.00, 4500.00]
    action: {kind: bonus_issue, new_shares: 1, held_shares: 2}
  published: {classes.1.new_lot: 225, classes.0.new_lot: 150, strikes.0.new: 2333.35, strikes.1.new: 3000.00}

nse-2025-nuvama:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2025/nse-2025-12-24-949d945ae3ba02e8-split-adjustment-of-futures-and-options-contracts-in-the-security-nuvama.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: NUVAMA}
    classes:
    - {code: C1, lot: 75, style: european}
    - {code: C2, style: european, lot: 100}
    strikes: [6000.00, 7200.00, 7500.00]
    action: {kind: split, old_shares: 1, new_shares: 5}
  published: {classes.1.new_lot: 500, classes.0.new_lot: 375, strikes.0.new: 1200, strikes.1.new: 1440,
    strikes.2.new: 1500}

nse-2026-kotak:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2026/nse-2026-01-13-8b6dc8c344e4b767-split-adjustment-of-futures-and-options-contracts-in-the-security-kotakbank.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: KOTAKBANK}
    classes: [{code: C1, lot: 400, style: european}]
    strikes: [1800.00, 2000.00, 2100.00, 2120.00, 2140.00, 2160.00]
    action: {kind: split, old_shares: 1, new_shares: 5}
  published: {classes.0.new_lot: 2000, strikes.0.new: 360, strikes.1.new: 400, strikes.2.new: 420, strikes.3.new: 424,
    strikes.4.new: 428, strikes.5.new: 432}

bse-2025-adani-indicative:
  url: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/bse/2025/bse-2025-11-13-317fd69660d3501b-adjustment-of-futures-and-options-contract-of-adani-enterprises-ltd-on-account-o.md
  source: a machine summary of the notice
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: Adani Enterprises}
    classes: [{code: C1, lot: 300, style: european}]
    strikes: [1900.00, 1950.00]
    action: {kind: rights_issue, new_shares: 3, held_shares: 25, subscription_price: 1800}
    result: {cum_price: 2487}
  published: {ratio: 0.970403, classes.0.new_lot: 309, strikes.0.new: 1843.75, strikes.1.new: 1892.30}

nse-2023-powergrid:
  url: https://zerodha.com/marketintel/bulletin/359393/adjustment-of-fo-contracts-of-powergrid-on-account-of-bonus
  source: a second-hand account
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: POWERGRID}
    classes:
    - {code: C1, lot: 2700, style: european}
    - {code: F1, instrument: future, lot: 2700}
    strikes: [200.00]
    action: {kind: bonus_issue, new_shares: 1, held_shares: 3}
    result:
      series:
      - {class: F1, expiry: 2030-01, open_interest: 1, settlement_price: 250}
  published: {classes.0.new_lot: 3600, series.0.new_settlement_price: 187.5, strikes.0.new: 150}

nse-2025-igl:
  url: https://zerodha.com/marketintel/bulletin/403394/adjustment-of-fo-contracts-of-igl-on-account-of-bonus
  source: a second-hand account
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: IGL}
    classes:
    - {code: C1, lot: 1375, style: european}
    - {code: F1, instrument: future, lot: 1375}
    strikes: [400.00]
    action: {kind: bonus_issue, new_shares: 1, held_shares: 1}
    result:
      series:
      - {class: F1, expiry: 2030-01, open_interest: 1, settlement_price: 400}
  published: {classes.0.new_lot: 2750, series.0.new_settlement_price: 200, strikes.0.new: 200}

nse-2024-bpcl-bonus:
  url: https://zerodha.com/marketintel/bulletin/380845/adjustment-of-fo-contracts-of-bpcl-on-account-of-bonus
  source: a second-hand account
  event:
    format: 1
    rulebook: nse
    currency: INR
    underlying: {name: BPCL}
    classes:
    - {code: C1, lot: 900, style: european}
    - {code: F1, instrument: future, lot: 900}
    strikes: [350.00]
    action: {kind: bonus_issue, new_shares: 1, held_shares: 1}
    result:
      series:
      - {class: F1, expiry: 2030-01, open_interest: 1, settlement_price: 400}
  published: {classes.0.new_lot: 1800, series.0.new_settlement_price: 200, strikes.0.new: 175}

asx-2020-amp:
  url: https://www.asxonline.com/public/notices/2020/sept/1130.20.09.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: AMP}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: special_dividend, amount: 0.10}
    result: {cum_price: 1.5154}
  published: {classes.0.theoretical_lot: 107.0651, classes.0.new_lot: 107, ratio: 0.934011}

asx-2022-south32:
  url: https://asxonline.com/public/notices/2022/september/0999.22.09.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: South32}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: special_dividend, amount: 0.03, ordinary_dividend: 0.14, currency: USD}
    result: {exchange_rate: 1 AUD = 0.677838 USD, cum_price: 4.2827}
  published: {classes.0.theoretical_lot: 101.0977, classes.0.new_lot: 100}

asx-2023-newcrest:
  url: https://asxonline.com/content/asxonline/public/notices/2023/February/0144.23.02.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: Newcrest}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: special_dividend, amount: 0.20, ordinary_dividend: 0.15, currency: USD}
    result: {exchange_rate: 1 AUD = 0.6825 USD, cum_price: 23.1346}
  published: {classes.0.theoretical_lot: 101.2954, classes.0.new_lot: 100, ratio: 0.987212}

asx-2025-qantas:
  url: https://asxonline.com/content/asxonline/public/notices/2025/september/1089.25.09.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: Qantas}
    classes: [{code: C1, lot: 100, style: american}]
    action: {kind: special_dividend, amount: 0.099, ordinary_dividend: 0.165}
    result: {cum_price: 11.2838}
  published: {classes.0.theoretical_lot: 100.8984, classes.0.new_lot: 100, ratio: 0.991096}

hkex-2010-hk-china-gas:
  url: https://mondovisione.com/news/arrangements-for-adjustment-of-hong-kong-and-china-gas-futures-and-options-2011124
  source: a copy of the notice
  event:
    format: 1
    rulebook: hkex
    currency: HKD
    underlying: {name: Hong Kong & China Gas}
    classes: [{code: C1, lot: 1000, style: american}]
    action: {kind: bonus_issue, new_shares: 1, held_shares: 10}
  published: {ratio: 0.9091}

asx-2018-telstra:
  url: https://www.asxonline.com/content/asxonline/public/notices/2018/aug/0953.18.08.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: Telstra}
    classes: [{code: C1, style: american, lot: 100}]
    action: {kind: special_dividend, amount: 0.035, ordinary_dividend: 0.075}
    result: {cum_price: 3.1814}
  published: {classes.0.new_lot: 100, ratio: 0.988733, classes.0.theoretical_lot: 101.1395}

asx-2019-brambles:
  url: https://www.asxonline.com/public/notices/2019/oct/1095.19.10.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: Brambles}
    classes: [{code: C1, style: american, lot: 100}]
    actions: [{kind: special_dividend, amount: 0.17}, {kind: capital_return, amount: 0.12}]
    result: {cum_price: 11.6016}
  published: {classes.0.new_lot: 102, ratio: 0.975004, classes.0.theoretical_lot: 102.5637}

asx-2020-harvey-norman:
  url: https://www.asxonline.com/content/asxonline/public/notices/2020/june/0640.20.06.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: Harvey Norman}
    classes:
    - {code: C1, style: american, lot: 100}
    - {code: C2, style: american, lot: 102}
    action: {kind: special_dividend, amount: 0.06}
    result: {cum_price: 3.5089}
  published: {classes.0.new_lot: 100, classes.1.new_lot: 103, ratio: 0.982900, classes.0.theoretical_lot: 101.7397}

asx-2021-ioof:
  url: https://www.asxonline.com/content/asxonline/public/notices/2021/September/1216.21.09.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: IOOF}
    classes: [{code: C1, style: american, lot: 100}]
    action: {kind: special_dividend, amount: 0.02, ordinary_dividend: 0.095}
    result: {cum_price: 4.7272}
  published: {classes.0.new_lot: 100, ratio: 0.995683, classes.0.theoretical_lot: 100.4336}

asx-2023-lottery:
  url: https://www.asxonline.com/public/notices/2023/February/0166.23.02.html/1000
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: The Lottery Corporation}
    classes: [{code: C1, style: american, lot: 100}]
    action: {kind: special_dividend, amount: 0.01, ordinary_dividend: 0.08}
    result: {cum_price: 5.1998}
  published: {classes.0.new_lot: 100, ratio: 0.998047, classes.0.theoretical_lot: 100.1957}

asx-2024-lottery:
  url: https://asxonline.com/content/asxonline/public/notices/2024/august/0979.24.08.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: The Lottery Corporation}
    classes: [{code: C1, style: american, lot: 100}]
    action: {kind: special_dividend, amount: 0.025, ordinary_dividend: 0.08}
    result: {cum_price: 4.8932}
  published: {classes.0.new_lot: 100, ratio: 0.994806, classes.0.theoretical_lot: 100.5221}

asx-2021-oil-search:
  url: https://asxonline.com/public/notices/2021/December/1815.21.12.html
  source: the exchange
  event:
    format: 1
    rulebook: asx
    currency: AUD
    underlying: {name: Oil Search (into Santos)}
    classes: [{code: C1, style: american, lot: 100}]
    strikes: [1.90, 2.00]
    action: {kind: offer, target_shares: 1, offered_shares: 0.6275, bidder: {name: Bidder}}
  published: {classes.0.new_lot: 62, classes.0.theoretical_lot: 62.75, strikes.0.new: 3.03, strikes.1.new: 3.19}
