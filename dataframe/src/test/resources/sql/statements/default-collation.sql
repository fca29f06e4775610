-- Answers: Spark 4.3

statement
CREATE TABLE tags (a STRING, b STRING COLLATE UTF8_BINARY, c ARRAY<STRING>, d VARCHAR(3)) USING parquet DEFAULT COLLATION utf8_lcase

statement
INSERT INTO tags VALUES ('X', 'X', array('X'), 'X')

query string collate UTF8_LCASE, boolean, boolean, boolean, boolean
SELECT a, a = 'x', b = 'x', array_contains(c, 'x'), d = 'x' FROM tags
----
X | true | false | true | true

-- A new default holds for new columns only
statement
ALTER TABLE tags DEFAULT COLLATION UTF8_BINARY_RTRIM

statement
ALTER TABLE tags ADD COLUMN e STRING

statement
ALTER TABLE tags ALTER COLUMN b TYPE STRING COLLATE UTF8_LCASE

query string collate UTF8_LCASE, boolean, string collate UTF8_BINARY_RTRIM
SELECT a, b = 'x', e FROM tags
----
X | true | NULL

-- In the query of a view or a table, it is the collation of new text
statement
CREATE VIEW lenient DEFAULT COLLATION UTF8_LCASE AS SELECT 'a' AS x, 'a' = 'A' AS y, CAST(1 AS STRING) AS z

query string collate UTF8_LCASE, boolean, string collate UTF8_LCASE, boolean
SELECT *, 'a' = 'A' FROM lenient
----
a | true | 1 | false

statement
CREATE TABLE copied USING parquet DEFAULT COLLATION UTF8_LCASE AS SELECT 'a' AS x, 'a' = 'A' AS y

query string collate UTF8_LCASE, boolean
SELECT * FROM copied
----
a | true

error COLLATION_INVALID_NAME
CREATE TABLE wrong (a STRING) USING parquet DEFAULT COLLATION no_such_thing

statement
DROP VIEW lenient

statement
DROP TABLE copied

statement
DROP TABLE tags
