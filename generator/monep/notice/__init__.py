"""What each notice of an event knows and says. Internal."""
