-- Answers: Glint's own. They follow from the rows by standard SQL, and must not change with the rules off.

statement
CREATE TEMP VIEW pay AS SELECT * FROM VALUES (1, 'a', 10), (1, 'b', NULL), (2, 'a', 5), (2, 'a', 7), (NULL, 'b', 1) AS t(k, g, v)

-- groups of one row each
query int, bigint, bigint, bigint, int
SELECT k, count(*), count(v), sum(v), min(v) FROM (SELECT k, max(v) v FROM pay WHERE g = 'b' GROUP BY k) GROUP BY k ORDER BY k
----
NULL | 1 | 1 | 1 | 1
1 | 1 | 0 | NULL | NULL

-- an aggregate of an aggregate
query string, bigint, bigint, int
SELECT g, sum(n), sum(s), max(m) FROM (SELECT g, k, count(v) n, sum(v) s, max(v) m FROM pay GROUP BY g, k) GROUP BY g ORDER BY g
----
a | 3 | 22 | 10
b | 1 | 1 | 1

-- the sum of no counts is not 0
query bigint
SELECT sum(n) FROM (SELECT k, count(*) n FROM pay WHERE v > 100 GROUP BY k)
----
NULL

-- an inner sum still overflows, though the total would not
error ARITHMETIC_OVERFLOW
SELECT sum(s) FROM (SELECT k, sum(v) s FROM VALUES (1, 9223372036854775807), (2, -5), (1, 1) AS t(k, v) GROUP BY k)

-- a left join that only repeats rows
query bigint
SELECT count(DISTINCT a.g) FROM pay a LEFT JOIN pay b ON a.k = b.k
----
2

-- an empty side is padded with NULLs of its types
query int, array<int>
SELECT k, xs FROM (SELECT array(v) xs FROM pay WHERE false) FULL JOIN (SELECT k FROM pay WHERE v = 10) ON true
----
1 | NULL

-- a limit with an offset above a left join
query int, int
SELECT a.v, b.v FROM pay a LEFT JOIN pay b ON a.v = b.v + 2 ORDER BY a.v DESC LIMIT 2 OFFSET 1
----
7 | 5
5 | NULL

-- a constant key
query int
SELECT v FROM pay WHERE k = 2 ORDER BY k, v DESC
----
7
5
