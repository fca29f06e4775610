-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

-- Where a group lacks a value, even a count is NULL
query int, bigint, bigint, bigint
columns owner | cat | hounds | null
SELECT *
FROM (SELECT owner, kind FROM pets)
PIVOT (count(*) FOR kind IN ('cat', 'dog' AS hounds, NULL))
----
10 | 1 | 1 | NULL
20 | 1 | NULL | NULL
NULL | NULL | NULL | 1

-- But not if some aggregate gives anything but a number
query int, bigint, string
columns owner | dog_n | dog_min(name)
SELECT *
FROM (SELECT owner, kind, name FROM pets)
PIVOT (count(*) AS n, min(name) FOR kind IN ('dog'))
----
10 | 1 | Rex
20 | 0 | NULL
NULL | 0 | NULL

query bigint, bigint
columns {cat, 10} | {cat, 20}
SELECT *
FROM (SELECT owner, kind, kilos FROM pets)
PIVOT (sum(kilos) + 1 FOR (kind, owner) IN (('cat', 10), ('cat', 20)))
----
5 | 3

error NON_LITERAL_PIVOT_VALUES
SELECT * FROM pets PIVOT (sum(kilos) FOR kind IN (name))

query string, string, int
columns name | what | amount
SELECT *
FROM (SELECT name, kilos, owner FROM pets WHERE id > 2)
UNPIVOT (amount FOR what IN (kilos AS weight, owner))
----
Kit | owner | 20
Kit | weight | 2
Pip | weight | 1

query string, int
SELECT *
FROM (SELECT kilos, owner FROM pets WHERE id = 4)
UNPIVOT INCLUDE NULLS (amount FOR what IN (kilos, owner))
----
kilos | 1
owner | NULL

error UNPIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM pets UNPIVOT (amount FOR what IN (kilos, name))
