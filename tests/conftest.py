import gc
import os
from pathlib import Path

import pytest

from gearopt.core.memory import keep_freed_memory

ROOT = Path(__file__).parent.parent


def pytest_configure():
    """The test processes are our own, and there is one for each core."""
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process that a test starts compiles the package
    keep_freed_memory()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def _one_core(request, monkeypatch):
    """tests/jobs shows that helpers change no result. Elsewhere they would only take time to start."""
    if request.path.parent.name != "jobs":
        monkeypatch.setattr("gearopt.core.crew.usable_cores", lambda: 1)


@pytest.fixture(scope="session")
def reference():
    """The folder of outside figures, which is kept beside the project and not in it."""
    folder = ROOT.parent / "shared" / "reference"
    if not folder.is_dir():
        pytest.skip("the outside reference figures (../shared/reference) are not present")
    return folder
