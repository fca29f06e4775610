-- Answers: Spark 4.3

-- GROUP BY ALL and positions see a generator's arguments in its place
query int, bigint
SELECT k, explode(array(count(*), 7L)) FROM VALUES 1, 1 AS t(k) GROUP BY ALL ORDER BY 2
----
1 | 2
1 | 7

query int, bigint
SELECT explode(a), count(*) FROM VALUES (array(4, 5)), (array(4, 5)) AS t(a) GROUP BY 1 ORDER BY 1
----
4 | 2
5 | 2

-- An item may name a later generator's column
query int, string, int
SELECT n * 2, 'x', explode(array(3)) AS n
----
6 | x | 3

-- A plain alias wins over one from a list
query int, int, int
SELECT 5 AS n, explode(array(3)) AS (n), n + 1
----
5 | 3 | 6

-- In HAVING, a key that lacks the field gives way to the item
query struct<size:int>
SELECT named_struct('size', length(w)) AS w FROM VALUES 'a', 'abc' AS t(w) GROUP BY w HAVING w.size > 1
----
{3}

-- A time window can be rolled up
query int, bigint
SELECT minute(window.start) AS m, count(*)
FROM VALUES (TIMESTAMP '2024-05-01 10:01:00'), (TIMESTAMP '2024-05-01 10:12:00') AS t(at)
GROUP BY ROLLUP (window(at, '10 minutes')) ORDER BY m
----
NULL | 2
0 | 1
10 | 1

-- WHERE sees a row once for each of its windows
query bigint
SELECT count(*) FROM VALUES (TIMESTAMP '2024-05-01 10:01:00') AS t(at)
WHERE minute(window(at, '15 minutes', '5 minutes').start) >= 50
----
2

query int
SELECT explode(collect_set(k)) AS v FROM VALUES 1, 2 AS t(k) GROUP BY ALL HAVING v > 1
----
2
