-- Answers: Spark 4.3

statement
CREATE TABLE notes (a INT, b STRING DEFAULT 'q') USING parquet CLUSTERED BY (a) SORTED BY (b) INTO 4 BUCKETS TBLPROPERTIES (k = 'v')

statement
INSERT INTO notes VALUES (1, 'abc'), (2, NULL)

statement
COMMENT ON COLUMN notes.a IS 'first'

statement
ANALYZE TABLE notes COMPUTE STATISTICS FOR ALL COLUMNS

query string, string
DESCRIBE EXTENDED notes a
----
col_name | a
data_type | int
comment | first
min | 1
max | 2
num_nulls | 0
distinct_count | 2
avg_col_len | 4
max_col_len | 4
histogram | NULL

query string, string
DESCRIBE EXTENDED notes b
----
col_name | b
data_type | string
comment | NULL
min | NULL
max | NULL
num_nulls | 1
distinct_count | 1
avg_col_len | 3
max_col_len | 3
histogram | NULL
default | 'q'

statement
ALTER TABLE notes SET TBLPROPERTIES ('x.y' = 1)

statement
ALTER TABLE notes UNSET TBLPROPERTIES (k, absent)

query string, string
SHOW TBLPROPERTIES notes
----
x.y | 1

statement
ANALYZE TABLES COMPUTE STATISTICS NOSCAN

error UNSUPPORTED_FEATURE
ALTER TABLE notes SET TBLPROPERTIES (provider = 'csv')

error DESCRIBE_JSON_NOT_EXTENDED
DESCRIBE notes AS JSON

error INVALID_BUCKET_COUNT
CREATE TABLE bad (a INT) USING parquet CLUSTERED BY (a) INTO 0 BUCKETS

error COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE bad (a INT) USING parquet CLUSTERED BY (z) INTO 2 BUCKETS

error SPECIFY_CLUSTER_BY_WITH_PARTITIONED_BY_IS_NOT_ALLOWED
CREATE TABLE bad (a INT, b INT) USING parquet CLUSTER BY (a) PARTITIONED BY (b)

error INVALID_STATEMENT_OR_CLAUSE
CREATE TABLE bad (a INT) USING csv STORED AS parquet

statement
CREATE TABLE base USING parquet AS SELECT 1 AS x

statement
CREATE VIEW bound WITH SCHEMA BINDING AS SELECT * FROM base

statement
CREATE VIEW cast_back AS SELECT * FROM base

statement
CREATE VIEW retyped WITH SCHEMA TYPE EVOLUTION AS SELECT * FROM base

statement
CREATE VIEW following WITH SCHEMA EVOLUTION AS SELECT * FROM base

statement
DROP TABLE base

statement
CREATE TABLE base USING parquet AS SELECT 2.5D AS x, 'y' AS y

error CANNOT_UP_CAST_DATATYPE
SELECT * FROM bound

query int
SELECT * FROM cast_back
----
2

query double
SELECT * FROM retyped
----
2.5

query double, string
SELECT * FROM following
----
2.5 | y

statement
ALTER VIEW bound WITH SCHEMA COMPENSATION

query int
SELECT * FROM bound
----
2

statement
ALTER VIEW bound SET TBLPROPERTIES (team = 'ops')

query string, string
SHOW TBLPROPERTIES bound (team)
----
team | ops

error EXPECT_TABLE_NOT_VIEW
ALTER TABLE bound ADD COLUMN z INT

error EXPECT_VIEW_NOT_TABLE
ALTER VIEW base SET TBLPROPERTIES (a = 'b')

error UNSUPPORTED_FEATURE
CREATE TEMPORARY VIEW brief WITH SCHEMA BINDING AS SELECT 1
