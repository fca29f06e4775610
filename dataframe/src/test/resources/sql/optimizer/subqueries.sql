-- Answers: Spark 4.3

statement
CREATE TABLE l AS SELECT * FROM VALUES (1, 10), (2, 20), (3, NULL), (NULL, 40) AS t(k, v)

statement
CREATE TABLE r AS SELECT * FROM VALUES (1, 10), (1, 11), (2, NULL), (NULL, 7) AS t(k, w)

-- A count over no rows is 0, also inside an expression and under HAVING
query int, bigint, bigint, bigint
SELECT k, (SELECT count(*) FROM r WHERE r.k = l.k), (SELECT count(w) + 1 FROM r WHERE r.k < l.k),
  (SELECT count(*) FROM r WHERE r.k = l.k HAVING count(*) <> 1) FROM l
----
1 | 2 | 1 | 2
2 | 1 | 3 | NULL
3 | 0 | 3 | 0
NULL | 0 | 1 | 0

-- So is any other aggregate's value over no rows
query int, array<int>
SELECT k, (SELECT sort_array(collect_list(w)) FROM r WHERE r.k = l.k) FROM l
----
1 | [10, 11]
2 | []
3 | []
NULL | []

-- With GROUP BY there is no row, and so no 0
query int, bigint
SELECT k, (SELECT count(*) FROM r WHERE r.k = l.k GROUP BY r.k) FROM l WHERE k > 1
----
2 | 1
3 | NULL

-- An aggregate without keys always exists
query bigint
SELECT count(*) FROM l WHERE EXISTS (SELECT max(w) FROM r WHERE r.k = l.k)
----
4

-- NOT IN is unknown once the list holds a NULL, and true of anything if it is empty
query int
SELECT k FROM l WHERE k NOT IN (SELECT k FROM r)
----

query int
SELECT k FROM l WHERE v NOT IN (SELECT w FROM r WHERE r.k = l.k)
----
3
NULL

-- Of several columns, one that differs decides
query int
SELECT k FROM l WHERE (k, v) NOT IN (SELECT k, w FROM r)
----

query int
SELECT k FROM l WHERE (k, v) NOT IN (SELECT k, w FROM r WHERE w > 7)
----
2
3
NULL

-- As a value, IN and NOT IN over a subquery are false where they are unknown, as in Spark
query int, boolean, boolean
SELECT k, k IN (SELECT k FROM r), k NOT IN (SELECT k FROM r) FROM l
----
1 | true | false
2 | true | false
3 | false | false
NULL | false | false

query boolean, boolean
SELECT NULL IN (SELECT k FROM r), NULL IN (SELECT k FROM r WHERE w > 99)
----
NULL | false

-- A second row is an error, but only for an outer row that has one
error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT w FROM r WHERE r.k = l.k) FROM l

error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT w FROM r) FROM l

query int, int
SELECT k, (SELECT w + l.k FROM r WHERE r.w = l.v) FROM l
----
1 | 11
2 | NULL
3 | NULL
NULL | NULL

-- Limits, windows and set operators work for each outer row
query int, int, int
SELECT k, (SELECT w FROM r WHERE r.k = l.k ORDER BY w DESC LIMIT 1),
  (SELECT w FROM r WHERE r.w < l.v ORDER BY w LIMIT 1 OFFSET 1) FROM l
----
1 | 11 | NULL
2 | NULL | 10
3 | NULL | NULL
NULL | NULL | 10

query int, int, int
SELECT l.k, w, n FROM l, LATERAL (SELECT w, rank() OVER (ORDER BY w DESC) n FROM r WHERE w >= l.v)
----
1 | 11 | 1
1 | 10 | 2

query int, int
SELECT l.k, x FROM l LEFT JOIN LATERAL (SELECT w x FROM r WHERE r.k = l.k EXCEPT SELECT l.v)
----
1 | 11
2 | NULL
3 | NULL
NULL | NULL

-- Generators
query int, int
SELECT k, col FROM l LEFT JOIN LATERAL explode(array(k, v)) ON col > 10
----
1 | NULL
2 | 20
3 | NULL
NULL | 40

-- In the condition of an outer join, on either side or on both
query int, int
SELECT l.k, r.w FROM l FULL JOIN r ON l.k = r.k AND l.v IN (SELECT w FROM r) AND r.w > (SELECT min(v) FROM l)
----
1 | 11
2 | NULL
3 | NULL
NULL | NULL
NULL | 10
NULL | NULL
NULL | 7

-- Unlike Spark: it refuses a subquery that reads both sides
query int, int
SELECT l.k, r.w FROM l LEFT JOIN r ON l.k + r.w IN (SELECT w FROM r WHERE w > 10)
----
1 | 10
2 | NULL
3 | NULL
NULL | NULL

-- The outer rows are computed once, even where that is left to chance
query bigint
SELECT count(*) FROM (SELECT rand() x FROM range(20)) o
WHERE (SELECT count(*) FROM r WHERE r.w + o.x > 0) = 3
----
20

-- A subquery without FROM is evaluated for each row
query bigint
SELECT count(DISTINCT x) FROM (SELECT (SELECT rand()) x FROM l)
----
4
