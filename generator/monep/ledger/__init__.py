"""What the published notices did to each contract. Pure: it reads no file and no clock. Internal.

Each event gives one `posting`, of plain data. A `Ledger` replays them in the order in which they take effect, one class
at a time, into `generations` of series. `positions` follows a book through the `class_data` that the site also serves.
"""
