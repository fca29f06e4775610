"""PySpark's ``SparkContext``, RDDs and ``SparkSession``, on Glint.

Write ``from glint import SparkContext`` for ``from pyspark import SparkContext``.
"""

from typing import Any

from glint import sql
from glint.accumulators import Accumulator, AccumulatorParam
from glint.broadcast import Broadcast
from glint.conf import SparkConf
from glint.context import SparkContext
from glint.files import SparkFiles
from glint.rdd import RDD
from glint.sql import SparkSession
from glint.storagelevel import StorageLevel
from glint.taskcontext import TaskContext
from glint.threads import InheritableThread, inheritable_thread_target

__version__ = "0.1.0"

__all__ = [
    "RDD",
    "Accumulator",
    "AccumulatorParam",
    "Broadcast",
    "InheritableThread",
    "SparkConf",
    "SparkContext",
    "SparkFiles",
    "SparkSession",
    "StorageLevel",
    "TaskContext",
    "inheritable_thread_target",
]


def __getattr__(name: str) -> Any:
    if name == "Row":
        return sql.Row
    raise AttributeError(f"module 'glint' has no attribute {name!r}")
