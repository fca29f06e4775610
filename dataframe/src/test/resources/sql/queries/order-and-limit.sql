-- Answers: Spark 4.3

statement
CREATE TEMP VIEW pets AS
VALUES (1, 'Rex', 'dog', 30, 10), (2, 'Tom', 'cat', 4, 10), (3, 'Kit', 'cat', 2, 20),
  (4, 'Pip', NULL, 1, NULL) AS p(id, name, kind, kilos, owner)

-- An alias comes before a column of the input, which may be one that is not selected
query string, int
SELECT name, -id AS id FROM pets ORDER BY id
----
Pip | -4
Kit | -3
Tom | -2
Rex | -1

query string
SELECT name FROM pets ORDER BY kilos
----
Pip
Kit
Tom
Rex

query string, string
SELECT kind, name FROM pets ORDER BY 1 DESC NULLS FIRST, 2
----
NULL | Pip
dog | Rex
cat | Kit
cat | Tom

query string, int
SELECT kind, kilos FROM pets ORDER BY ALL
----
NULL | 1
cat | 2
cat | 4
dog | 30

error ORDER_BY_POS_OUT_OF_RANGE
SELECT name FROM pets ORDER BY 2

error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT DISTINCT kind FROM pets ORDER BY kilos

-- Aggregates and keys that the select list lacks
query bigint
SELECT count(*) FROM pets GROUP BY kind ORDER BY max(kilos) DESC
----
1
2
1

query bigint
SELECT sum(kilos) FROM pets GROUP BY id % 2 ORDER BY id % 2
----
5
32

error UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT name FROM pets ORDER BY sum(kilos)

error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
SELECT name FROM pets ORDER BY map(id, 1)

query string
SELECT name FROM pets ORDER BY id LIMIT 1 + 1 OFFSET 1
----
Tom
Kit

error INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE
SELECT name FROM pets LIMIT -1

error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT name FROM pets LIMIT id
