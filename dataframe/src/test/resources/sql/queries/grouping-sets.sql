-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

-- grouping tells a total from a key that is NULL
query string, tinyint, bigint
SELECT kind, grouping(kind), sum(kilos) FROM pets GROUP BY ROLLUP (kind)
----
NULL | 0 | 1
NULL | 1 | 37
cat | 0 | 6
dog | 0 | 30

query string, int, bigint, bigint
SELECT kind, owner, grouping_id(), count(*) FROM pets WHERE kind = 'cat' GROUP BY CUBE (kind, owner)
----
cat | 10 | 0 | 1
cat | 20 | 0 | 1
cat | NULL | 1 | 2
NULL | 10 | 2 | 1
NULL | 20 | 2 | 1
NULL | NULL | 3 | 2

-- An aggregate sees a key's values even in the sets that leave the key out
query int, bigint, int
SELECT owner, sum(owner), coalesce(owner, -1) FROM pets GROUP BY GROUPING SETS ((owner), ())
----
10 | 20 | 10
20 | 20 | 20
NULL | 40 | -1
NULL | NULL | -1

-- A set that is listed twice gives its rows twice
query string, bigint
SELECT kind, count(*) FROM pets WHERE kind = 'cat' GROUP BY kind, ROLLUP (kind)
----
cat | 2
cat | 2

-- Unlike Spark: it fails with an internal error
query string, bigint
SELECT kind, count(*)
FROM pets
GROUP BY ROLLUP (kind)
HAVING grouping(kind) = 0 ORDER BY grouping_id(), kind
----
NULL | 1
cat | 2
dog | 1

-- Over no rows, only the empty set by itself gives a total
query bigint
SELECT count(*) FROM pets WHERE false GROUP BY GROUPING SETS (())
----
0

query bigint
SELECT count(*) FROM pets WHERE false GROUP BY ROLLUP (kind)
----

error UNSUPPORTED_GROUPING_EXPRESSION
SELECT grouping(kind) FROM pets GROUP BY kind

error GROUPING_COLUMN_MISMATCH
SELECT grouping(owner) FROM pets GROUP BY CUBE (kind)

error GROUPING_ID_COLUMN_MISMATCH
SELECT grouping_id(owner, kind) FROM pets GROUP BY CUBE (kind, owner)

-- A computed key goes by the name that it would have as an item
query int, bigint
SELECT a, count(*) FROM VALUES (1, 9), (2, 5), (3, 7) AS v(a, b) GROUP BY GROUPING SETS ((a, b + 1)) HAVING `(b + 1)` > 6 ORDER BY `(b + 1)`
----
3 | 1
1 | 1

statement
SET spark.sql.legacy.integerGroupingId=true

query int, int
SELECT grouping_id(), grouping__id FROM VALUES (1, 2) AS v(a, b) GROUP BY ROLLUP (a, b)
----
0 | 0
1 | 1
3 | 3
