-- Answers: Spark 4.3

query int, array<float>, array<float>
SELECT k, vector_sum(v), vector_avg(v)
FROM VALUES (1, array(1F, 2F)), (2, NULL), (1, array(2F, 5F)), (1, array(9F, NULL)), (3, array()), (4, array(8F)), (1, NULL) AS t(k, v)
GROUP BY k
----
1 | [3.0, 7.0] | [1.5, 3.5]
2 | NULL | NULL
3 | [] | []
4 | [8.0] | [8.0]

query array<float>
SELECT vector_sum(array(float(id))) OVER (ORDER BY id ROWS 1 PRECEDING) FROM range(1, 5)
----
[1.0]
[3.0]
[5.0]
[7.0]

error VECTOR_DIMENSION_MISMATCH
SELECT vector_sum(v) FROM VALUES (array(1F, 2F)), (array(2F)) AS t(v)

error DATATYPE_MISMATCH
SELECT vector_avg(array(1D))

error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT listagg('a', X'2C')
