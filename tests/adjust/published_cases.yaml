# Adjustments that exchanges published. The figures are theirs, and each case gives the page that they come from:
# Eurex's own, or a second-hand one for the last four. A model transcribed them, and put pounds into pence where prices
# are in pence. Class codes, styles, the names "Bidder" and "Distributed company", and a lot of 100 where no new lot
# was published, are placeholders.

inditex-2018-special-dividend:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Inditex-Special-Dividend-226778
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Inditex}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 100.5652}
    - {code: C3, style: american, lot: 101.3570}
    strikes: [21.00, 22.00, 22.69, 23.00, 23.69, 24.00, 25.00, 26.00, 26.85, 27.00, 27.84, 28.00]
    action: {kind: special_dividend, amount: 0.21, ordinary_dividend: 0.165}
    result: {cum_price: 25.15}
  published:
    ratio: 0.99159496
    new_lots: [100.8476, 101.4176, 102.2161]
    new_strikes: [20.82, 21.82, 22.50, 22.81, 23.49, 23.80, 24.79, 25.78, 26.62, 26.77, 27.61, 27.76]

evn-3821714-special-dividend:
  source: https://eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/EVN-AG-Special-Dividend-3821714
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: EVN AG}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [4.80, 5.60, 6.40, 7.20, 8.00, 9.00, 10.00, 11.00, 12.00, 13.00, 14.00, 15.00]
    action: {kind: special_dividend, amount: 0.62, ordinary_dividend: 0.52}
    result: {cum_price: 25.10}
  published:
    ratio: 0.97477624
    new_lots: [102.5876]
    new_strikes: [4.68, 5.46, 6.24, 7.02, 7.80, 8.77, 9.75, 10.72, 11.70, 12.67, 13.65, 14.62]

colruyt-2023-special-dividend:
  source: https://eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Colruyt-Group-NV-Special-Dividend-3772578
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Colruyt Group NV}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [7.20, 8.00, 8.80, 9.60, 10.00, 12.00, 14.00, 15.00, 16.00, 17.00, 18.00, 64.00]
    action: {kind: special_dividend, amount: 1.00}
    result: {cum_price: 40.96}
  published:
    ratio: 0.97558594
    new_lots: [102.5025]
    new_strikes: [7.02, 7.80, 8.59, 9.37, 9.76, 11.71, 13.66, 14.63, 15.61, 16.58, 17.56, 62.44]

rbs-2020-special-dividend:
  source: https://eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/The-Royal-Bank-of-Scotland-Group-plc-Special-Dividend-1788484
  event:
    format: 1
    rulebook: eurex-fractional
    rules: {strike_step: 1}
    currency: GBX
    underlying: {name: Royal Bank of Scotland Group plc}
    classes:
    - {code: C1, style: american, lot: 1000.0000}
    strikes: [76, 84, 88, 92, 96, 98, 100, 105, 110, 115, 120, 400]
    action: {kind: special_dividend, amount: 5, ordinary_dividend: 3}
    result: {cum_price: 136.75}
  published:
    ratio: 0.96261682
    new_lots: [1038.8350]
    new_strikes: [73, 81, 85, 89, 92, 94, 96, 101, 106, 111, 116, 385]

fiat-chrysler-2021-special-dividend:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Fiat-Chrysler-Automobiles-Special-Dividend-2394564
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Fiat Chrysler Automobiles}
    classes:
    - {code: C1, style: american, lot: 100}
    strikes: [3.20, 3.60, 4.00, 4.80, 5.20, 5.60, 6.00, 6.40, 6.80, 7.20, 7.60, 8.00]
    action: {kind: special_dividend, amount: 1.84}
    result: {cum_price: 14.612}
  published:
    ratio: 0.8740761
    new_lots: []
    new_strikes: [2.80, 3.15, 3.50, 4.20, 4.55, 4.89, 5.24, 5.59, 5.94, 6.29, 6.64, 6.99]

