-- Answers: Spark 4.3

statement
CREATE TABLE items USING parquet AS SELECT * FROM VALUES (1, 10), (1, 20), (2, 5) AS t(k, v)

statement
CREATE FUNCTION scaled(x DOUBLE, factor INT DEFAULT 2 COMMENT 'how often') RETURNS BIGINT COMMENT 'Scales.' RETURN x * factor

query bigint, bigint, bigint
columns spark_catalog.default.scaled(1.6) | spark_catalog.default.scaled(2, 3) | spark_catalog.default.scaled(v, 4)
SELECT scaled(1.6), default.scaled('2', 3), scaled(factor => 4, x => v) FROM items WHERE k = 2
----
3 | 6 | 20

query bigint, bigint, bigint
SELECT scaled(k), scaled(sum(v)), sum(scaled(v)) FROM items GROUP BY k HAVING scaled(count(*)) > 0
----
4 | 10 | 10
2 | 60 | 60

-- An argument is computed once
statement
CREATE TEMPORARY FUNCTION same(x DOUBLE) RETURN x = x

query bigint
SELECT count_if(b) FROM (SELECT same(rand()) AS b FROM range(100))
----
100

-- An aggregate groups the query even if the body does not read it
statement
CREATE TEMPORARY FUNCTION one(x BIGINT) RETURN 1

query int
SELECT one(sum(v)) FROM items
----
1

statement
CREATE FUNCTION total(key INT) RETURN SELECT sum(v) FROM items WHERE k = key

query bigint, bigint, bigint, bigint, bigint
SELECT id, total(id), total(id + 1), total(total(id) - 4), total(1) FROM range(3)
----
0 | NULL | 30 | NULL | 30
1 | 30 | 5 | NULL | 30
2 | 5 | NULL | 30 | 30

query bigint, bigint
SELECT total(id % 2), total(count(*)) FROM range(3) GROUP BY id % 2
----
NULL | 5
30 | 30

query bigint, bigint
SELECT total(id), count(*) FROM range(3) GROUP BY total(id)
----
NULL | 1
30 | 1
5 | 1

query bigint
SELECT id FROM range(3) WHERE total(id) > 10
----
1

-- Unlike Spark: it may refuse a subquery in this place.
query bigint, int
SELECT id, v FROM range(3) LEFT JOIN items ON total(id) = v
----
0 | NULL
1 | NULL
2 | 5

-- A column wins over a parameter, unless that has the function's name before it
statement
CREATE FUNCTION above(v INT) RETURNS TABLE (k INT, excess STRING) RETURN SELECT k, v - above.v FROM items WHERE v > above.v

query int, string
SELECT * FROM above(9)
----
1 | 11
1 | 1

query bigint, string
SELECT id, above.excess FROM range(3), LATERAL above(id * 9)
----
0 | 20
1 | 11
2 | 2
0 | 5
0 | 10
1 | 1

query int, string
SELECT n, a.excess FROM VALUES (15), (25) AS t(n) LEFT JOIN LATERAL above(n) a
----
15 | 5
25 | NULL

query int, string
SELECT * FROM above((SELECT min(v) FROM items))
----
1 | 15
1 | 5

statement
CREATE FUNCTION nested(x INT) RETURNS TABLE RETURN SELECT k, total(k) + x AS sum FROM above(x)

query int, int, bigint
SELECT * FROM VALUES (4), (15) AS t(n), LATERAL nested(n)
----
4 | 1 | 34
15 | 1 | 45
4 | 2 | 9
4 | 1 | 34

-- Unlike Spark: a parameter cannot be read from a subquery inside a subquery.
statement
CREATE FUNCTION deep(x INT) RETURN (SELECT count(*) FROM items WHERE v IN (SELECT v FROM items WHERE k = x))

-- Unlike Spark: it has no such function.
query bigint, bigint
SELECT id, deep(id) FROM range(3)
----
0 | 0
1 | 2
2 | 1

-- Unlike Spark: it has no functions in SQL inside lambdas.
query array<bigint>
SELECT transform(array(1, 2), x -> scaled(x) + total(2))
----
[7, 9]

-- Unlike Spark: it takes no parameter inside an aggregate.
statement
CREATE FUNCTION weighted(w INT) RETURNS TABLE RETURN SELECT sum(v * w) AS s, count(w) AS n FROM items WHERE k <= w

-- Unlike Spark: it has no such function.
query bigint, bigint, bigint
SELECT id, s, n FROM range(3), LATERAL weighted(id)
----
0 | NULL | 0
1 | 30 | 2
2 | 70 | 3

-- A function keeps the settings of its making
statement
SET spark.sql.ansi.enabled=false

statement
CREATE FUNCTION inverse(x INT) RETURN 1 / x

statement
SET spark.sql.ansi.enabled=true

query double
SELECT inverse(0)
----
NULL

-- A caller sees the new body
statement
CREATE VIEW doubled AS SELECT scaled(v) AS v FROM items WHERE k = 2

statement
CACHE TABLE doubled

statement
CREATE OR REPLACE FUNCTION scaled(x DOUBLE, factor INT DEFAULT 3) RETURNS BIGINT RETURN x * factor

query bigint
TABLE doubled
----
15

query string
DESCRIBE FUNCTION above
----
Function: spark_catalog.default.above
Type:     TABLE
Input:    v INT
Returns:  k      INT
          excess STRING

query string
SHOW USER FUNCTIONS LIKE 's*'
----
same
spark_catalog.default.scaled

error WRONG_NUM_ARGS.WITHOUT_SUGGESTION
SELECT scaled()

error REQUIRED_PARAMETER_NOT_FOUND
SELECT scaled(factor => 1)

error NOT_A_SCALAR_FUNCTION
SELECT above(1)

error NOT_A_TABLE_FUNCTION
SELECT * FROM scaled(1)

error ROUTINE_ALREADY_EXISTS
CREATE FUNCTION scaled() RETURN 1

error CYCLIC_FUNCTION_REFERENCE
CREATE OR REPLACE FUNCTION total(key INT) RETURN SELECT max(sum) FROM nested(key)

error INVALID_TEMP_OBJ_REFERENCE
CREATE FUNCTION f(x INT) RETURN same(x)

error INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW v AS SELECT same(1)

error USER_DEFINED_FUNCTIONS.CANNOT_CONTAIN_COMPLEX_FUNCTIONS
CREATE FUNCTION f(x INT) RETURN sum(x)

error DUPLICATE_ROUTINE_PARAMETER_NAMES
CREATE FUNCTION f(x INT, X INT) RETURN 1

error INVALID_SQL_FUNCTION_DATA_ACCESS
CREATE FUNCTION f() CONTAINS SQL RETURN total(1)

statement
CREATE DATABASE tools

statement
CREATE FUNCTION tools.answer() RETURN 42

query int
SELECT tools.answer()
----
42

error SCHEMA_NOT_EMPTY
DROP DATABASE tools

statement
DROP DATABASE tools CASCADE

error EXPECT_PERSISTENT_FUNCTION_NOT_TEMP
DROP FUNCTION same

statement
DROP TEMPORARY FUNCTION same

statement
DROP FUNCTION inverse

error UNRESOLVED_ROUTINE
SELECT inverse(1)
