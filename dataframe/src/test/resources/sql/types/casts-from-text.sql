-- Answers: Spark 4.3

-- An integer is a sign and digits, with white space around it and nothing else
query string, tinyint, bigint
SELECT s, try_cast(s AS TINYINT), try_cast(s AS BIGINT)
FROM VALUES ('+5'), ('007'), ('\t-128'), ('128'), ('1.0'), ('1e2'), ('- 1'), ('+'), ('1L'), ('-9223372036854775808'), ('9223372036854775808'), (NULL) AS t(s)
----
+5 | 5 | 5
007 | 7 | 7
\t-128 | -128 | -128
128 | NULL | 128
1.0 | NULL | NULL
1e2 | NULL | NULL
- 1 | NULL | NULL
+ | NULL | NULL
1L | NULL | NULL
-9223372036854775808 | NULL | -9223372036854775808
9223372036854775808 | NULL | NULL
NULL | NULL | NULL

-- A double may have a suffix, be hexadecimal, or be a word
query string, double, float
SELECT s, try_cast(s AS DOUBLE), try_cast(s AS FLOAT)
FROM VALUES ('1.e1'), ('.5d'), ('0x1p4'), ('-Inf'), ('nan'), ('-nan'), ('1e39'), ('1e400'), ('-0'), ('1e'), ('.'), ('1,5') AS t(s)
----
1.e1 | 10.0 | 10.0
.5d | 0.5 | 0.5
0x1p4 | 16.0 | 16.0
-Inf | -Infinity | -Infinity
nan | NaN | NaN
-nan | NULL | NULL
1e39 | 1.0E39 | Infinity
1e400 | Infinity | Infinity
-0 | -0.0 | -0.0
1e | NULL | NULL
. | NULL | NULL
1,5 | NULL | NULL

-- A decimal rounds half up, and must then fit
query string, decimal(4,2), decimal(30,8)
SELECT s, try_cast(s AS DECIMAL(4,2)), try_cast(s AS DECIMAL(30,8))
FROM VALUES ('99.994'), ('99.995'), ('-.005'), ('12e-1'), ('1e-50'), ('1234567890123456789012.123456785'), ('1e22'), ('NaN') AS t(s)
----
99.994 | 99.99 | 99.99400000
99.995 | NULL | 99.99500000
-.005 | -0.01 | -0.00500000
12e-1 | 1.20 | 1.20000000
1e-50 | 0.00 | 0.00000000
1234567890123456789012.123456785 | NULL | 1234567890123456789012.12345679
1e22 | NULL | NULL
NaN | NULL | NULL

query string, boolean
SELECT s, try_cast(s AS BOOLEAN) FROM VALUES ('T'), ('Yes'), ('0'), ('n'), ('on'), ('2') AS t(s)
----
T | true
Yes | true
0 | false
n | false
on | NULL
2 | NULL

-- A date ignores what follows its day; a timestamp takes a zone only after its seconds
query string, date, timestamp_ntz
SELECT s, try_cast(s AS DATE), try_cast(s AS TIMESTAMP_NTZ)
FROM VALUES ('2021'), ('2021-3'), ('2021-3-9T7'), ('2021-03-09 at noon'), ('2021-02-29'), ('21-03-09'), ('2021-03-09 07:08Z'), ('2021-03-09 07:08:09.1234567+02:00'), ('2021-03-09 24:00:00') AS t(s)
----
2021 | 2021-01-01 | 2021-01-01 00:00:00
2021-3 | 2021-03-01 | 2021-03-01 00:00:00
2021-3-9T7 | 2021-03-09 | 2021-03-09 07:00:00
2021-03-09 at noon | 2021-03-09 | NULL
2021-02-29 | NULL | NULL
21-03-09 | NULL | NULL
2021-03-09 07:08Z | 2021-03-09 | NULL
2021-03-09 07:08:09.1234567+02:00 | 2021-03-09 | 2021-03-09 07:08:09.123456
2021-03-09 24:00:00 | 2021-03-09 | NULL

query bigint
SELECT unix_seconds(CAST(s AS TIMESTAMP))
FROM VALUES ('1970-01-01 00:00:00Z'), ('1970-01-01T00:00:00+1:30'), ('1970-01-01 00:00:00 Asia/Tokyo') AS t(s)
----
0
-5400
-32400

error CAST_INVALID_INPUT
SELECT CAST(s AS INT) FROM VALUES ('1'), ('1.5') AS t(s)

error NUMERIC_VALUE_OUT_OF_RANGE
SELECT CAST(s AS DECIMAL(3,1)) FROM VALUES ('1'), ('100') AS t(s)

error CAST_INVALID_INPUT
SELECT CAST(s AS DATE) FROM VALUES ('2021-13-01') AS t(s)

-- The words for special days count only in constants
query date, date, interval day
SELECT CAST('epoch' AS DATE), try_cast(s AS DATE), DATE 'tomorrow' - CAST('yesterday' AS DATE)
FROM VALUES ('epoch'), ('x') AS t(s)
----
1970-01-01 | NULL | INTERVAL '2' DAY
1970-01-01 | NULL | INTERVAL '2' DAY

-- With ANSI mode off, bad text is NULL and an integer may have a fraction
statement
SET spark.sql.ansi.enabled=false

query string, int, decimal(2,1), date
SELECT s, CAST(s AS INT), CAST(s AS DECIMAL(2,1)), CAST(s AS DATE)
FROM VALUES ('1.9'), ('-.9'), ('1e2'), ('2021'), ('x') AS t(s)
----
1.9 | 1 | 1.9 | NULL
-.9 | 0 | -0.9 | NULL
1e2 | NULL | NULL | NULL
2021 | 2021 | NULL | 2021-01-01
x | NULL | NULL | NULL
