-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

statement
CREATE TEMP VIEW owners AS VALUES (10, 'Oslo'), (20, 'Lima'), (30, 'Pune') AS o(owner, city)

query int, int, string, int, int
columns id | pos | col | k | v
SELECT id, posexplode(array('a', 'b')), explode(map(7, 8)) AS (k, v) FROM pets WHERE id = 1
----
1 | 0 | a | 7 | 8
1 | 1 | b | 7 | 8

-- A generator runs after the aggregation, and before the windows
query int
SELECT explode(array(min(id), max(id))) FROM pets
----
1
4

query int, bigint
SELECT explode(array(1, 2)), count(*) OVER () FROM owners WHERE owner < 30
----
1 | 4
1 | 4
2 | 4
2 | 4

query string, int
SELECT city, e.x
FROM owners
LATERAL VIEW OUTER explode(CASE WHEN owner = 20 THEN array(1, 2) END) e AS x
----
Lima | 1
Lima | 2
Oslo | NULL
Pune | NULL

query bigint, int
SELECT * FROM range(10, 0, -4) AS r(n) JOIN explode(array(2, 6)) ON n = col
----
2 | 2
6 | 6

error UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS
SELECT explode(array(1)) + 1

error UNSUPPORTED_GENERATOR.OUTSIDE_SELECT
SELECT * FROM pets WHERE explode(array(true))

error UDTF_ALIAS_NUMBER_MISMATCH
SELECT explode(map(1, 2)) AS one

error NOT_A_TABLE_FUNCTION
SELECT * FROM abs(1)

-- A window counts the generated rows, but in an aggregation it counts the groups
query int, bigint
SELECT explode(array(a, a)), count(*) OVER () FROM VALUES (7) AS t(a)
----
7 | 2
7 | 2

query int, bigint
SELECT explode(array(a, a)), count(*) OVER () FROM VALUES (7), (7), (8) AS t(a) GROUP BY a HAVING a < 8
----
7 | 1
7 | 1
