-- Answers: Spark 4.3

statement
CREATE VIEW noted (a COMMENT 'the first', b) AS SELECT 1, 2

query string, string, string
DESCRIBE noted
----
a | int | the first
b | int | NULL

statement
CREATE TEMPORARY VIEW passing (a COMMENT 'for now') AS SELECT 1

query string, string, string
DESCRIBE QUERY SELECT * FROM passing
----
a | int | for now

error PARSE_SYNTAX_ERROR
CREATE VIEW strict (a NOT NULL) AS SELECT 1

-- Unlike Spark: its error has no condition
error PARSE_SYNTAX_ERROR
CREATE TEMPORARY VIEW tagged TBLPROPERTIES ('a' = 'b') AS SELECT 1

query string
SHOW FUNCTIONS IN default LIKE 'abs'
----
abs

error SCHEMA_NOT_FOUND
SHOW FUNCTIONS FROM nowhere LIKE 'abs'

error SCHEMA_NOT_FOUND
SHOW FUNCTIONS LIKE nowhere.abs

error SCHEMA_NOT_FOUND
SHOW DATABASES FROM nowhere

error PARSE_SYNTAX_ERROR
SHOW CATALOGS FROM nowhere

statement
CREATE TABLE plain (k INT, s STRING) USING parquet

error SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE
SHOW COLUMNS IN default.plain IN other

error COLUMN_NOT_FOUND
ANALYZE TABLE plain COMPUTE STATISTICS FOR COLUMNS k, missing

error CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION
CREATE EXTERNAL TABLE nowhere (k INT) USING parquet

-- Unlike Spark: its error has no condition
error DUPLICATE_CLAUSES
CREATE TABLE twice (k INT) USING parquet OPTIONS (path '${temp}/a') LOCATION '${temp}/b'

error PARSE_SYNTAX_ERROR
CREATE TABLE copy LIKE plain PARTITIONED BY (k)

-- Unlike Spark: its error has no condition
error PARSE_SYNTAX_ERROR
CREATE TABLE typed (k STRING) USING parquet AS SELECT 1 AS k
