import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

pytest_plugins = ["glint.pytest_plugin"]

PACKAGE_ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def glint_conf():
    """So little memory that a few hundred thousand pairs spill."""
    return {"spark.master": "local[2]", "spark.python.worker.memory": "8m"}


@pytest.fixture
def program(tmp_path):
    """Starts a script in a process, and so with a JVM, of its own."""
    started = []

    def start(text, *command):
        script = tmp_path / "program.py"
        script.write_text(textwrap.dedent(text))
        process = subprocess.Popen(
            [*(command or [sys.executable]), script],
            cwd=tmp_path,
            env=os.environ
            | {"PYTHONPATH": str(PACKAGE_ROOT), "PYTHONUNBUFFERED": "1", "PYSPARK_PYTHON": sys.executable},
            stdout=subprocess.PIPE,
            text=True,
        )
        started.append(process)
        return process

    yield start
    for process in started:
        process.kill()
        process.stdout.close()
        process.wait()
