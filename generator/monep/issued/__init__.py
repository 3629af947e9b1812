"""What was issued, kept byte for byte, and what is not to be issued yet. Internal."""
