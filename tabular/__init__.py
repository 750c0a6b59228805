"""Untidy input made sound: archives, workbooks, text, tables and checked objects.

Nothing here knows about wind.
"""
