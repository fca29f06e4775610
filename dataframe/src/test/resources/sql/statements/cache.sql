-- Answers: Glint's own. Spark cannot overwrite or replace a table that it reads, and does not cache uuid().

statement
CREATE TABLE t AS SELECT id FROM range(10)

statement
CREATE TEMPORARY VIEW drawn AS SELECT id, uuid() AS token FROM t

statement
CACHE TABLE drawn

-- Both sides read the one set of random values
query bigint
SELECT count(*) FROM drawn a JOIN drawn b USING (token)
----
10

query bigint
SELECT count(*) FROM drawn WHERE token IN (SELECT token FROM drawn WHERE id < 4)
----
4

-- A write makes the cache compute its rows again
statement
INSERT INTO t VALUES (10)

query bigint
SELECT count(*) FROM drawn a JOIN drawn b USING (token)
----
11

statement
CACHE LAZY TABLE t OPTIONS ('storageLevel' 'DISK_ONLY')

statement
INSERT OVERWRITE t SELECT id FROM t WHERE id > 8

query bigint
SELECT id FROM drawn
----
9
10

-- So does a new table under the old name
statement
CREATE OR REPLACE TABLE t AS SELECT 5L AS id

query bigint
SELECT id FROM drawn
----
5

error DIVIDE_BY_ZERO
CACHE TABLE broken AS SELECT id / 0 FROM t

statement
CACHE TABLE doubled AS SELECT id * 2 AS id FROM t

statement
UNCACHE TABLE doubled

statement
CLEAR CACHE

query bigint
SELECT * FROM doubled
----
10

error TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE nothing
