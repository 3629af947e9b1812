"""The arithmetic of an adjustment: exact, and without input or output. Internal.

An event's actions get their `treatment`, whose moves make one `step`, which takes any contract's `specification` from
before to after. `contracts` applies it to the classes and series that the event lists.
"""
