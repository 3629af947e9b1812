# A made-up event. A new name and symbol.
format: 1
sample: true
rulebook: eurex
currency: CHF
underlying: {name: Horlogerie Valdrôme, symbol: HVAL}
classes:
  - {code: HV1, style: european, lot: 30}
action: {kind: identity_change, new_name: Valdrôme Précision, new_symbol: VALP}
effective: 2026-11-02
notices:
  - {number: 2026-S17, date: 2026-10-26, stage: announcement}
