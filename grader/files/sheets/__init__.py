"""Sheets: which answer belongs to which exercise and part. `reading` is the way in."""
