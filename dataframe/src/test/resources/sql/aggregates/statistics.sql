-- Answers: Spark 4.3

statement
CREATE TEMP VIEW t AS SELECT * FROM VALUES (3, 1.5, 'b'), (1, 2.5, 'a'), (2, NULL, NULL), (10, 2.5, 'c'), (3, 0.5, 'b') AS t(i, d, s)

-- Over no rows
query double, double, double, int, string, array<int>, bigint, bigint
SELECT stddev(i), corr(i, d), median(i), mode(i), listagg(s), collect_set(i), count_if(i > 0), approx_count_distinct(i) FROM t WHERE i < 0
----
NULL | NULL | NULL | NULL | NULL | [] | 0 | 0

-- What would divide by zero is NULL
query double, double, double, double, double, double
SELECT corr(x, y), skewness(x), regr_slope(y, x), regr_r2(y, x), regr_r2(x, y), var_pop(x) FROM VALUES (1, 1), (1, 2) AS t(x, y)
----
NULL | NULL | NULL | NULL | 1.0 | 0.0

-- A large mean costs no precision
query double
SELECT var_samp(x) FROM VALUES (1000000000001), (1000000000002), (1000000000003) AS t(x)
----
1.0

query decimal(6,5), double, bigint
SELECT regr_avgx(i, d), regr_avgy(i, d), regr_count(i, d) FROM t
----
1.75000 | 4.25 | 4

query double, array<double>, decimal(2,1), interval year to month
SELECT percentile(i, 0.5, i), percentile(i, array(0, 0.75)), approx_percentile(d, 0.5), median(make_ym_interval(0, i)) FROM t
----
10.0 | [1.0, 3.0] | 1.5 | INTERVAL '0-3' YEAR TO MONTH

error NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION
SELECT percentile(i, 0.5, -i) FROM t

-- DISTINCT orders by the value itself, not by its text
-- Unlike Spark: the order of collect_list is open, and Glint's is that of the input
query string, string, array<string>
SELECT listagg(DISTINCT i, ',') WITHIN GROUP (ORDER BY i), listagg(s, '-') WITHIN GROUP (ORDER BY d DESC, i), collect_list(s) RESPECT NULLS FROM t
----
1,2,3,10 | a-c-b-b | [b, a, NULL, c, b]

error INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT
SELECT listagg(DISTINCT s) WITHIN GROUP (ORDER BY i) FROM t

-- A NULL key is passed over; a NULL value is not
-- Unlike Spark: of rows with equal keys, Glint lists the earlier first
query int, string, array<int>
SELECT max_by(i, d), min_by(s, abs(i - 2)), max_by(i, d, 9) FROM t
----
10 | NULL | [1, 10, 3, 3]

query array<double>, array<struct<item:string,count:bigint>>
SELECT collect_set(x), approx_top_k(s, 1) FROM VALUES (0e0, NULL), (-0e0, NULL), (double('NaN'), 'a'), (double('NaN'), NULL) AS t(x, s)
----
[0.0, NaN] | [{NULL, 3}]

-- A timestamp is summed as its seconds since 1970
query double
SELECT avg(t) FROM VALUES (TIMESTAMP '1970-01-01 00:00:01'), (TIMESTAMP '1970-01-01 00:00:02') AS v(t)
----
1.5
