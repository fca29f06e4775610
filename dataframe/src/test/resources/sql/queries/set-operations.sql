-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

statement
CREATE TEMP VIEW owners AS VALUES (10, 'Oslo'), (20, 'Lima'), (30, 'Pune') AS o(owner, city)

query decimal(21,1)
columns n
SELECT 1 AS n UNION SELECT 1.5 UNION SELECT 1L
----
1.0
1.5

query string
SELECT kind FROM pets EXCEPT ALL SELECT 'cat'
----
NULL
cat
dog

query int
SELECT owner FROM pets INTERSECT SELECT NULL
----
NULL

-- One column twice on the left is two columns of the result
query int, int
SELECT owner, owner FROM owners WHERE owner = 10 UNION ALL SELECT 1, 2
----
1 | 2
10 | 10

error NUM_COLUMNS_MISMATCH
SELECT 1 UNION SELECT 1, 2

error INCOMPATIBLE_COLUMN_TYPE
SELECT 1 UNION SELECT array(1)

error UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE
SELECT map(1, 2) UNION SELECT map(1, 2)

-- VALUES widens numbers, but not to strings
query decimal(11,1), string
VALUES (1, NULL), (2.5, 'a')
----
1.0 | NULL
2.5 | a

error INVALID_INLINE_TABLE
VALUES (1), ('a')

error INVALID_INLINE_TABLE
VALUES (1), (2, 3)

-- Types widen a step at a time
statement
SET spark.sql.ansi.enabled = false

query string
SELECT 1 UNION ALL SELECT 2D UNION ALL SELECT 'x'
----
1.0
2.0
x
