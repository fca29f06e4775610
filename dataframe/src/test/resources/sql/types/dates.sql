-- Answers: Spark 4.3

query date, date, date, date, timestamp, interval day, date, date
SELECT d + 1, d + INTERVAL 1 MONTH, d - INTERVAL 1 YEAR, d + INTERVAL 2 DAYS, d + INTERVAL 1 HOUR, d - DATE '2024-01-01', last_day(d), next_day(d, 'th')
FROM VALUES (DATE '2024-01-31'), (DATE '2024-02-29'), (NULL) AS t(d)
----
2024-02-01 | 2024-02-29 | 2023-01-31 | 2024-02-02 | 2024-01-31 01:00:00 | INTERVAL '30' DAY | 2024-01-31 | 2024-02-01
2024-03-01 | 2024-03-29 | 2023-02-28 | 2024-03-02 | 2024-02-29 01:00:00 | INTERVAL '59' DAY | 2024-02-29 | 2024-03-07
NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

query int, int, int, int, int, int, date, date
SELECT year(d), quarter(d), dayofyear(d), dayofweek(d), weekofyear(d), extract(YEAROFWEEK FROM d), trunc(d, 'week'), trunc(d, 'quarter')
FROM VALUES (DATE '2021-01-03'), (DATE '1969-12-31'), (DATE '2000-02-29') AS t(d)
----
2021 | 1 | 3 | 1 | 53 | 2020 | 2020-12-28 | 2021-01-01
1969 | 4 | 365 | 4 | 1 | 1970 | 1969-12-29 | 1969-10-01
2000 | 1 | 60 | 3 | 9 | 2000 | 2000-02-28 | 2000-01-01

query double, bigint, int
SELECT months_between(a, b), timestampdiff(MONTH, b, a), datediff(a, b)
FROM VALUES ('2024-03-31', '2024-02-29'), ('2024-03-30', '2024-01-31'), ('2024-01-15 09:00:00', '2024-02-15 08:00:00') AS t(a, b)
----
1.0 | 1 | 31
1.96774194 | 1 | 59
-1.0 | 0 | -31

query interval year to month, interval year to month, interval year to month, bigint, tinyint
SELECT i * 1.5, i / 2, -i, i div INTERVAL 1 MONTH, extract(MONTH FROM i)
FROM VALUES (INTERVAL '1-1' YEAR TO MONTH), (INTERVAL '-0-3' YEAR TO MONTH) AS t(i)
----
INTERVAL '1-8' YEAR TO MONTH | INTERVAL '0-7' YEAR TO MONTH | INTERVAL '-1-1' YEAR TO MONTH | 13 | 1
INTERVAL '-0-5' YEAR TO MONTH | INTERVAL '-0-2' YEAR TO MONTH | INTERVAL '0-3' YEAR TO MONTH | -3 | -3

error INTERVAL_ARITHMETIC_OVERFLOW
SELECT i + i FROM VALUES (INTERVAL 2147483647 MONTHS) AS t(i)

-- Patterns and units may differ from row to row
query string, timestamp
SELECT date_format(TIMESTAMP '2024-02-09 13:05:06.789', p), date_trunc(u, TIMESTAMP '2024-02-09 13:05:06.789')
FROM VALUES ('yyyyMMdd', 'yy'), ('EEE, d MMM yy h:mm a', 'minute'), ('D QQQ ss.SS', 'century') AS t(p, u)
----
20240209 | 2024-01-01 00:00:00
Fri, 9 Feb 24 1:05 PM | 2024-02-09 13:05:00
40 Q1 06.78 | NULL

query string, timestamp
SELECT s, try_to_timestamp(s, 'dd/MM/yyyy[ HH:mm]')
FROM VALUES ('29/02/2024'), ('29/02/2024 23:59'), ('29/02/2023'), ('1/2/2024') AS t(s)
----
29/02/2024 | 2024-02-29 00:00:00
29/02/2024 23:59 | 2024-02-29 23:59:00
29/02/2023 | NULL
1/2/2024 | NULL

error CANNOT_PARSE_TIMESTAMP
SELECT to_date(s, 'yyyy-MM-dd') FROM VALUES ('2024-1-1') AS t(s)

error INCONSISTENT_BEHAVIOR_CROSS_VERSION
SELECT date_format(DATE '2024-01-01', 'YYYY')

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_date(2023, 2, d) FROM VALUES (28), (29) AS t(d)

-- The legacy policy takes short numbers and trailing text
statement
SET spark.sql.legacy.timeParserPolicy=LEGACY

-- Legacy patterns count in the Julian calendar before 1582
query string, string, string
SELECT string(to_timestamp('1500-02-29 10:00:00', 'yyyy-MM-dd HH:mm:ss')),
  date_format(TIMESTAMP '1582-10-10 01:00:00', 'yyyy-MM-dd HH'), string(to_timestamp('0044 BC', 'yyyy G'))
----
1500-03-01 10:00:00 | 1582-10-15 01 | -0043-01-01 00:00:00

query date, string
SELECT to_date(s, 'yyyy-MM-dd'), date_format(to_date(s, 'yyyy-MM-dd'), 'YYYY u')
FROM VALUES ('2024-1-1'), ('2024-12-30 10:00:00') AS t(s)
----
2024-01-01 | 2024 1
2024-12-30 | 2025 1

query string, string
SELECT CAST(to_date('1500-02-03', 'yyyy-MM-dd') AS STRING), date_format(DATE '1500-02-03', 'dd.MM.yyyy')
----
1500-02-03 | 03.02.1500
