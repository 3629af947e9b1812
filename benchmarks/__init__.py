"""Speed, as ratios measured in one run. `python3 tasks.py bench`; docs/performance.md has the method."""
