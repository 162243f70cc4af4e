"""`make samples`: write `submissions/` again from `exercises/`, at the top of the repository."""

from pathlib import Path

from grader.classroom.disk import write_files
from grader.classroom.sample.course import sample_sheets

if __name__ == "__main__":
    sheets = sample_sheets()
    for old in Path("submissions").glob("*/s[0-9][0-9][0-9].yaml"):
        old.unlink()
    write_files(sheets, force=True)
