-- Answers: Spark 4.3

statement
CREATE TEMP VIEW t AS SELECT * FROM VALUES
  ('a', 1, 10), ('a', 2, NULL), ('a', 2, 30), ('a', 5, 40), ('a', NULL, 50), ('b', 7, 60) AS t(g, k, v)

-- Peers share a rank and, under the default frame, a running total
query string, int, int, int, bigint
SELECT g, k, rank() OVER w, dense_rank() OVER w, sum(v) OVER w FROM t WINDOW w AS (PARTITION BY g ORDER BY k)
----
a | NULL | 1 | 1 | 50
a | 1 | 2 | 2 | 60
a | 2 | 3 | 3 | 90
a | 2 | 3 | 3 | 90
a | 5 | 5 | 4 | 130
b | 7 | 1 | 1 | 60

-- RANGE counts in the direction of the order, and a NULL key reaches only other NULLs
query int, bigint, bigint
SELECT k,
  sum(v) OVER (ORDER BY k RANGE BETWEEN 3 PRECEDING AND 1 PRECEDING),
  sum(v) OVER (ORDER BY k DESC RANGE BETWEEN 3 PRECEDING AND 1 PRECEDING)
FROM t
----
NULL | 50 | 50
1 | NULL | 30
2 | 10 | 40
2 | 10 | 40
5 | 30 | 60
7 | 40 | NULL

-- A month before the 31st of March is the last day of February
query date, bigint
SELECT d, count(*) OVER (ORDER BY d RANGE INTERVAL 1 MONTH PRECEDING)
FROM VALUES (DATE '2024-02-28'), (DATE '2024-02-29'), (DATE '2024-03-31') AS t(d)
----
2024-02-28 | 1
2024-02-29 | 2
2024-03-31 | 2

-- The default of lag stands for a missing row, not for a NULL
query int, int, int, int
SELECT i, lag(v, 1, -i) OVER w, lag(v) IGNORE NULLS OVER w, last_value(v) IGNORE NULLS OVER w
FROM VALUES (1, 10), (2, NULL), (3, NULL), (4, 40) AS t(i, v) WINDOW w AS (ORDER BY i)
----
1 | -1 | NULL | 10
2 | 10 | 10 | 10
3 | NULL | 10 | 10
4 | NULL | 10 | 40

-- A huge value or a NaN leaves no trace once it has left the frame
query int, double
SELECT i, sum(x) OVER (ORDER BY i ROWS 1 PRECEDING)
FROM VALUES (1, 1e20), (2, 1e0), (3, 1e0), (4, double('NaN')), (5, 1e0), (6, 2e0) AS t(i, x)
----
1 | 1.0E20
2 | 1.0E20
3 | 2.0
4 | NaN
5 | NaN
6 | 3.0

-- NaN is one key, and so are the two zeros
query bigint
SELECT count(*) OVER (PARTITION BY x) FROM VALUES (0e0), (-0e0), (double('NaN')), (double('NaN')), (1e0) AS t(x)
----
2
2
2
2
1

-- An empty frame gives what the aggregate gives over no rows
query bigint, int, array<int>
SELECT DISTINCT count(v) OVER w, max(v) OVER w, collect_list(v) OVER w
FROM t WINDOW w AS (ORDER BY v ROWS BETWEEN 9 FOLLOWING AND UNBOUNDED FOLLOWING)
----
0 | NULL | []

error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE
SELECT ntile(0) OVER (ORDER BY k) FROM t

error INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC
SELECT median(v) OVER (ORDER BY k) FROM t
