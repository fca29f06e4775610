-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

statement
CREATE TEMP VIEW owners AS VALUES (10, 'Oslo'), (20, 'Lima'), (30, 'Pune') AS o(owner, city)

-- A column is named as the query spells it, and an expression after its text
query string, int, int, string, string
columns NAME | id | (kilos + 1) | id | (kilos * 2)
SELECT NAME, pets.id, kilos + 1, CAST(id AS STRING), string(kilos * 2) FROM pets WHERE id = 1
----
Rex | 1 | 31 | 1 | 60

-- An earlier alias serves a later item, but a column of the input comes first
query int, int, int, int
columns twice | (lateralAliasReference(twice) + 1) | id | kept
SELECT kilos * 2 AS twice, twice + 1, 0 AS id, id AS kept FROM pets WHERE id = 2
----
8 | 9 | 0 | 2

error AMBIGUOUS_LATERAL_COLUMN_ALIAS
SELECT 1 AS x, 2 AS x, x

error AMBIGUOUS_REFERENCE
SELECT owner FROM pets, owners

error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT pets.id FROM pets AS p

error ASSIGNMENT_ARITY_MISMATCH
SELECT * FROM pets AS p(a, b)

-- A table's column wins over a struct's field
query int, int
SELECT t.x, t.t.x FROM VALUES (1, named_struct('x', 2)) AS t(x, t)
----
1 | 2

-- Fields reach through arrays and into maps
query int, int, int, int
columns b | size(s.list.v) | k | s.list[1].v
SELECT s.a.b, size(s.list.v), s.m.k, s.list[1].v
FROM (SELECT named_struct('a', named_struct('b', 1), 'list', array(named_struct('v', 5),
  named_struct('v', 6)), 'm', map('k', 7)) AS s)
----
1 | 2 | 7 | 6

error FIELD_NOT_FOUND
SELECT s.b FROM (SELECT named_struct('a', 1) AS s)

error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT id.x FROM pets

-- Stars
query int, int, string, string, string
columns owner | id | name | city | home
SELECT * EXCEPT (kind, kilos), concat_ws('-', o.*) AS home
FROM pets JOIN owners o USING (owner) WHERE id = 3
----
20 | 3 | Kit | Lima | 20-Lima

query int, int
columns a | c
SELECT s.* FROM (SELECT * EXCEPT (s.b) FROM (SELECT named_struct('a', 1, 'b', 2, 'c', 3) AS s))
----
1 | 3

error EXCEPT_OVERLAPPING_COLUMNS
SELECT * EXCEPT (id, id) FROM pets

error CANNOT_RESOLVE_STAR_EXPAND
SELECT cats.* FROM pets

error INVALID_USAGE_OF_STAR_OR_REGEX
SELECT * + 1 FROM owners

-- A lambda's parameter hides a column
query int
SELECT aggregate(array(1, 2), 0, (id, x) -> id + x * kilos) FROM pets WHERE id = 2
----
12

query int, int, string
columns locate(b, ab, 1) | first(a) | listagg(a, NULL) WITHIN GROUP (ORDER BY a ASC NULLS FIRST)
SELECT position('b' IN 'ab'), first_value(a) IGNORE NULLS, string_agg(a) WITHIN GROUP (ORDER BY a) FROM VALUES (1) AS v(a)
----
2 | 1 | 1

query string, string
columns to_varchar(X'41', utf-8) | to_varchar(X'41')
SELECT to_varchar(X'41', 'utf-8'), to_varchar(X'41', 'hex')
----
A | 41
