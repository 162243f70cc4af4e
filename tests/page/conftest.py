"""The runtime that `make runtime` installs."""

import os

import pytest

from tests.page.asking import ROOT


@pytest.fixture(scope="session")
def runtime():
    folder = ROOT / "build" / "node_modules"
    if not (folder / "pyodide").is_dir():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Pyodide is not in build/node_modules, so this test did not run. See `make runtime`.")
    return folder
