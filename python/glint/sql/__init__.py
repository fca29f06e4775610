"""A ``SparkSession`` that starts its own server. All other names are those of ``pyspark.sql``."""

import importlib
from typing import TYPE_CHECKING, Any

from glint.sql.session import SparkSession as SparkSession

if TYPE_CHECKING:
    from pyspark.sql import *  # type: ignore[assignment,unused-ignore]  # noqa: F403


def __getattr__(name: str) -> Any:
    # PySpark takes a while to load, so it is left until it is needed. The JVM can start meanwhile.
    if name.startswith("_") and name != "__all__":
        raise AttributeError(name)
    pyspark_sql = importlib.import_module("pyspark.sql")
    try:
        return (
            getattr(pyspark_sql, name) if hasattr(pyspark_sql, name) else importlib.import_module(f"pyspark.sql.{name}")
        )
    except ModuleNotFoundError:
        raise AttributeError(f"Neither glint.sql nor pyspark.sql has {name}.") from None
