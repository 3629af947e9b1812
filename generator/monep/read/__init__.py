"""Files to models: YAML, series tables, rulebooks and settings, with the line of every fault. Internal."""
