-- Answers: Spark 4.3

statement
SET spark.sql.session.timeZone=Europe/Berlin

-- A skipped time moves forward, and a repeated one is the earlier
query string, bigint
SELECT CAST(CAST(s AS TIMESTAMP) AS STRING), unix_seconds(CAST(s AS TIMESTAMP))
FROM VALUES ('2024-03-31 02:30:00'), ('2024-10-27 02:30:00'), ('2024-10-27 02:30:00+01:00') AS t(s)
----
2024-03-31 03:30:00 | 1711848600
2024-10-27 02:30:00 | 1729989000
2024-10-27 02:30:00 | 1729992600

-- Days keep the wall clock, and hours do not
query string, string, string, interval day to second
SELECT string(t + INTERVAL 1 DAY), string(t + INTERVAL 23 HOURS), string(timestampadd(HOUR, 24, t)), (t + INTERVAL 1 DAY) - t
FROM VALUES (TIMESTAMP '2024-03-30 12:00:00'), (TIMESTAMP '2024-10-26 12:00:00'), (TIMESTAMP '2024-03-30 02:30:00') AS v(t)
----
2024-03-31 12:00:00 | 2024-03-31 12:00:00 | 2024-03-31 13:00:00 | INTERVAL '1 00:00:00' DAY TO SECOND
2024-10-27 12:00:00 | 2024-10-27 10:00:00 | 2024-10-27 11:00:00 | INTERVAL '1 00:00:00' DAY TO SECOND
2024-03-31 03:30:00 | 2024-03-31 01:30:00 | 2024-03-31 03:30:00 | INTERVAL '1 01:00:00' DAY TO SECOND

-- Truncation stays on its own side of a repeated hour
query int, bigint, bigint
SELECT hour(t), unix_seconds(t) - unix_seconds(date_trunc('hour', t)), unix_seconds(t) - unix_seconds(date_trunc('day', t))
FROM VALUES (TIMESTAMP '2024-10-27 00:30:00Z'), (TIMESTAMP '2024-10-27 01:30:00Z') AS v(t)
----
2 | 1800 | 9000
2 | 1800 | 12600

query timestamp_ntz, timestamp_ntz
SELECT convert_timezone('America/New_York', 'UTC', t), t + INTERVAL 1 HOUR
FROM VALUES (TIMESTAMP_NTZ '2024-03-10 02:30:00'), (TIMESTAMP_NTZ '2024-11-03 01:30:00') AS v(t)
----
2024-03-10 07:30:00 | 2024-03-10 03:30:00
2024-11-03 05:30:00 | 2024-11-03 02:30:00

error INVALID_TIMEZONE
SELECT from_utc_timestamp(TIMESTAMP '2024-01-01', z) FROM VALUES ('UTC'), ('Mars/Olympus') AS t(z)

-- A day may start after midnight
statement
SET spark.sql.session.timeZone=America/Sao_Paulo

query string, date
SELECT string(CAST(d AS TIMESTAMP)), CAST(CAST(d AS TIMESTAMP) AS DATE)
FROM VALUES (DATE '2018-11-04') AS t(d)
----
2018-11-04 01:00:00 | 2018-11-04
