-- Answers: Spark 4.3

query int, bigint
SELECT * FROM UNNEST(array(5, NULL)) WITH ORDINALITY
----
5 | 1
NULL | 2

-- Shorter arrays, and NULL, are padded
query int, string, date, bigint
SELECT * FROM UNNEST(array(1, 2), array('a'), CAST(NULL AS ARRAY<DATE>)) WITH ORDINALITY
----
1 | a | NULL | 1
2 | NULL | NULL | 2

-- A struct stays one column
query struct<col1:int,col2:string>
SELECT * FROM UNNEST(array(struct(1, 'a')))
----
{1, a}

-- Unlike Spark: it drops the row that has no elements, though the join is a left one.
query int, int, bigint
SELECT k, x, n FROM VALUES (1, array(7, 8)), (2, array()) AS t(k, xs) LEFT JOIN LATERAL UNNEST(xs) WITH ORDINALITY AS u(x, n)
----
1 | 7 | 1
1 | 8 | 2
2 | NULL | NULL

query int, bigint
SELECT k, (SELECT sum(x * y) FROM UNNEST(xs, ys) AS u(x, y)) FROM VALUES (1, array(1, 2), array(3, 4)) AS t(k, xs, ys)
----
1 | 11

error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT * FROM UNNEST(map(1, 2))

error ASSIGNMENT_ARITY_MISMATCH
SELECT * FROM UNNEST(array(1)) AS u(a, b)

error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT * FROM explode(TABLE(SELECT 1))