rtl-5019942-special-dividend:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/RTL-Group-SA-Special-Dividend-5019942
  event:
    format: 1
    rulebook: eurex
    currency: EUR
    underlying: {name: RTL Group SA}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [5.60, 6.40, 7.20, 8.00, 10.00, 12.00, 13.00, 14.00, 26.00, 28.00, 30.00, 32.00, 34.00]
    action: {kind: special_dividend, amount: 4.74, ordinary_dividend: 0.76}
    result: {cum_price: 37.90000000}
  published:
    ratio: 0.87237480
    new_lots: [115.0000]
    new_strikes: [4.89, 5.58, 6.28, 6.98, 8.72, 10.47, 11.34, 12.21, 22.68, 24.43, 26.17, 27.92,
      29.66]

swiss-prime-site-2018-rights-issue:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Swiss-Prime-Site-AG-Rights-Issue-1433810
  event:
    format: 1
    rulebook: eurex-fractional
    currency: CHF
    underlying: {name: Swiss Prime Site AG}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [52.00, 60.00, 68.00, 72.00, 76.00, 78.00, 80.00, 82.00, 83.00, 84.00, 160.00]
    action: {kind: rights_issue, held_shares: 16, new_shares: 1, subscription_price: 74.00}
    result: {cum_price: 85.05}
  published:
    ratio: 0.99235744
    new_lots: [100.7701]
    new_strikes: [51.60, 59.54, 67.48, 71.45, 75.42, 77.40, 79.39, 81.37, 82.37, 83.36, 158.78]

cofinimmo-2018-rights-issue:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Cofinimmo-S.A.-Rights-Issue-203520
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Cofinimmo S.A.}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [80.00, 84.00, 88.00, 92.00, 94.00, 96.00, 98.00, 100.00, 102.00, 104.00, 180.00]
    action: {kind: rights_issue, held_shares: 13, new_shares: 1, subscription_price: 94.50, dividend_disadvantage: 2.74}
    result: {cum_price: 108.00}
  published:
    ratio: 0.9928836
    new_lots: [100.7167]
    new_strikes: [79.43, 83.40, 87.37, 91.35, 93.33, 95.32, 97.30, 99.29, 101.27, 103.26, 178.72]

bayer-2018-rights-issue:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Bayer-AG-Rights-Issue-175776
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Bayer AG}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [48.00, 52.00, 56.00, 60.00, 66.00, 68.00, 70.00, 71.00, 72.00, 73.00]
    action: {kind: rights_issue, held_shares: 23, new_shares: 2, subscription_price: 81.00}
    result: {cum_price: 101.10}
  published:
    ratio: 0.98409496
    new_lots: [101.6162]
    new_strikes: [47.24, 51.17, 55.11, 59.05, 64.95, 66.92, 68.89, 69.87, 70.85, 71.84]

deutsche-bank-2017-rights-issue:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Deutsche-Bank-AG-Rights-Issue-226132
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Deutsche Bank AG}
    classes:
    - {code: C1, style: american, lot: 100}
    - {code: C2, style: american, lot: 104.8457}
    - {code: C3, style: american, lot: 1048.4566}
    - {code: C4, style: american, lot: 1000}
    strikes: [5.00, 5.20, 5.40, 5.50, 5.60, 5.80, 6.00, 6.20, 6.40, 6.50, 10.00]
    action: {kind: rights_issue, held_shares: 2, new_shares: 1, subscription_price: 11.65}
    result: {cum_price: 17.195}
  published:
    ratio: 0.89250751
    new_lots: [112.0439, 117.4732, 1174.7314, 1120.4388]
    new_strikes: [4.46, 4.64, 4.82, 4.91, 5.00, 5.18, 5.36, 5.53, 5.71, 5.80, 8.93]

tui-2021-rights-issue:
  source: https://www.eurexchange.com/ex-en/rules-regs/corporate-actions/corporate-action-information/TUI-AG-Rights-Issue-2801720
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: TUI AG}
    classes:
    - {code: C1, style: american, lot: 100}
    - {code: C2, style: american, lot: 159.2194}
    strikes: [1.13, 1.26, 1.50, 1.51, 1.60, 1.70, 1.76, 1.80, 1.90, 2.00, 2.01, 2.20]
    action: {kind: rights_issue, held_shares: 21, new_shares: 10, subscription_price: 2.15}
    result: {cum_price: 4.06}
  published:
    ratio: 0.84824408
    new_lots: [117.8906, 187.7047]
    new_strikes: [0.96, 1.07, 1.27, 1.28, 1.36, 1.44, 1.49, 1.53, 1.61, 1.70, 1.70, 1.87]

