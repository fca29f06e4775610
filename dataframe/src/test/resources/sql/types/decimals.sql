-- Answers: Spark 4.3

-- An integer literal counts its digits, and any other integer its whole type
query decimal(6,2), decimal(15,2), decimal(15,2), decimal(8,6), decimal(2,2), decimal(6,3)
SELECT p * 2, p * CAST(2 AS INT), p * n, p / 3, p % 0.7, p + 0.001
FROM VALUES (12.50, 2), (-0.01, 3) AS t(p, n)
----
25.00 | 25.00 | 25.00 | 4.166667 | 0.60 | 12.501
-0.02 | -0.02 | -0.03 | -0.003333 | -0.01 | -0.009

-- Past 38 digits the fraction shrinks, to no fewer than six digits
query decimal(38,17), decimal(38,6), decimal(38,6), decimal(38,18)
SELECT a + b, a * b, a / b, a % b
FROM (SELECT CAST(a AS DECIMAL(38,18)) AS a, CAST(b AS DECIMAL(38,18)) AS b FROM VALUES ('2', '3'), ('-12345678901234567890.123456789012345678', '98765.000000500000000001'), ('0.0000005', '1') AS t(a, b))
----
5.00000000000000000 | 6.000000 | 0.666667 | 2.000000000000000000
-12345678901234469125.12345628901234568 | -1219320976686604937118672.839391 | -125000545751754.848552 | -83807.247454788466593924
1.00000050000000000 | 0.000001 | 0.000001 | 0.000000500000000000

-- The operands need more than 128 bits at a common scale, and the result does not
query decimal(38,6)
SELECT a - b FROM VALUES (CAST(1e30 AS DECIMAL(38,0)), CAST(0.5 AS DECIMAL(38,37))) AS t(a, b)
----
999999999999999999999999999999.500000

error NUMERIC_VALUE_OUT_OF_RANGE
SELECT a + 1 FROM VALUES (0), (99999999999999999999999999999999999999) AS t(a)

query decimal(38,0)
SELECT try_multiply(a, a)
FROM VALUES (9999999999999999999), (10000000000000000000), (-9223372036854775808) AS t(a)
----
99999999999999999980000000000000000001
NULL
85070591730234615865843651857942052864

query decimal(4,1), decimal(4,1), decimal(3,0), decimal(3,0), decimal(4,1), decimal(3,0)
SELECT round(d, 1), bround(d, 1), ceil(d), floor(d), ceil(d, 1), round(d, -1)
FROM VALUES (2.25), (-2.35), (99.95), (0.00) AS t(d)
----
2.3 | 2.2 | 3 | 2 | 2.3 | 0
-2.4 | -2.4 | -2 | -3 | -2.3 | 0
100.0 | 100.0 | 100 | 99 | 100.0 | 100
0.0 | 0.0 | 0 | 0 | 0.0 | 0

-- A constant is compared in the type of the column only when that changes nothing
query boolean, boolean, boolean, boolean, boolean
SELECT n = 1.0, n < 1.5, n IN (1.5, 2.0), n < 300, n <=> 1.5 FROM VALUES (1Y), (2Y), (NULL) AS t(n)
----
true | true | false | true | false
false | false | true | true | false
NULL | NULL | NULL | NULL | false

statement
SET spark.sql.decimalOperations.allowPrecisionLoss=false

query decimal(38,36), decimal(38,18)
SELECT a * a, a / 3 FROM VALUES (CAST(1.5 AS DECIMAL(38,18))) AS t(a)
----
2.250000000000000000000000000000000000 | 0.500000000000000000
