-- Answers: Spark 4.3

-- A double rounds by the digits that it prints as
query double, double, double, decimal(5,2), float
SELECT d, round(d, 2), bround(d, 2), CAST(d AS DECIMAL(5,2)), round(float(d), 2)
FROM VALUES (2.675D), (1.005D), (0.125D), (-0.285D), (-0.001D) AS t(d)
----
2.675 | 2.68 | 2.68 | 2.68 | 2.67
1.005 | 1.01 | 1.0 | 1.01 | 1.0
0.125 | 0.13 | 0.12 | 0.13 | 0.13
-0.285 | -0.29 | -0.28 | -0.29 | -0.28
-0.001 | 0.0 | 0.0 | 0.00 | 0.0

query double, double, double
SELECT round(d), round(d, -1), rint(d)
FROM VALUES (2.5D), (-25D), (0.49999999999999994D), (1e300D), (double('-inf')), (double('NaN')) AS t(d)
----
3.0 | 0.0 | 2.0
-25.0 | -30.0 | -25.0
0.0 | 0.0 | 0.0
1.0E300 | 1.0E300 | 1.0E300
-Infinity | -Infinity | -Infinity
NaN | NaN | NaN

error ARITHMETIC_OVERFLOW
SELECT ceil(d) FROM VALUES (1.5D), (1e19D) AS t(d)

-- NaN equals itself and is above infinity; the two zeros are equal
query double, boolean, boolean, boolean, boolean, double, double, boolean
SELECT d, d = 0, d = double('NaN'), d > double('inf'), d IN (0, double('NaN')), greatest(d, 1), nanvl(d, 7), isnan(d)
FROM VALUES (-0D), (double('NaN')), (double('inf')), (NULL) AS t(d)
----
-0.0 | true | false | false | true | 1.0 | -0.0 | false
NaN | false | true | true | true | NaN | 7.0 | true
Infinity | false | false | false | false | Infinity | Infinity | false
NULL | NULL | NULL | NULL | NULL | 1.0 | NULL | false

query bigint
SELECT count(*)
FROM VALUES (0D), (-0D), (double('NaN')), (-double('NaN')), (double('NaN')) AS t(d) GROUP BY d
----
2
3

query bigint
SELECT count(*)
FROM VALUES (0D), (double('NaN')) AS a(d) JOIN VALUES (-0D), (-double('NaN')) AS b(d) ON a.d = b.d
----
2

-- A float widens before it meets another kind of number
query boolean, boolean, double, float
SELECT f = 1.1, f = 1.1F, f + 1, f + f FROM VALUES (1.1F) AS t(f)
----
false | true | 2.100000023841858 | 2.2

query double, double, double, double, double
SELECT ln(d), log(2, d), sqrt(d), power(d, -1), acosh(d) FROM VALUES (0D), (-1D), (1D) AS t(d)
----
NULL | NULL | 0.0 | Infinity | NaN
NULL | NULL | NaN | -1.0 | NaN
0.0 | 0.0 | 1.0 | 1.0 | 0.0
