"""The archive as a static site. Only `plugin` knows MkDocs. Internal."""
