"""The validated, immutable facts of an event, and how each kind of value is spelt. Internal."""
