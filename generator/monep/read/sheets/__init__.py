"""A CSV file or a workbook, as rows of the text that their user sees. Nothing here knows what a column means."""
