"""What keeps a wrong figure from being published: checks of an event, of the archive and of the lock. Internal."""
