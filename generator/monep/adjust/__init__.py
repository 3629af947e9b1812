"""Internal. The arithmetic of an adjustment: exact, and without input or output."""