sofina-2025-rights-issue:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Sofina-SA-Rights-issue-4691470
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Sofina SA}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [72.00, 80.00, 88.00, 92.00, 96.00, 100.00, 110.00, 120.00, 130.00, 480.00]
    action: {kind: rights_issue, held_shares: 14, new_shares: 1, subscription_price: 223.00}
    result: {cum_price: 251.80000000}
  published:
    ratio: 0.99237490
    new_lots: [100.7684]
    new_strikes: [71.45, 79.39, 87.33, 91.30, 95.27, 99.24, 109.16, 119.08, 129.01, 476.34]

air-liquide-2019-bonus-issue:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Air-Liquide-Issue-of-bonus-shares-1636038
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Air Liquide}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 112.9347}
    - {code: C3, style: american, lot: 1129.3468}
    - {code: C4, style: american, lot: 1000.0000}
    strikes: [70.84, 72.00, 80.00, 84.00, 88.00, 90.00, 92.00, 96.00, 100.00, 106.25]
    action: {kind: bonus_issue, held_shares: 10, new_shares: 1}
  published:
    ratio: 0.90909091
    new_lots: [110.0000, 124.2282, 1242.2815, 1100.0000]
    new_strikes: [64.40, 65.45, 72.73, 76.36, 80.00, 81.82, 83.64, 87.27, 90.91, 96.59]

eckert-ziegler-4610660-bonus-issue:
  source: https://www.eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/Eckart-Ziegler-SE-Stock-Split-4610660
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Eckert & Ziegler SE}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [8.00, 10.00, 12.00, 14.00, 16.00, 18.00, 19.00, 20.00, 50.50, 140.00]
    action: {kind: bonus_issue, held_shares: 1, new_shares: 2}
  published:
    ratio: 0.33333333
    new_lots: [300.0000]
    new_strikes: [2.67, 3.33, 4.00, 4.67, 5.33, 6.00, 6.33, 6.67, 16.83, 46.67]

bechtle-2021-split:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Bechtle-AG-Stock-Split-2742446
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Bechtle AG}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    strikes: [44.00, 48.00, 52.00, 60.00, 68.00, 76.00, 84.00, 92.00, 100.00, 320.00]
    action: {kind: split, old_shares: 1, new_shares: 3}
  published:
    ratio: 0.33333333
    new_lots: [300.0000]
    new_strikes: [14.67, 16.00, 17.33, 20.00, 22.67, 25.33, 28.00, 30.67, 33.33, 106.67]

dormakaba-2025-split:
  source: https://www.eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/Dormakaba-Holding-AG-Stock-Split-and-ISIN-Change-updated-on-28-Oct-2025-4741430
  event:
    format: 1
    rulebook: eurex-fractional
    currency: CHF
    underlying: {name: dormakaba Holding AG}
    classes:
    - {code: C1, style: american, lot: 10.0000}
    strikes: [140.00, 160.00, 180.00, 200.00, 550.00, 570.00, 1120.00]
    action: {kind: split, old_shares: 1, new_shares: 10}
  published:
    ratio: 0.10000000
    new_lots: [100.0000]
    new_strikes: [14.00, 16.00, 18.00, 20.00, 55.00, 57.00, 112.00]

ams-osram-2024-reverse-split:
  source: https://eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/ams-OSRAM-AG-Reverse-Stock-Split-ISIN-Change-4120184
  event:
    format: 1
    rulebook: eurex-fractional
    currency: CHF
    underlying: {name: ams-OSRAM AG}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 186.1361}
    strikes: [0.10, 0.15, 0.20, 0.25, 0.64, 0.75, 0.97, 1.07, 1.29]
    action: {kind: split, old_shares: 10, new_shares: 1}
  published:
    ratio: 10.00000000
    new_lots: [10.0000, 18.6136]
    new_strikes: [1.00, 1.50, 2.00, 2.50, 6.40, 7.50, 9.70, 10.70, 12.90]

