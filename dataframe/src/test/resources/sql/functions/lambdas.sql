-- Answers: Spark 4.3

-- Lambdas that read the row, on arrays of differing lengths
statement
CREATE TEMP VIEW t AS SELECT * FROM VALUES (1, array(3, NULL, 1), map('x', 1, 'y', NULL)),
  (2, array(), map()), (3, NULL, NULL), (4, array(2, 0), map('z', 9)),
  (5, array(7, 8, 9, 6), map('x', 5)) AS t(id, a, m)

query int, array<int>, array<int>, boolean, boolean, array<int>
SELECT id, transform(a, (x, i) -> x * id + i), filter(a, x -> x > id), exists(a, x -> x > 5),
  forall(a, x -> x > 0), zip_with(a, array(id), (x, y) -> x + y) FROM t
----
1 | [3, NULL, 3] | [3] | NULL | NULL | [4, NULL, NULL]
2 | [] | [] | false | true | [NULL]
3 | NULL | NULL | NULL | NULL | NULL
4 | [8, 1] | [] | false | false | [6, NULL]
5 | [35, 41, 47, 33] | [7, 8, 9, 6] | true | true | [12, NULL, NULL, NULL]

query int, int, array<int>, string
SELECT id, aggregate(a, id, (s, x) -> s + coalesce(x, 0), s -> s * id),
  aggregate(a, array(id), (s, x) -> array(x) || s), aggregate(a, 'same', (s, x) -> s) FROM t
----
1 | 5 | [1, NULL, 3, 1] | same
2 | 4 | [2] | same
3 | NULL | NULL | NULL
4 | 24 | [0, 2, 4] | same
5 | 175 | [6, 9, 8, 7, 5] | same

query int, array<array<int>>, array<int>
SELECT id, transform(a, x -> filter(a, y -> y < x + id - id)),
  array_sort(array_compact(a), (x, y) -> abs(x - id) - abs(y - id)) FROM t
----
1 | [[1], [], []] | [1, 3]
2 | [] | []
3 | NULL | NULL
4 | [[0], []] | [2, 0]
5 | [[6], [7, 6], [7, 8, 6], []] | [6, 7, 8, 9]

query int, map<string,int>, map<string,int>, map<string,array<int>>, map<string,int>
SELECT id, map_filter(m, (k, v) -> v >= id), transform_keys(m, (k, v) -> k || id),
  transform_values(m, (k, v) -> array(v)), map_zip_with(m, map('x', id), (k, l, r) -> l + r)
  FROM t
----
1 | {x -> 1} | {x1 -> 1, y1 -> NULL} | {x -> [1], y -> [NULL]} | {x -> 2, y -> NULL}
2 | {} | {} | {} | {x -> NULL}
3 | NULL | NULL | NULL | NULL
4 | {z -> 9} | {z4 -> 9} | {z -> [9]} | {z -> NULL, x -> NULL}
5 | {x -> 5} | {x5 -> 5} | {x -> [5]} | {x -> 10}

-- No element after the deciding one is evaluated
query int, boolean
SELECT id, exists(a, x -> 6 DIV x > 0) FROM t
----
1 | true
2 | false
3 | NULL
4 | true
5 | true

error DIVIDE_BY_ZERO
SELECT transform(a, x -> 6 DIV x) FROM t

-- Unlike Spark: it fails with an internal error
error COMPARATOR_RETURNS_NULL
SELECT array_sort(a, (x, y) -> x - y) FROM t

error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT aggregate(a, 0, (s, x) -> s + 1L) FROM t

query int, int, string
SELECT id, stack(2, id, 'a', NULL) FROM t WHERE id < 3
----
1 | 1 | a
1 | NULL | NULL
2 | 2 | a
2 | NULL | NULL

query int, int, string, int
SELECT id, posexplode_outer(m) FROM t
----
1 | 0 | x | 1
1 | 1 | y | NULL
2 | NULL | NULL | NULL
3 | NULL | NULL | NULL
4 | 0 | z | 9
5 | 0 | x | 5

-- What does not depend on the element fails only in a row whose element reaches it
query int, array<bigint>, boolean
SELECT d, transform(a, x -> CASE WHEN x > 1 THEN x + 6 DIV d END), exists(a, x -> x = 1 OR x > 6 DIV d)
FROM VALUES (0, array(1, 1)), (2, array(2, 1, 3)), (0, CAST(array() AS ARRAY<INT>)), (3, array(4)) AS t(d, a) ORDER BY size(a)
----
0 | [] | false
3 | [6] | true
0 | [NULL, NULL] | true
2 | [5, NULL, 6] | true

error DIVIDE_BY_ZERO
SELECT transform(a, x -> x + 6 DIV d) FROM VALUES (1, array(1)), (0, array(1)) AS t(d, a)

-- An inner lambda sees values of the row and of the outer element
query array<array<int>>
SELECT transform(a, x -> transform(array_sort(b), y -> y * array_max(a) + abs(x)))
FROM VALUES (1, array(-1, 10), array(2, 1)), (2, array(100), array(3)) AS t(k, a, b) ORDER BY k
----
[[11, 21], [20, 30]]
[[400]]

-- A random value is drawn for each element
query int
SELECT size(array_distinct(transform(sequence(1, 50), x -> rand(1) + id))) FROM range(1)
----
50
