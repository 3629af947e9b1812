"""Internal. The `monep` command."""
