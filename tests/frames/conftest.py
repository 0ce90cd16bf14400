"""These run in an environment of PyPI's packages, which scripts/test makes."""

import os
from pathlib import Path

import pytest

BUILD = Path(os.environ.get("HULLKIT_BUILD", Path(__file__).parents[2] / "build" / "dev")).resolve()
os.environ["HULLKIT_LIBRARY"] = str(BUILD / "lib" / "libhullkit.so")


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
