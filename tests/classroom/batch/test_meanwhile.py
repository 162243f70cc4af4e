"""A job that runs beside the class page is done once, and its failure is not lost."""

import os
from functools import partial

import pytest

from grader.classroom.batch.processes import meanwhile


@pytest.mark.parametrize("apart", [False, True])
def test_it_is_done_once_and_its_error_is_raised(apart, tmp_path):
    make = partial(os.mkdir, tmp_path / "made")
    with meanwhile(make, apart):
        pass
    assert (tmp_path / "made").is_dir()
    with pytest.raises(FileExistsError), meanwhile(make, apart):
        pass


def test_it_is_done_here_if_its_process_dies(tmp_path):
    class Fatal:
        def __reduce__(self):
            return os._exit, (1,)

        def __call__(self):
            (tmp_path / "made").mkdir()

    with meanwhile(Fatal(), True):
        pass
    assert (tmp_path / "made").is_dir()
