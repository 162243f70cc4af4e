"""The practice page: one HTML file that runs this package in a student's browser.

`build`, `runtime`, `notices` and `labels` write the file. The other modules also run inside it,
behind `engine`. The scripts in `js/` show what the engine says, and mark nothing.
"""
