"""``glint python``, and the ``glint`` command of an installed wheel."""

import argparse
import importlib
import json
import os
import runpy
import sys
from collections.abc import Sequence

import glint
from glint._driver import launch
from glint.conf import DEFAULTS_VARIABLE, SparkConf

#: The modules of PySpark, and their names, that stand for Glint's while a script runs.
_REPLACED = {
    "pyspark": [name for name in glint.__all__ if name not in ("SparkSession", "StorageLevel")],
    "pyspark.context": ["SparkContext"],
    "pyspark.rdd": ["RDD"],
    "pyspark.sql": ["SparkSession"],
    "pyspark.sql.session": ["SparkSession"],
}


def command() -> None:
    if sys.argv[1:2] == ["python"]:
        main(sys.argv[2:])
    else:
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        os.execv("/bin/sh", ["sh", str(launch.script()), *sys.argv[1:]])


def main(arguments: Sequence[str]) -> None:
    parser = argparse.ArgumentParser("glint python", description="Opens Python with sc and spark, or runs a script.")
    parser.add_argument("-c", "--conf", action="append", default=[], metavar="KEY=VALUE", help="a setting")
    options = {
        "--master": "spark.master",
        "--name": "spark.app.name",
        "--driver-memory": "spark.driver.memory",
        "--py-files": "spark.submit.pyFiles",
        "--files": "spark.files",
        "--jars": "spark.jars",
    }
    for option, key in options.items():
        parser.add_argument(option, dest=key, metavar="VALUE", help=f"sets {key}")
    parser.add_argument("script", nargs=argparse.REMAINDER, metavar="SCRIPT", help="a script, and its arguments")
    given = parser.parse_args(arguments)

    settings = dict(SparkConf().getAll())
    for setting in given.conf:
        key, equals, value = setting.partition("=")
        if not equals:
            parser.error(f"the setting {key} has no value")
        settings[key] = value
    settings.update((key, vars(given)[key]) for key in options.values() if vars(given)[key] is not None)
    os.environ[DEFAULTS_VARIABLE] = json.dumps(settings)

    if not given.script:
        os.execv(sys.executable, [sys.executable, "-i", "-c", "from glint._driver.shell import *"])
    if not os.path.exists(given.script[0]):
        parser.error(f"there is no script {given.script[0]}")
    run_script(given.script)


def run_script(argv: list[str]) -> None:
    """Runs a script as ``python`` would, except that PySpark's context and session are Glint's."""
    modules = SparkConf().get("spark.submit.pyFiles", "").split(",")
    folders = [os.path.dirname(file) if file.endswith(".py") else file for file in modules if os.path.exists(file)]
    sys.path[:1] = map(os.path.abspath, [os.path.dirname(argv[0]), *folders])
    sys.argv = argv
    _replace_pyspark()
    runpy.run_path(argv[0], run_name="__main__")


def _replace_pyspark() -> None:
    try:
        # PySpark's client must be built on PySpark's own classes, so it loads first.
        importlib.import_module("pyspark.sql.connect.session")
    except ImportError:
        if "pyspark.sql" not in sys.modules:
            return
    for module, names in _REPLACED.items():
        for name in names:
            setattr(importlib.import_module(module), name, getattr(glint, name))


if __name__ == "__main__":
    main(sys.argv[1:])
