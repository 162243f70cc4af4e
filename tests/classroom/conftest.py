import pytest

import grader
from tests.classroom.course import SET, marks, write


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(".", {"set.yaml": SET})


@pytest.fixture
def grade():
    """Write some files, grade the inputs into `out`, and return (student, status, score) rows."""

    def run(files, *inputs, **options):
        write(".", files)
        grader.grade("set.yaml", *(inputs or ["in"]), **{"out": "out", **options})
        return marks(options.get("out", "out"))

    return run
