-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

statement
CREATE TEMP VIEW owners AS VALUES (10, 'Oslo'), (20, 'Lima'), (30, 'Pune') AS o(owner, city)

query string, bigint
SELECT upper(kind) AS k, count(*) FROM pets GROUP BY k
----
CAT | 2
DOG | 1
NULL | 1

query string, int, bigint
SELECT kind, owner, sum(kilos) FROM pets GROUP BY 2, 1
----
NULL | NULL | 1
cat | 10 | 4
cat | 20 | 2
dog | 10 | 30

query string, int
SELECT kind, max(kilos) - min(kilos) FROM pets GROUP BY ALL
----
NULL | 0
cat | 2
dog | 0

-- A key matches whatever the order of its operands or the names in its lambdas
query int
SELECT 1 + id + kilos FROM pets GROUP BY kilos + id + 1
----
32
6
7

query int
SELECT transform(array(owner), x -> x + 1)[0] FROM pets GROUP BY transform(array(owner), y -> y + 1)
----
11
21
NULL

query int, bigint
SELECT CAST(EXISTS (SELECT 1 FROM owners o WHERE o.owner = p.owner) AS INT) AS homed, count(*)
FROM pets p
GROUP BY CAST(EXISTS (SELECT 1 FROM owners o WHERE o.owner = p.owner) AS INT)
----
0 | 1
1 | 3

-- Maps with the same entries are one group
query bigint
SELECT count(*) FROM VALUES (array(map(1, 2, 3, 4))), (array(map(3, 4, 1, 2))) AS t(m) GROUP BY m
----
2

error MISSING_AGGREGATION
SELECT name, count(*) FROM pets GROUP BY kind

error MISSING_GROUP_BY
SELECT name, count(*) FROM pets

error GROUP_BY_AGGREGATE
SELECT count(*) AS n FROM pets GROUP BY n

error GROUP_BY_POS_AGGREGATE
SELECT kind, count(*) FROM pets GROUP BY 2

error NESTED_AGGREGATE_FUNCTION
SELECT max(sum(kilos)) FROM pets

error INVALID_WHERE_CONDITION
SELECT kind FROM pets WHERE count(*) > 1 GROUP BY kind

-- In HAVING a name is the input's if that is grouped, and else the alias
query bigint
SELECT sum(kilos) AS owner FROM pets GROUP BY owner HAVING owner = 20
----
2

query string, bigint
SELECT kind, sum(kilos) AS kilos FROM pets GROUP BY kind HAVING kilos = 6 AND max(kilos) = 4
----
cat | 6

query int
SELECT 1 FROM pets WHERE false HAVING true
----
1

-- An aggregate of outer columns belongs to the outer query
query string
SELECT kind
FROM pets p
GROUP BY kind
HAVING EXISTS (SELECT 1 FROM owners WHERE owner = sum(p.kilos))
----
dog

error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE
SELECT (SELECT max(p.kilos) FROM owners) FROM pets p

-- A row counts in each time window that it lies in
query int, bigint
SELECT minute(window.start), count(*)
FROM VALUES (TIMESTAMP '2024-01-01 00:07:00'), (TIMESTAMP '2024-01-01 00:12:00') AS t(at)
GROUP BY window(at, '10 minutes', '5 minutes')
----
0 | 1
10 | 1
5 | 2

-- A key may be the start of a longer chain of the same operator
query string, boolean
SELECT kind || '-' || 'food', id = 1 OR id = 2 OR false
FROM pets WHERE id < 4 GROUP BY kind || '-', id = 1 OR id = 2
----
cat-food | false
cat-food | true
dog-food | true

-- Timestamps are summed as seconds since 1970
query double, double
SELECT sum(at), avg(at) FROM VALUES (timestamp_seconds(10)), (timestamp_seconds(21)) AS t(at)
----
31.0 | 15.5
