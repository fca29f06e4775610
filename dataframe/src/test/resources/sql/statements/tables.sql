-- Answers: Glint's own. Spark's own catalog neither replaces tables nor enforces NOT NULL.

statement
CREATE TABLE staff (id INT NOT NULL, name VARCHAR(5) COMMENT 'first name', pay DECIMAL(7,2) DEFAULT 100) USING parquet

statement
INSERT INTO staff VALUES (1, 'Ana', 1.005), (2, NULL, DEFAULT)

statement
INSERT INTO staff (name, id) VALUES ('Cleo', 3)

query int, string, decimal(7,2)
columns id | name | pay
SELECT * FROM spark_catalog.default.STAFF
----
1 | Ana | 1.01
2 | NULL | 100.00
3 | Cleo | 100.00

-- An insert that fails on its last row writes nothing
error EXCEED_LIMIT_LENGTH
INSERT INTO staff VALUES (4, 'Dev', 1), (5, 'Elizabeth', 1)

error NOT_NULL_ASSERT_VIOLATION
INSERT INTO staff VALUES (NULL, 'Dev', 1)

-- A table may be filled from itself
statement
INSERT INTO staff SELECT id + 10, name, pay FROM staff

statement
INSERT OVERWRITE staff SELECT * FROM staff WHERE id % 10 <> 2

query int
SELECT id FROM staff ORDER BY id
----
1
3
11
13

query string, string, string
columns col_name | data_type | comment
DESCRIBE staff
----
id | int | NULL
name | varchar(5) | first name
pay | decimal(7,2) | NULL
(empty) | (empty) | (empty)
# Column Default Values | (empty) | (empty)
pay | decimal(7,2) | 100

query string
SHOW CREATE TABLE staff
----
CREATE TABLE spark_catalog.default.staff (\n  id INT NOT NULL,\n  name VARCHAR(5) COMMENT 'first name',\n  pay DECIMAL(7,2) DEFAULT 100)\nUSING parquet\n

error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE staff (a INT)

statement
CREATE TABLE IF NOT EXISTS staff AS SELECT 1 / 0 AS a

statement
CREATE OR REPLACE TABLE staff AS SELECT id, upper(name) AS name FROM staff WHERE id < 10

-- A replacement that fails leaves the old table
error DIVIDE_BY_ZERO
CREATE OR REPLACE TABLE staff AS SELECT id / 0 AS id FROM staff

statement
ALTER TABLE staff RENAME TO people

query int, string
SELECT * FROM people
----
1 | ANA
3 | CLEO

statement
CREATE TABLE twin LIKE people

statement
TRUNCATE TABLE people

query bigint
SELECT count(*) FROM (TABLE people UNION ALL TABLE twin)
----
0

statement
DROP TABLE people

error TABLE_OR_VIEW_NOT_FOUND
DROP TABLE people

statement
DROP TABLE IF EXISTS people

error COLUMN_ALREADY_EXISTS
CREATE TABLE twice (a INT, A INT)

error INVALID_SCHEMA_OR_RELATION_NAME
CREATE TABLE `a/b` (a INT)

error INVALID_DEFAULT_VALUE
CREATE TABLE wrong (a INT DEFAULT 'many')
