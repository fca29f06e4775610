"""Puts ``bin/glint`` and the jars into the wheel, laid out as in the distribution."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[1]


def find_jar() -> Path:
    """The jar that ``bin/glint`` runs. In a checkout, that builds it if it is missing."""
    subprocess.run([ROOT / "bin/glint", "--version"], env=os.environ | {"GLINT_CACHE": ""}, check=True)
    places = [os.environ.get("GLINT_JAR"), ROOT / "lib/glint.jar", ROOT / "cli/target/glint.jar"]
    return next(Path(place) for place in places if place and os.path.isfile(place))


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        jar, home = find_jar(), Path(self.build_lib, "glint/home")
        shutil.rmtree(home, ignore_errors=True)
        shutil.copytree(jar.with_name("plugins"), home / "lib/plugins")
        shutil.copyfile(jar, home / "lib/glint.jar")
        shutil.copyfile(ROOT / "LICENSE", home / "LICENSE")
        (home / "bin").mkdir()
        shutil.copy(ROOT / "bin/glint", home / "bin")


setup(cmdclass={"build_py": BuildWithJars})
