-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

-- Windows see the groups that HAVING keeps
query string, bigint
SELECT kind, sum(sum(kilos)) OVER (ORDER BY kind) FROM pets GROUP BY kind HAVING kind IS NOT NULL
----
cat | 6
dog | 36

-- QUALIFY drops rows only after every window has seen them
query string, bigint
SELECT name, count(*) OVER ()
FROM pets
QUALIFY row_number() OVER (PARTITION BY kind ORDER BY kilos DESC) = 1
----
Pip | 4
Rex | 4
Tom | 4

query string, int
SELECT name, rank() OVER (ORDER BY kilos) AS place FROM pets QUALIFY place = 2
----
Kit | 2

error QUALIFY_REQUIRES_WINDOW_FUNCTION
SELECT name FROM pets QUALIFY id = 1

query string, bigint
SELECT name, sum(kilos) OVER (ORDER BY kilos DESC RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING)
FROM pets
----
Kit | 7
Pip | 3
Rex | 30
Tom | 4

error WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE
SELECT name FROM pets WHERE rank() OVER (ORDER BY id) = 1

error WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE
SELECT rank() FROM pets

error WINDOW_FUNCTION_FRAME_NOT_ORDERED
SELECT rank() OVER () FROM pets

error DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE
SELECT sum(id) OVER (ORDER BY name RANGE 1 PRECEDING) FROM pets

error DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON
SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM pets
