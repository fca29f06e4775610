-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

statement
CREATE TEMP VIEW owners AS VALUES (10, 'Oslo'), (20, 'Lima'), (30, 'Pune') AS o(owner, city)

-- USING puts the merged key first; each side's own stays within reach
query int, int, string, string, int, string
columns owner | id | name | kind | kilos | city
SELECT * FROM pets JOIN owners USING (owner) WHERE id = 3
----
20 | 3 | Kit | cat | 2 | Lima

query int, int, int, string
SELECT owner, pets.owner, owners.owner, name FROM pets FULL JOIN owners USING (owner)
----
10 | 10 | 10 | Rex
10 | 10 | 10 | Tom
20 | 20 | 20 | Kit
30 | NULL | 30 | NULL
NULL | NULL | NULL | Pip

query int, bigint
SELECT owner, count(name) FROM pets NATURAL RIGHT JOIN owners GROUP BY owner
----
10 | 2
20 | 1
30 | 0

query int, string
columns owner | city
SELECT * FROM owners LEFT ANTI JOIN pets USING (owner)
----
30 | Pune

query decimal(11,1)
SELECT owner FROM owners FULL JOIN (SELECT 10.5 AS owner) USING (owner)
----
10.0
10.5
20.0
30.0

error UNRESOLVED_USING_COLUMN_FOR_JOIN
SELECT * FROM pets JOIN owners USING (city)

error JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE
SELECT * FROM pets JOIN owners ON 1

query string, string
SELECT a.name, b.name FROM pets a JOIN pets b ON a.kind = b.kind AND a.id < b.id
----
Tom | Kit

-- Lateral joins
query string, string
SELECT city, name
FROM owners o
LEFT JOIN LATERAL (SELECT name FROM pets p WHERE p.owner = o.owner ORDER BY kilos LIMIT 1)
----
Lima | Kit
Oslo | Tom
Pune | NULL

-- Unlike Spark: it drops the rows for which explode gives nothing
query string, int
SELECT city, n
FROM owners
LEFT JOIN LATERAL explode(CASE WHEN owner = 10 THEN array(1, 2) END) AS e(n)
----
Lima | NULL
Oslo | 1
Oslo | 2
Pune | NULL

query string, int
SELECT city, n FROM owners LEFT JOIN LATERAL explode(array(10, 20)) AS e(n) ON n = owner
----
Lima | 20
Oslo | 10
Pune | NULL

error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
SELECT * FROM owners, (SELECT city)

error INVALID_LATERAL_JOIN_TYPE
SELECT * FROM owners RIGHT JOIN LATERAL (SELECT city) ON true

-- As a value, an IN over a subquery is false where it is unknown, as in Spark
query string, boolean
SELECT name, owner IN (SELECT owner FROM owners WHERE city = 'Oslo') FROM pets WHERE id > 1
----
Kit | false
Pip | false
Tom | true
