"""From rows of text to the rows of a table: which column is which, which rows count, and what their cells say."""
