-- Answers: Spark 4.3

-- Narrowing drops the fraction, and checks the range
query tinyint, int, bigint, decimal(5,1)
SELECT try_cast(d AS TINYINT), try_cast(d AS INT), try_cast(d AS BIGINT), try_cast(d AS DECIMAL(5,1))
FROM VALUES (127.9D), (-128.95D), (2147483648D), (1e19D), (double('NaN')) AS t(d)
----
127 | 127 | 127 | 127.9
-128 | -128 | -128 | -129.0
NULL | NULL | 2147483648 | NULL
NULL | NULL | NULL | NULL
NULL | NULL | NULL | NULL

error CAST_OVERFLOW
SELECT CAST(n AS SMALLINT) FROM VALUES (1), (32768) AS t(n)

query int, double, boolean, string
SELECT CAST(d AS INT), CAST(d AS DOUBLE), CAST(d AS BOOLEAN), CAST(d AS STRING)
FROM VALUES (-7.500000000000000000000001), (0.000000000000000000000001), (0) AS t(d)
----
-7 | -7.5 | true | -7.500000000000000000000001
0 | 1.0E-24 | true | 0.000000000000000000000001
0 | 0.0 | false | 0.000000000000000000000000

query string
SELECT CAST(d AS STRING)
FROM VALUES (9999999D), (1e7D), (0.001D), (0.00099D), (-0D), (0.1D + 0.2D) AS t(d)
----
9999999.0
1.0E7
0.001
9.9E-4
-0.0
0.30000000000000004

-- Nested values convert part by part
query array<int>, string
SELECT try_cast(a AS ARRAY<INT>), CAST(a AS STRING)
FROM VALUES (array('1', NULL, 'x')), (NULL), (array()), (array('2')) AS t(a)
----
[1, NULL, NULL] | [1, null, x]
NULL | NULL
[] | []
[2] | [2]

query struct<n:int,m:map<string,double>>
SELECT CAST(s AS STRUCT<n: INT, m: MAP<STRING, DOUBLE>>)
FROM (SELECT if(id = 0, struct('1', map(1, '1.5')), NULL) AS s FROM range(2))
----
{1, {1 -> 1.5}}
NULL

error CAST_INVALID_INPUT
SELECT CAST(a AS ARRAY<INT>) FROM VALUES (array('1', 'x')) AS t(a)

-- A number counts the last field of an interval
query bigint, decimal(9,1), interval hour, interval day to minute
SELECT CAST(i AS BIGINT), CAST(i AS DECIMAL(9,1)), CAST(i AS INTERVAL HOUR), CAST(n AS INTERVAL DAY TO MINUTE)
FROM VALUES (INTERVAL '-1 02:03:04.56' DAY TO SECOND, 90) AS t(i, n)
----
-93784 | -93784.6 | INTERVAL '-26' HOUR | INTERVAL '0 01:30' DAY TO MINUTE

error DATATYPE_MISMATCH
SELECT CAST(DATE '2024-01-01' AS INT)

-- With ANSI mode off, integers wrap and other values become NULL
statement
SET spark.sql.ansi.enabled=false

query tinyint, decimal(2,0), int, string
SELECT CAST(n AS TINYINT), CAST(n AS DECIMAL(2,0)), CAST(d AS INT), hex(CAST(n AS BINARY))
FROM VALUES (300, 1e20D), (-1, double('NaN')) AS t(n, d)
----
44 | NULL | 2147483647 | 0000012C
-1 | -1 | 0 | FFFFFFFF
