-- Answers: Spark 4.3

-- Partition columns move to the end
statement
CREATE TABLE sales (year INT, city STRING, total INT) USING parquet PARTITIONED BY (year, city)

statement
INSERT INTO sales VALUES (1, 2023, 'Oslo'), (2, 2024, 'Oslo'), (3, 2024, 'Lima'), (4, 2024, NULL)

query string
SHOW PARTITIONS sales
----
year=2023/city=Oslo
year=2024/city=Lima
year=2024/city=Oslo
year=2024/city=__HIVE_DEFAULT_PARTITION__

-- A static overwrite drops every partition that its values match
statement
INSERT OVERWRITE sales PARTITION (year = '2024', city) VALUES (5, 'Rome'), (6, 'Lima')

query int, int, string
columns total | year | city
SELECT * FROM sales
----
1 | 2023 | Oslo
5 | 2024 | Rome
6 | 2024 | Lima

statement
SET spark.sql.sources.partitionOverwriteMode = dynamic

-- A dynamic one drops only those that it has rows for
statement
INSERT OVERWRITE sales VALUES (7, 2024, 'Rome')

query int
SELECT total FROM sales
----
1
6
7

error ALL_PARTITION_COLUMNS_NOT_ALLOWED
CREATE TABLE nothing_else (a INT) USING parquet PARTITIONED BY (a)

error COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE unknown (a INT) USING parquet PARTITIONED BY (b)
