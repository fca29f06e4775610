-- Answers: Spark 4.3

statement
CREATE TABLE t AS SELECT * FROM VALUES (1, 0, 'x'), (2, 2, '5'), (3, 3, '6') AS t(k, d, s)

statement
CREATE TABLE u AS SELECT * FROM VALUES (2), (3) AS u(k)

-- A condition keeps its guard, across filters and branches
query int
SELECT k FROM (SELECT * FROM t WHERE d <> 0) WHERE 6 / d = 2
----
3

query int
SELECT k FROM t WHERE CASE WHEN d = 0 THEN false ELSE 6 / d > 2 END
----
2

-- A constant that fails does so only if a row reaches it
query double
SELECT CASE WHEN k > 5 THEN 1 / 0 ELSE 1 END FROM u WHERE k = 2
----
1.0

error DIVIDE_BY_ZERO
SELECT CASE WHEN k > 2 THEN 1 / 0 ELSE 1 END FROM u

-- Nor does a column that nothing reads
query int
SELECT k FROM (SELECT k, 6 / d FROM t)
----
1
2
3

-- The part of an OR that goes to one table must not fail there
-- Unlike Spark: it moves the cast, and fails
query int
SELECT t.k FROM t JOIN u ON t.k = u.k WHERE (u.k = 2 AND CAST(s AS INT) = 5) OR (u.k = 3 AND CAST(s AS INT) = 0)
----
2

-- Another order of joins shows a condition no rows that an earlier join had removed
query int, int
SELECT t.k, n FROM t JOIN (SELECT id + 2 k FROM range(100)) big ON t.k = big.k JOIN VALUES (5) v(n) ON CAST(s AS INT) = n
----
2 | 5

query int
SELECT t.k FROM t JOIN (SELECT id + 2 k FROM range(100)) big ON t.k = big.k JOIN VALUES (2) v(n) ON 6 / d > n
----
2

-- What the uses of a common table want is only a hint to it
query int, int
WITH c AS (SELECT k, max(d) d FROM t GROUP BY k)
SELECT a.k, b.k FROM c a JOIN c b ON a.k > b.k WHERE a.d <> 0 AND 6 / a.d = 2 AND b.k = 1
----
3 | 1

-- A random number is drawn once, however often its column is used
query bigint
SELECT count(*) FROM (SELECT x - x d, x FROM (SELECT rand() x FROM range(50))) WHERE d = 0 AND (x < 0.5 OR x >= 0.5)
----
50

query bigint
WITH c AS (SELECT id, rand() x FROM range(20)) SELECT count(*) FROM c a JOIN c b ON a.id = b.id AND a.x = b.x
----
20

-- The clock is read once
query bigint
SELECT count_if(now() <> (SELECT max(now()) FROM range(3))) FROM range(20)
----
0

-- A comparison is narrowed only where the constant fits
query int
SELECT k FROM t WHERE k < 3000000000 AND k > 1.5 AND k <> 3.0
----
2

-- Bags
query int
SELECT * FROM VALUES (1), (1), (1), (NULL), (NULL), (2) EXCEPT ALL SELECT * FROM VALUES (1), (NULL), (2), (2)
----
1
1
NULL

query int
SELECT * FROM VALUES (1), (1), (1), (NULL), (NULL), (2) INTERSECT ALL SELECT * FROM VALUES (1), (1), (NULL)
----
1
1
NULL
