-- Answers: Spark 4.3

-- Sums that pass 64 bits on the way, and come back
-- Unlike Spark: only the final sum has to fit; Spark fails with ARITHMETIC_OVERFLOW
query int, bigint, bigint
SELECT IF(id % 2 = 0, 1, 0) AS k, sum(v), count(v)
FROM VALUES (0, 9223372036854775807), (2, 9223372036854775807), (4, NULL), (6, -9223372036854775807),
  (8, -9223372036854775800), (1, -9223372036854775807), (3, -9223372036854775807), (5, 9223372036854775807),
  (7, NULL) AS t(id, v)
GROUP BY 1
----
1 | 7 | 4
0 | -9223372036854775807 | 3

-- Values of 128 bits, with both signs
query decimal(38,18), decimal(38,22)
SELECT sum(v), avg(v)
FROM (SELECT CAST(s AS DECIMAL(38, 18)) AS v
  FROM VALUES ('1000000000000.5'), ('-18.446744073709551616'), (NULL), ('-3000000000000'), ('9.5') AS t(s))
----
-2000000000008.446744073709551616 | -500000000002.1116860184273879040000

-- A total that needs more than 128 bits on the way
-- Unlike Spark: there it overflows, unless one task adds all the rows
query decimal(38,0)
SELECT sum(CAST(repeat('9', 38) AS DECIMAL(38, 0)) * IF(id < 6, 1::DECIMAL(1), -1::DECIMAL(1))) FROM range(11)
----
99999999999999999999999999999999999999

-- Wide decimals compare by both of their words
query bigint, bigint, bigint
WITH t AS (SELECT CAST(s AS DECIMAL(38, 0)) AS v
  FROM VALUES ('-18446744073709551616'), ('-1'), ('0'), ('9223372036854775808'), ('18446744073709551615'),
    ('18446744073709551616'), (NULL) AS t(s))
SELECT count_if(a.v < b.v), count_if(a.v = b.v), count_if(a.v >= b.v AND b.v > 0) FROM t a, t b
----
15 | 6 | 6
