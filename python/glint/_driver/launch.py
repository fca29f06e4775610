"""Starts the JVM through ``bin/glint``, which knows its options and keeps its class-data archive."""

import os
import re
import site
import subprocess
import sys
from pathlib import Path

from glint.conf import SparkConf

_PACKAGE = Path(__file__).resolve().parents[1]


def script() -> Path:
    """``bin/glint``: the wheel's own, or that of the checkout or distribution that holds this package."""
    bundled = _PACKAGE / "home/bin/glint"
    return bundled if bundled.exists() else _PACKAGE.parents[1] / "bin/glint"


def start_jvm(conf: SparkConf) -> "subprocess.Popen[bytes]":
    """A JVM that talks on its standard streams. It has its own session, so that Ctrl-C reaches only Python."""
    jars = conf.get("spark.jars")
    return subprocess.Popen(
        ["/bin/sh", str(script()), "python-gateway", *(["--jars", jars] if jars else [])],
        env=_environment(conf),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    )


def own_paths() -> list[str]:
    """The entries of ``sys.path`` that do not come with the interpreter."""
    libraries = (
        os.path.join(sys.base_prefix, sys.platlibdir, "python"),
        *site.getsitepackages(),
        site.getusersitepackages(),
    )
    return [path for path in map(os.path.abspath, sys.path) if not path.startswith(libraries)]


def bytes_of(conf: SparkConf, key: str, default: str) -> int:
    """A setting such as ``512m``. A bare number counts megabytes."""
    text = conf.get(key, default)
    size = re.fullmatch(r"(\d+)\s*([kmgt]?)b?", text.strip().lower())
    if not size or not int(size[1]):
        raise ValueError(f"{key} must be a size such as 512m or 4g, but is {text!r}.")
    return int(size[1]) << 10 * ("kmgt".index(size[2] or "m") + 1)


def _environment(conf: SparkConf) -> dict[str, str]:
    """The JVM's variables, which the workers of RDDs and of DataFrames inherit."""
    prefix = "spark.executorEnv."
    variables = dict(os.environ)
    variables.update((key.removeprefix(prefix), value) for key, value in conf.getAll() if key.startswith(prefix))

    python = conf.get("spark.pyspark.python") or variables.get("PYSPARK_PYTHON") or sys.executable
    variables["PYSPARK_PYTHON"] = python
    paths = [*own_paths(), variables.get("PYTHONPATH", "")]
    if python != sys.executable or str(_PACKAGE.parent) not in sys.path:
        paths.append(str(_PACKAGE.parent))
    variables["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    # With a random seed, each worker would send a string to another partition.
    if not variables.get("PYTHONHASHSEED", "").isdigit():
        variables["PYTHONHASHSEED"] = "0"

    options = ["-XX:+DisplayVMOutputToStderr", variables.get("GLINT_JAVA_OPTS", "")]
    if conf.contains("spark.driver.memory"):
        options.append(f"-Xmx{bytes_of(conf, 'spark.driver.memory', '')}")
    variables["GLINT_JAVA_OPTS"] = " ".join([*options, conf.get("spark.driver.extraJavaOptions", "")])
    return variables
