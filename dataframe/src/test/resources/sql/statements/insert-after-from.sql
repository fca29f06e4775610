-- Answers: Spark 4.3

statement
CREATE TABLE sales USING parquet AS SELECT * FROM VALUES (1, 10), (1, 20), (2, 30) AS v(shop, total)

statement
CREATE TABLE large (shop INT, total INT) USING parquet

statement
CREATE TABLE sums (n BIGINT) USING parquet

statement
FROM sales s INSERT INTO large SELECT s.* WHERE total > 10
INSERT OVERWRITE TABLE sums SELECT count(*) GROUP BY shop ORDER BY 1 DESC LIMIT 1

query int, int, bigint
SELECT * FROM large, sums
----
1 | 20 | 2
2 | 30 | 2

-- Every branch reads the rows as they were before the statement
statement
FROM large INSERT INTO large SELECT shop + 10, total INSERT OVERWRITE sums SELECT count(*)

query bigint, bigint
SELECT n, (SELECT count(*) FROM large) FROM sums
----
2 | 4

statement
WITH lists AS (SELECT array(7, 8) AS a) FROM lists INSERT INTO sums SELECT x LATERAL VIEW explode(a) e AS x

error UNRESOLVED_COLUMN
FROM sales INSERT INTO sums SELECT 100 INSERT INTO sums SELECT missing

query bigint
SELECT * FROM sums
----
2
7
8

-- Unlike in Spark, a branch that fails while it runs undoes the others too
error DIVIDE_BY_ZERO
FROM sales INSERT INTO sums SELECT 100 INSERT INTO sums SELECT total DIV (shop - 2)

-- Unlike Spark: it keeps the rows of the branches before the one that failed
query bigint
SELECT count(*) FROM sums
----
3

statement
FROM sales INSERT OVERWRITE DIRECTORY '${temp}/shops' USING json SELECT DISTINCT shop INSERT INTO sums SELECT 0 LIMIT 1

query bigint
SELECT * FROM json.`${temp}/shops`
----
1
2

error PARSE_SYNTAX_ERROR
FROM sales INSERT INTO sums SELECT shop FROM large

error PARSE_SYNTAX_ERROR
SELECT * FROM sales INSERT INTO sums SELECT shop