saipem-2022-reverse-split:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Saipem-S.p.A.-Reverse-Stock-Split-ISIN-Change-3088544
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Saipem S.p.A.}
    classes:
    - {code: C1, style: american, lot: 500.0000}
    strikes: [0.20, 0.40, 0.50, 0.60, 0.70, 0.80, 0.85, 0.90, 1.04, 1.05, 4.00]
    action: {kind: split, old_shares: 100, new_shares: 21}
  published:
    ratio: 4.76190476
    new_lots: [105.0000]
    new_strikes: [0.95, 1.90, 2.38, 2.86, 3.33, 3.81, 4.05, 4.29, 4.95, 5.00, 19.05]

ahold-2016-capital-return:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Ahold-Capital-Repayment-Share-consolidation-204786
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Ahold}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 1000.0000}
    - {code: C3, style: american, lot: 99.7695}
    strikes: [8.80, 12.00, 12.03, 14.00, 14.03, 15.00, 16.00, 16.04, 17.00, 23.00, 32.00]
    action: {kind: capital_return, amount: 1.29, old_shares: 17, new_shares: 16, amount_per: new_share}
    result: {cum_price: 21.16}
  published:
    ratio: 1.00153592
    new_lots: [99.8466, 998.4664, 99.6165]
    new_strikes: [8.81, 12.02, 12.05, 14.02, 14.05, 15.02, 16.02, 16.06, 17.03, 23.04, 32.05]

tesco-2021-capital-return:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Tesco-Capital-Repayment-Share-Consolidation-and-ISIN-Change-corrected--2437102
  event:
    format: 1
    rulebook: eurex-fractional
    rules: {strike_step: 1}
    currency: GBX
    underlying: {name: Tesco PLC}
    classes:
    - {code: C1, style: american, lot: 1000.0000}
    strikes: [120, 140, 160, 195, 240, 300, 320, 360, 400]
    action: {kind: capital_return, amount: 50.93, old_shares: 19, new_shares: 15}
    result: {cum_price: 240.60}
  published:
    ratio: 0.99853976
    new_lots: [1001.4624]
    new_strikes: [120, 140, 160, 195, 240, 300, 320, 359, 399]

conwert-2017-share-offer:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Conwert-Immobilien-Invest-SE-Takeover-230516
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Conwert Immobilien Invest SE (Vonovia)}
    classes:
    - {code: C1, style: american, lot: 100}
    strikes: [12.00, 15.00]
    action:
      kind: offer
      bidder: {name: Bidder}
      target_shares: 149
      offered_shares: 74
  published:
    ratio: 2.01351351
    new_lots: []
    new_strikes: [24.16, 30.20]

linde-2018-share-offer:
  source: https://eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Linde-AG-Merger-221250
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Linde AG (Praxair merger)}
    classes:
    - {code: C1, style: american, lot: 100.0000}
    - {code: C2, style: american, lot: 1000.0000}
    strikes: [84.00, 92.00, 100.00, 110.00, 120.00, 130.00, 135.00]
    action:
      kind: offer
      bidder: {name: Bidder}
      target_shares: 1
      offered_shares: 1.540
  published:
    ratio: 0.64935065
    new_lots: [154.0000, 1540.0000]
    new_strikes: [54.55, 59.74, 64.94, 71.43, 77.92, 84.42, 87.66]

mediobanca-2025-mixed-offer:
  source: https://eurexgroup.com/ex-en/trade/production-newsboard/XEUR-Adjustment-result-Tender-Offer-Mediobanca-4670168
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Mediobanca SpA (Banca MPS)}
    classes:
    - {code: C1, style: american, lot: 500.0000}
    - {code: C2, style: american, lot: 1000.0000}
    strikes: [3.20, 3.60, 4.00, 4.80, 5.20, 5.60, 6.00, 10.00, 16.60, 20.00, 38.00]
    action:
      kind: offer
      bidder: {name: Bidder}
      target_shares: 1
      offered_shares: 2.533
      cash: 0.90
    result: {bidder_price: 8.366}
  published:
    ratio: 0.37870492
    new_lots: [1320.2892, 2640.5783]
    new_strikes: [1.21, 1.36, 1.51, 1.82, 1.97, 2.12, 2.27, 3.79, 6.29, 7.57, 14.39]

