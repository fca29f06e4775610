-- Answers: Glint's own. Spark's own catalog does not replace tables.

statement
CREATE TABLE t AS SELECT 1 AS a, 'x' AS b

statement
CREATE VIEW stored (first, second) AS SELECT * FROM t

statement
CREATE TEMPORARY VIEW local AS SELECT first + 1 AS next FROM stored

statement
CREATE GLOBAL TEMPORARY VIEW everywhere AS SELECT 7 AS seven

statement
INSERT INTO t VALUES (2, 'y')

query int, int
SELECT * FROM local, global_temp.everywhere
----
2 | 7
3 | 7

query string, string, boolean
columns namespace | viewName | isTemporary
SHOW VIEWS
----
default | stored | false
(empty) | local | true

-- A view finds its columns by name in a table that has been replaced
statement
CREATE OR REPLACE TABLE t AS SELECT 'z' AS b, 0 AS extra, 5Y AS a

query int, string
columns first | second
SELECT * FROM stored
----
5 | z

statement
CREATE OR REPLACE TABLE t AS SELECT 1 AS a

error INCOMPATIBLE_VIEW_SCHEMA_CHANGE
SELECT * FROM stored

-- A temporary view hides a table from queries, but not from stored views
statement
ALTER VIEW stored AS SELECT a FROM t

statement
CREATE TEMPORARY VIEW t AS SELECT 99 AS a

query int, int
SELECT * FROM t, stored
----
99 | 1

error INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW doomed AS SELECT * FROM t

error RECURSIVE_VIEW
CREATE OR REPLACE TEMPORARY VIEW t AS SELECT * FROM t

error TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TEMPORARY VIEW T AS SELECT 1

error CREATE_VIEW_COLUMN_ARITY_MISMATCH
CREATE VIEW wide (a, b) AS SELECT 1

error EXPECT_TABLE_NOT_VIEW
INSERT INTO stored VALUES (1)

statement
DROP TABLE stored

statement
DROP VIEW t

error WRONG_COMMAND_FOR_OBJECT_TYPE
DROP VIEW t

-- A view keeps the settings that it was made under
statement
SET spark.sql.ansi.enabled = false

statement
CREATE VIEW lenient AS SELECT a / 0 AS ratio FROM t

statement
RESET spark.sql.ansi.enabled

query double
SELECT * FROM lenient
----
NULL
