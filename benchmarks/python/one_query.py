"""one_query.py PACKAGE CSV: a whole program that answers one query."""

import importlib
import sys

spark = importlib.import_module(f"{sys.argv[1]}.sql").SparkSession.builder.getOrCreate()
orders = spark.read.csv(sys.argv[2], header=True, inferSchema=True)
print(orders.groupBy("city").sum("quantity").orderBy("city").collect())
spark.stop()
