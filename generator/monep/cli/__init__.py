"""The `monep` command. Internal."""
