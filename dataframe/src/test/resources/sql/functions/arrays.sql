-- Answers: Spark 4.3

-- Arrays on columns: NULL arrays, NULL elements, NaN and -0.0
statement
CREATE TEMP VIEW t AS SELECT * FROM VALUES (1, array(3, NULL, 1, 3), array(1, 4), 3),
  (2, array(), array(NULL), NULL), (3, NULL, array(2), 1), (4, array(2), NULL, 2),
  (5, array(5, 4), array(4, NULL), -1) AS t(id, a, b, x)

-- A search that fails is unknown once the array holds a NULL
query int, int, boolean, bigint, int, boolean, int, int
SELECT id, size(a), array_contains(a, 4), array_position(a, x), array_max(a),
  arrays_overlap(a, b), get(a, x), try_element_at(a, x) FROM t
----
1 | 4 | NULL | 1 | 3 | true | 3 | 1
2 | 0 | false | NULL | NULL | false | NULL | NULL
3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
4 | 1 | false | 1 | 2 | NULL | NULL | NULL
5 | 2 | true | 0 | 5 | true | NULL | 4

-- To a set, NULL is a value
query int, array<int>, array<int>, array<int>, array<int>
SELECT id, array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b) FROM t
----
1 | [3, NULL, 1] | [3, NULL, 1, 4] | [1] | [3, NULL]
2 | [] | [NULL] | [] | []
3 | NULL | NULL | NULL | NULL
4 | [2] | NULL | NULL | NULL
5 | [5, 4] | [5, 4, NULL] | [4] | [5]

query int, array<int>, array<int>, array<int>, array<int>, array<int>, array<int>, array<int>
SELECT id, a || b, reverse(a), array_compact(a), array_remove(a, x), slice(a, -2, 5),
  array_append(a, x), array_insert(a, -4, x) FROM t
----
1 | [3, NULL, 1, 3, 1, 4] | [3, 1, NULL, 3] | [3, 1, 3] | [NULL, 1] | [1, 3] | [3, NULL, 1, 3, 3] | [3, 3, NULL, 1, 3]
2 | [NULL] | [] | [] | NULL | [] | [NULL] | [NULL, NULL, NULL, NULL]
3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
4 | NULL | [2] | [2] | [] | [] | [2, 2] | [2, NULL, NULL, 2]
5 | [5, 4, 4, NULL] | [4, 5] | [5, 4] | [5, 4] | [5, 4] | [5, 4, -1] | [-1, NULL, 5, 4]

query int, array<int>, array<int>, array<int>, array<int>, array<struct<a:int,b:int>>, array<int>, array<int>
SELECT id, sort_array(a), sort_array(a, false), array_sort(a), flatten(array(a, b)),
  arrays_zip(a, b), array_repeat(id, x), sequence(id, x) FROM t
----
1 | [NULL, 1, 3, 3] | [3, 3, 1, NULL] | [1, 3, 3, NULL] | [3, NULL, 1, 3, 1, 4] | [{3, 1}, {NULL, 4}, {1, NULL}, {3, NULL}] | [1, 1, 1] | [1, 2, 3]
2 | [] | [] | [] | [NULL] | [{NULL, NULL}] | NULL | NULL
3 | NULL | NULL | NULL | NULL | NULL | [3] | [3, 2, 1]
4 | [2] | [2] | [2] | NULL | NULL | [4, 4] | [4, 3, 2]
5 | [4, 5] | [5, 4] | [4, 5] | [5, 4, 4, NULL] | [{5, 4}, {4, NULL}] | [] | [5, 4, 3, 2, 1, 0, -1]

query int, string, string, string
SELECT id, array_join(a, '-'), array_join(a, '-', '?'), concat_ws('/', a, x, b) FROM t
----
1 | 3-1-3 | 3-?-1-3 | 3/1/3/3/1/4
2 | (empty) | (empty) | (empty)
3 | NULL | NULL | 1/2
4 | 2 | 2 | 2/2
5 | 5-4 | 5-4 | 5/4/-1/4

-- NaN equals itself and is the greatest; -0.0 equals 0.0
query array<double>, boolean, bigint, double, array<double>, array<array<double>>
SELECT array_distinct(a), array_contains(a, 0D), array_position(a, double('NaN')), array_max(a),
  array_except(a, array(0D)), array_distinct(array(a, reverse(a)))
  FROM VALUES (array(-0.0D, double('NaN'), 0D, double('NaN'))), (array(1D, -0.0D)) AS t(a)
----
[0.0, NaN] | true | 2 | NaN | [NaN] | [[0.0, NaN, 0.0, NaN], [NaN, 0.0, NaN, 0.0]]
[1.0, 0.0] | true | 0 | 1.0 | [1.0] | [[1.0, 0.0], [0.0, 1.0]]

-- An index is checked only in the rows that reach it
query int, int
SELECT id, CASE WHEN size(a) > 2 THEN a[2] END FROM t
----
1 | 1
2 | NULL
3 | NULL
4 | NULL
5 | NULL

error INVALID_ARRAY_INDEX
SELECT a[2] FROM t

error INVALID_INDEX_OF_ZERO
SELECT element_at(a, x + 1) FROM t WHERE id = 5

error INVALID_ARRAY_INDEX_IN_ELEMENT_AT
SELECT element_at(a, 9) FROM t

error INVALID_PARAMETER_VALUE.START
SELECT slice(a, 0, 1) FROM t

error COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER
SELECT sequence(id, 9000000000) FROM t

-- Each date is counted from the start, and a day is a calendar day
query array<date>, int
SELECT sequence(d, d + 70, INTERVAL 1 MONTH), size(sequence(d, d - 3))
  FROM VALUES (DATE '2024-01-31'), (NULL) AS t(d)
----
[2024-01-31, 2024-02-29, 2024-03-31] | 4
NULL | NULL

-- Long collections that many rows search
query bigint, bigint, bigint, bigint, bigint, bigint
SELECT count_if(array_contains(a, id)), count(array_contains(a, id)), sum(array_position(a, id)), sum(m[id]),
  count_if(arrays_overlap(a, array(id, 500L))), sum(size(array_except(array(id, NULL), a)))
FROM range(100), (
  SELECT concat(sequence(id, 59), sequence(id, 59), IF(id = 0, array(NULL), array(0L))) AS a,
    map_from_arrays(sequence(id, 59), sequence(1, 60 - int(id))) AS m
  FROM range(0, 20, 10))
----
111 | 160 | 3206 | 3105 | 111 | 189

query int, bigint
SELECT k, count_if(array_contains(a, x * 2D))
FROM (SELECT k, transform(sequence(0, 40 * k), i -> IF(i = 0, -0D, i)) AS a FROM VALUES (1), (2) AS t(k)) LATERAL VIEW explode(a) AS x
GROUP BY k ORDER BY k
----
1 | 21
2 | 41
