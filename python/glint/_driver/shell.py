"""The names that ``glint python`` starts with."""

import importlib.util
import sys

from glint import SparkContext, SparkSession, __version__

__all__ = ["sc"]

if importlib.util.find_spec("pyspark"):
    spark = SparkSession.builder.getOrCreate()
    sql = spark.sql
    __all__ += ["spark", "sql"]
    _names = "The context is `sc`, and the session is `spark`."
else:
    _names = "The context is `sc`. For `spark`, pip install 'pyspark[connect]'."
sc = SparkContext.getOrCreate()
print(f"Glint {__version__} on Python {sys.version.split()[0]}. {_names}", file=sys.stderr)
