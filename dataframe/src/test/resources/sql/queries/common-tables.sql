-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

statement
CREATE TEMP VIEW owners AS VALUES (10, 'Oslo'), (20, 'Lima'), (30, 'Pune') AS o(owner, city)

query string, string
WITH cats(n) AS (SELECT name FROM pets WHERE kind = 'cat')
SELECT a.n, b.n
FROM cats a JOIN cats b ON a.n < b.n
----
Kit | Tom

-- A definition hides a table only after itself, and an inner one hides an outer one
query bigint, bigint
WITH pets AS (SELECT count(*) AS n FROM pets)
SELECT n, (WITH pets AS (SELECT n + 1 AS m FROM pets) SELECT m FROM pets)
FROM pets
----
4 | 5

-- Both uses see the same random values
query bigint
WITH r AS (SELECT id, rand() AS x FROM range(5)) SELECT count(*) FROM r a JOIN r b USING (id, x)
----
5

query bigint
SELECT (WITH own AS (SELECT kilos FROM pets p WHERE p.owner = o.owner) SELECT sum(kilos) FROM own)
FROM owners o
----
2
34
NULL

error DUPLICATED_CTE_NAMES
WITH a AS (SELECT 1), A AS (SELECT 2) SELECT * FROM a

-- Recursion
query bigint
WITH RECURSIVE powers(n) AS (SELECT 1L UNION ALL SELECT n * 3 FROM powers WHERE n < 20)
SELECT *
FROM powers
----
1
27
3
9

query int, int
WITH RECURSIVE endless(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM endless)
SELECT (SELECT max(n) FROM (SELECT * FROM endless LIMIT 3)), (SELECT max(n) FROM (SELECT * FROM
  endless LIMIT 5))
----
3 | 5

error INVALID_RECURSIVE_CTE
WITH RECURSIVE r(n) AS (SELECT n FROM r UNION ALL SELECT 1) SELECT * FROM r

error UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE
WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT n FROM r) SELECT * FROM r

error INVALID_RECURSIVE_REFERENCE.PLACE
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT max(n) FROM r) SELECT * FROM r

error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 0.5 FROM r) SELECT * FROM r

-- The rows of a recursive query are limited by a setting
statement
SET spark.sql.cteRecursionRowLimit = 5

error RECURSION_ROW_LIMIT_EXCEEDED
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 9) SELECT max(n) FROM r
