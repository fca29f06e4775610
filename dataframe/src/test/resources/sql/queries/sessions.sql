-- Answers: Spark 4.3

statement
CREATE TEMPORARY VIEW clicks AS SELECT who, timestamp('2020-01-01 ' || clock) AS at
FROM VALUES (1, '00:05:00'), (1, '00:00:00'), (1, '00:00:00'), (1, '00:10:01'), (2, '00:01:00'), (2, NULL), (NULL, '00:02:00') AS v(who, clock)

-- Spans that only touch still merge, and a row without a time is in no session
query int, struct<start:timestamp,end:timestamp>, bigint
columns who | session_window | count(1)
SELECT who, session_window, count(*) FROM clicks GROUP BY who, session_window(at, '5 minutes')
----
1 | {2020-01-01 00:00:00, 2020-01-01 00:10:00} | 3
1 | {2020-01-01 00:10:01, 2020-01-01 00:15:01} | 1
2 | {2020-01-01 00:01:00, 2020-01-01 00:06:00} | 1
NULL | {2020-01-01 00:02:00, 2020-01-01 00:07:00} | 1

query struct<start:timestamp,end:timestamp>, bigint
SELECT session_window(at, '5 minutes'), count(*) FROM clicks GROUP BY session_window(at, '5 minutes')
----
{2020-01-01 00:00:00, 2020-01-01 00:10:00} | 5
{2020-01-01 00:10:01, 2020-01-01 00:15:01} | 1

-- One long gap covers later short ones, and a gap that is not positive drops its row
query timestamp, bigint
SELECT session_window.end, count(*) FROM clicks
GROUP BY session_window(at, CASE WHEN who = 2 THEN '1 month' WHEN who = 1 THEN '1 second' ELSE '-1 second' END)
----
2020-01-01 00:00:01 | 2
2020-02-01 00:01:00 | 3

-- HAVING tests whole sessions
-- Unlike Spark: it tests the rows before they merge
query int, bigint
SELECT who + 1 AS next, count(*) FROM clicks GROUP BY 1, session_window(at, '5 minutes')
HAVING session_window.end > '2020-01-01 00:06:30'
----
2 | 3
2 | 1
NULL | 1

-- Without GROUP BY nothing merges
query struct<start:timestamp,end:timestamp>
SELECT session_window(at, '1 day') FROM clicks WHERE who = 2
----
{2020-01-01 00:01:00, 2020-01-02 00:01:00}

-- Unlike Spark: its error has no condition
error DATATYPE_MISMATCH
SELECT count(*) FROM clicks GROUP BY session_window(at, 5)

-- Unlike Spark: its error has no condition
error MULTIPLE_TIME_WINDOWS
SELECT count(*) FROM clicks GROUP BY session_window(at, '1 second'), window(at, '1 second')
