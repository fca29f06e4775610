-- Answers: Spark 4.3

statement
CREATE TABLE visits (n INT, place STRING, slot INT) USING parquet PARTITIONED BY (place, slot)

-- An empty string goes to the partition of NULL
statement
INSERT INTO visits VALUES (1, 'a/b', 1), (2, '', 1), (3, NULL, 2), (4, 'c', 3)

query string
SHOW PARTITIONS visits PARTITION (slot = '01')
----
place=__HIVE_DEFAULT_PARTITION__/slot=1
place=a%2Fb/slot=1

error INVALID_PARTITION_SPEC
INSERT INTO visits PARTITION (place = '', slot = 9) VALUES (5)

statement
MSCK REPAIR TABLE visits

statement
ALTER TABLE visits ADD IF NOT EXISTS PARTITION (place = 'd', slot = 4)

statement
TRUNCATE TABLE visits PARTITION (slot = 2)

statement
ALTER TABLE visits DROP IF EXISTS PARTITION (place = 'c'), PARTITION (place = 'a/b', slot = 1)

-- Unlike Spark: without Hive, DROP PARTITION there ignores a partition that is named only in part
query int, string, int
SELECT * FROM visits
----
2 | NULL | 1

statement
CREATE TABLE flat (n INT) USING parquet

error NOT_A_PARTITIONED_TABLE
REPAIR TABLE flat

-- The words of these statements stay names
query int
SELECT add + sync + repair FROM VALUES (1, 2, 3) AS recover(add, sync, repair)
----
6
