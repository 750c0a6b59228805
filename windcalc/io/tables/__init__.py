"""From bytes to a table of text cells: archives, workbooks, encodings and separators.

Nothing here knows about wind.
"""