stellantis-2021-spin-off:
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Stellantis-N.V.-Share-Distribution-2568418
  event:
    format: 1
    rulebook: eurex-fractional
    currency: EUR
    underlying: {name: Stellantis N.V. (Faurecia shares plus cash)}
    classes:
    - {code: C1, style: american, lot: 174.2000}
    - {code: C2, style: american, lot: 500.0000}
    - {code: C3, style: american, lot: 572.0326}
    - {code: C4, style: american, lot: 1742.0000}
    - {code: C5, style: american, lot: 1144.0651}
    strikes: [5.05, 5.28, 5.51, 5.74, 6.31, 6.89, 7.46, 8.04, 8.61, 9.18, 9.76, 10.33]
    action:
      kind: spin_off
      method: ratio
      company: {name: Distributed company}
      held_shares: 1
      distributed_shares: 0.017029
      cash: 0.096677
    result: {cum_price: 15.436, distributed_price: 46.51}
  published:
    ratio: 0.94242707
    new_lots: [184.8419, 530.5450, 606.9781, 1848.4189, 1213.9561]
    new_strikes: [4.76, 4.98, 5.19, 5.41, 5.95, 6.49, 7.03, 7.58, 8.11, 8.65, 9.20, 9.74]

liffe-2003-mitchells-butlers:
  source: https://ebookreading.net/view/book/Clearing+and+Settlement+of+Derivatives-EB9780750664523_76.html
  event:
    format: 1
    rulebook: euronext
    rules: {ratio_decimals: 4}
    currency: GBX
    underlying: {name: Mitchells & Butlers}
    classes:
    - {code: C1, style: american, lot: 100}
    action: {kind: capital_return, amount: 68, old_shares: 17, new_shares: 12}
    result: {cum_price: 235.5}
  published:
    ratio: 1.0076
    new_lots: []
    new_strikes: []

euronext-ing-rights:
  source: https://eurobench.com/Forum/Topic/1331863/Delta-Lloyd_Delta-Lloyd-2016.aspx?page=31
  event:
    format: 1
    rulebook: euronext
    rules: {ratio_decimals: 5}
    currency: EUR
    underlying: {name: ING}
    classes:
    - {code: C1, style: american, lot: 100}
    strikes: [10]
    action: {kind: rights_issue, held_shares: 7, new_shares: 6, subscription_price: 4.24}
    result: {cum_price: 8.53}
  published:
    ratio: 0.76788
    new_lots: [130]
    new_strikes: [7.68]

idem-2023-mfe-b:
  source: https://lawinsider.com/it/contracts/izkPo4ETOFZ
  event:
    format: 1
    rulebook: euronext
    rules: {ratio_decimals: 6, strike_step: 0.0001}
    currency: EUR
    underlying: {name: MFE-MediaForEurope B}
    classes:
    - {code: C1, style: american, lot: 1000}
    action: {kind: split, old_shares: 5, new_shares: 1}
  published:
    ratio: 5
    new_lots: [200]
    new_strikes: []

nse-2025-adani-enterprises:
  source: https://github.com/rhnvrm/stock-market-circulars/blob/f54a77839756f81eef29af27b881011df7b625ab/hugo-site/content/circulars/nse/2025/nse-2025-11-14-249a8d24ad2f7f78-rights-adjustment-of-futures-and-options-contracts-in-the-security-adanient.md
  event:
    format: 1
    rulebook: euronext
    rules: {ratio_decimals: 6, strike_step: 0.05}
    currency: INR
    underlying: {name: Adani Enterprises}
    classes:
    - {code: C1, style: american, lot: 300}
    strikes: [2000, 2100, 2140]
    action: {kind: rights_issue, held_shares: 25, new_shares: 3, subscription_price: 1800}
    result: {cum_price: 2516.80}
  published:
    ratio: 0.969485
    new_lots: [309]
    new_strikes: [1938.95, 2035.90, 2074.70]
