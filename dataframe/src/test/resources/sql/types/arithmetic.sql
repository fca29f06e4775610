-- Answers: Spark 4.3

query int, int, int, double, bigint, int, int, int, int
SELECT a + b, a - b, a * b, a / b, a div b, a % b, pmod(a, b), -a, abs(a)
FROM VALUES (7, 2), (-7, 2), (7, -2), (NULL, 0) AS t(a, b)
----
9 | 5 | 14 | 3.5 | 3 | 1 | 1 | -7 | 7
-5 | -9 | -14 | -3.5 | -3 | -1 | 1 | 7 | 7
5 | 9 | -14 | -3.5 | -3 | 1 | 1 | -7 | 7
NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

error ARITHMETIC_OVERFLOW
SELECT a + 1 FROM VALUES (1), (2147483647) AS t(a)

error BINARY_ARITHMETIC_OVERFLOW
SELECT a * a FROM VALUES (1Y), (12Y) AS t(a)

error ARITHMETIC_OVERFLOW
SELECT a div -1 FROM VALUES (1L), (-9223372036854775808L) AS t(a)

error ARITHMETIC_OVERFLOW
SELECT abs(a) FROM VALUES (1), (-2147483648) AS t(a)

error DIVIDE_BY_ZERO
SELECT 1 / a FROM VALUES (1D), (-0D) AS t(a)

error REMAINDER_BY_ZERO
SELECT 1 % a FROM VALUES (1.0), (0.0) AS t(a)

query int, double, bigint
SELECT try_add(a, a), try_divide(1, a - a), try_multiply(a, '2')
FROM VALUES (1), (2147483647) AS t(a)
----
2 | NULL | 2
NULL | NULL | 4294967294

-- Text takes the type of the other side; two texts have no arithmetic
query bigint, double, double
SELECT s + 1, s + 1.5, -s FROM VALUES ('2'), (' 3') AS t(s)
----
3 | 3.5 | -2.0
4 | 4.5 | -3.0

error DATATYPE_MISMATCH
SELECT '1' + '2'

query int, bigint, int, int, int, int, int, tinyint
SELECT a & 6, a | 6L, a ^ a, ~a, a << 31, a >>> 28, bit_count(a), bit_get(a, 1)
FROM VALUES (3), (-1), (NULL) AS t(a)
----
2 | 7 | 0 | -4 | -2147483648 | 0 | 2 | 1
6 | -1 | 0 | 0 | -2147483648 | 15 | 64 | 1
NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

-- An error in a branch that the row never takes is not raised
query int, bigint, int, bigint, boolean, boolean
SELECT n, CASE WHEN n <> 0 THEN 6 div n END, if(n = 0, 0, 6 % n), coalesce(nullif(n, 3), 6 div n), n = 0 OR 6 / n > 2, n <> 0 AND 6 / n > 2
FROM VALUES (0), (2), (3) AS t(n)
----
0 | NULL | 0 | 0 | true | false
2 | 3 | 0 | 2 | true | true
3 | 2 | 0 | 2 | false | false

query double
SELECT CASE WHEN n > 5 THEN 1 / 0 WHEN n > 4 THEN CAST('x' AS INT) ELSE n END
FROM VALUES (1), (2) AS t(n)
----
1.0
2.0

query int
SELECT CAST(s AS INT) + 1 FROM VALUES ('1'), ('x'), ('x'), ('2') AS t(s) WHERE s <> 'x'
----
2
3

error DIVIDE_BY_ZERO
SELECT CASE WHEN n > 1 THEN 1 / 0 ELSE n END FROM VALUES (1), (2) AS t(n)

-- Every mention of a random operand sees the same value
query bigint, bigint
SELECT count_if(a = 0), count_if(NOT b)
FROM (SELECT nullif(CAST(rand() * 2 AS INT), 0) AS a, CAST(rand() * 2 AS INT) IN (id * 0, 1) AS b FROM range(200))
----
0 | 0

-- With ANSI mode off, integers wrap and a zero divisor gives NULL
statement
SET spark.sql.ansi.enabled=false

query int, int, double, int, double, boolean
SELECT a + 1, -a, 1 / (a - a), a % 0, '1' + '2', a = true
FROM VALUES (1), (2147483647), (-2147483648) AS t(a)
----
2 | -1 | NULL | NULL | 3.0 | true
-2147483648 | -2147483647 | NULL | NULL | 3.0 | false
-2147483647 | -2147483648 | NULL | NULL | 3.0 | false
