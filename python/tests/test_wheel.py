import os
import shutil
import subprocess
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]


def test_the_wheel_works_outside_the_checkout(tmp_path):
    # A build writes beside its sources, so it gets a copy.
    checkout = tmp_path / "checkout"
    shutil.copytree(SOURCE, checkout / "python", ignore=shutil.ignore_patterns("build", "*.egg-info", "__pycache__"))
    shutil.copytree(SOURCE.parent / "bin", checkout / "bin")
    shutil.copy(SOURCE.parent / "LICENSE", checkout)
    jar = os.environ.get("GLINT_JAR", str(SOURCE.parent / "cli/target/glint.jar"))
    clean = {name: value for name, value in os.environ.items() if name not in ("GLINT_JAR", "PYTHONPATH")}

    def run(*command, **variables):
        return subprocess.check_output(command, cwd=tmp_path, env=clean | variables, text=True)

    pip = [sys.executable, "-m", "pip", "-q", "--disable-pip-version-check", "--no-cache-dir"]
    run(*pip, "wheel", "--no-index", "--no-deps", "--no-build-isolation", checkout / "python", GLINT_JAR=jar)
    shutil.rmtree(checkout)
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    run(*pip, "--python", "venv/bin/python", "install", "--no-index", "--no-deps", *tmp_path.glob("glint-*.whl"))

    (tmp_path / "test_user.py").write_text("def test_sum(spark):\n    assert spark.range(5).rdd.keys().sum() == 10\n")
    assert "1 passed" in run("venv/bin/python", "-m", "pytest", "-q", "test_user.py", GLINT_CACHE="")
    assert run("venv/bin/glint", "sql", "--format", "csv", "SELECT 7 AS n", GLINT_CACHE="") == "n\n7\n"
