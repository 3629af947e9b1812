"""The methods of adjustment, one to a module. Internal.

Each has a function that treats an action, and a move: the few plain values that take a contract's terms before to its
terms after. The site's portfolio page mirrors each move's `apply`.
"""
