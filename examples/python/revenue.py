from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
orders = spark.read.csv("examples/data/orders.csv", header=True, inferSchema=True)
products = spark.read.csv("examples/data/products.csv", header=True, inferSchema=True)
revenue = F.sum(F.col("quantity") * F.col("price")).alias("revenue")
orders.join(products, "product_id").groupBy("category").agg(revenue).orderBy(F.desc("revenue")).show()
print(orders.rdd.map(lambda order: (order.city, order.quantity)).reduceByKey(max).sortByKey().collect())
