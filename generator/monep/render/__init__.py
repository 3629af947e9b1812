"""A notice as Markdown, HTML, PDF and data. Internal."""
