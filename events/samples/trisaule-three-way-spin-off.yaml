# A made-up event. A company splits in three, and the contracts deliver all of it.
format: 1
sample: true
rulebook: eurex
currency: EUR
underlying: {name: Compagnie de Trisaule, symbol: TRIS}
classes:
  - {code: TRS, style: american, lot: 100, new_code: TRSB}
  - {code: TRSF, instrument: future, lot: 100, new_code: TRSG}
actions:
  - kind: spin_off
    method: package
    company: {name: Trisaule Médias, symbol: TRIM}
    held_shares: 1
    distributed_shares: 1
  - kind: spin_off
    method: package
    company: {name: Trisaule Éditions, symbol: TRIE}
    held_shares: 8
    distributed_shares: 3
effective: 2026-11-23
notices:
  - {number: 2026-S35, date: 2026-11-09, stage: announcement}
