format: 1
title: {fr: le règlement intérieur, en: the house rules}
ratio_decimals: 4
strike_step: 0.05
lot_step: 1
equalisation: true
lot_threshold: 1/10
cash_threshold: 67
calendar: XPAR
articles: {rights_issue: [2], offer: [3], equalisation: [7]}
sources: {ratio_decimals: "Made up, as is the rest of this rulebook."}
