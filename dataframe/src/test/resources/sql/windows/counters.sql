-- Answers: Spark 4.3

-- A NULL is passed over, and a fall is a reset
query tinyint, decimal(38,10), float
SELECT counter_diff(tinyint(x)) OVER w, counter_diff(CAST(x AS DECIMAL(38, 10))) OVER w, counter_diff(float(x)) OVER w
FROM VALUES (1, 1), (2, NULL), (3, 5), (4, 2), (5, 4) AS v(i, x) WINDOW w AS (ORDER BY i) ORDER BY i
----
NULL | NULL | NULL
NULL | NULL | NULL
4 | 4.0000000000 | 4.0
NULL | NULL | NULL
2 | 2.0000000000 | 2.0

-- A later start time is a reset too, unless its row has no value
query int, int
SELECT i, counter_diff(x, timestamp(since)) OVER (ORDER BY i)
FROM VALUES (1, 1, NULL), (2, 2, '2020'), (3, 4, '2021'), (4, NULL, '2030'), (5, 9, '2021') AS v(i, x, since)
----
1 | NULL
2 | 1
3 | NULL
4 | NULL
5 | 5

error COUNTER_DIFF_NEGATIVE_COUNTER_VALUE
SELECT counter_diff(x) OVER (ORDER BY i) FROM VALUES (1, 1), (2, -1) AS v(i, x)

error COUNTER_DIFF_START_TIME_DECREASED
SELECT counter_diff(i, timestamp(since)) OVER (ORDER BY i) FROM VALUES (1, '2021'), (2, '2020') AS v(i, since)

error DATATYPE_MISMATCH
SELECT counter_diff('1') OVER (ORDER BY 1)
