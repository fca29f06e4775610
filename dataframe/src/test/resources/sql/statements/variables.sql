-- Answers: Spark 4.3

statement
DECLARE n INT DEFAULT 2

statement
DECLARE VARIABLE s, t = 'a'

statement
DECLARE point STRUCT<x: INT, y: INT> = named_struct('x', 1, 'y', 2)

query int, string, string, int, int
SELECT n, session.s, system.session.t, point.y, session.point.x
----
2 | a | a | 2 | 1

-- A column wins over a variable
query int, int
SELECT n, session.n FROM VALUES (9) AS v(n)
----
9 | 2

-- A variable is a constant, but no position, and it has all the digits of its type
query bigint, decimal(13,1)
SELECT id, n * 1.5 FROM range(n + 1) ORDER BY n, id DESC LIMIT n
----
2 | 3.0
1 | 3.0

-- A later value sees what an earlier one has computed
statement
SET VAR n = length(s || t) + 5, s = n, t = DEFAULT

query int, string, string
SELECT n, s, t
----
7 | 7 | a

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SET VAR n = 1, s = 'kept', point = 'no struct'

statement
SET VAR (n, t) = (SELECT count(*), max(id) FROM range(4))

query int, string, string
SELECT n, s, t
----
4 | 7 | 3

statement
SET VAR (n, t) = (SELECT 1, 2 WHERE false)

query int, string
SELECT n, t
----
NULL | NULL

error ROW_SUBQUERY_TOO_MANY_ROWS
SET VAR (n) = (SELECT * FROM range(2))

error CAST_INVALID_INPUT
SET VAR n = 'x'

error DUPLICATE_ASSIGNMENTS
SET VAR n = 1, N = 2

error UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET
SET n = 1

error VARIABLE_ALREADY_EXISTS
DECLARE n INT

error EXCEED_LIMIT_LENGTH
DECLARE short VARCHAR(2) = 'abc'

error INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION
DECLARE m INT = (SELECT 1)

-- A temporary view reads the variable at each use
statement
CREATE TEMPORARY VIEW latest AS SELECT s AS value

statement
SET VAR s = 'second'

query string
TABLE latest
----
second

statement
CACHE TABLE latest

statement
SET VAR s = 'third'

-- A cache ends when a variable of its query changes
query string
TABLE latest
----
third

error INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW stored AS SELECT s

error INVALID_DEFAULT_VALUE
CREATE TABLE stored (c STRING DEFAULT s) USING parquet

statement
SET VAR s = 'LAT'

query string
SELECT IDENTIFIER('upper')(IDENTIFIER(lower('VALUE'))) FROM IDENTIFIER(s || 'est')
----
LAT

error NOT_A_CONSTANT_STRING.WRONG_TYPE
SELECT * FROM IDENTIFIER(n)

error PARSE_SYNTAX_ERROR
SELECT * FROM IDENTIFIER('latest; DROP VIEW latest')

query bigint, string
EXECUTE IMMEDIATE 'SELECT ? + ?, s' USING 1, 2L
----
3 | LAT

query string
EXECUTE IMMEDIATE 'SELECT :a || :s' USING 'it''s ' AS a, s
----
it's LAT

statement
EXECUTE IMMEDIATE 'SELECT max(id), ? FROM ' || 'range(?)' INTO n, t USING 'x', 4

query int, string
SELECT n, t
----
3 | x

-- A parameter stands where only a literal can
statement
EXECUTE IMMEDIATE 'CREATE TABLE IDENTIFIER(:a) (c DECIMAL(:p, 1) COMMENT :note) USING parquet TBLPROPERTIES (owner_name = :note)' USING 'noted' AS a, 5 AS p, 'a \' b \\' AS note

query string, string, string
DESCRIBE noted
----
c | decimal(5,1) | a ' b \

-- Stored text has the values of its parameters
statement
EXECUTE IMMEDIATE 'CREATE VIEW kept AS SELECT 1-? AS a, ? AS b, ? AS c, ? AS d, ? AS e, ? AS f, ? AS g, ? AS h'
USING -2, '\' or x', map(1Y, named_struct('a b', array(DATE '2024-02-29', NULL))), 1.50, X'0a', INTERVAL -3 HOURS, double('NaN'), TIMESTAMP '2024-01-01 10:00:00'

-- Unlike Spark: it reads 1--2 as the start of a comment.
query int, string, map<tinyint,struct<a b:array<date>>>, decimal(3,2), string, bigint, double, timestamp
SELECT a, b, c, d, hex(e), CAST(f AS BIGINT), g, h FROM kept
----
3 | ' or x | {1 -> {[2024-02-29, NULL]}} | 1.50 | 0A | -3 | NaN | 2024-01-01 10:00:00

statement
EXECUTE IMMEDIATE 'CREATE FUNCTION shifted(x INT DEFAULT :a) RETURN x + :a' USING 2 AS a

query int
SELECT shifted()
----
4

query string
EXECUTE IMMEDIATE 'SELECT :a ''-'' :a FROM range(3) LIMIT :n OFFSET :n' USING 'x' AS a, 1 AS n
----
x-x

error ALL_PARAMETERS_MUST_BE_NAMED
EXECUTE IMMEDIATE 'SELECT :a' USING 1

error UNBOUND_SQL_PARAMETER
EXECUTE IMMEDIATE 'SELECT ?'

error INVALID_STATEMENT_FOR_EXECUTE_INTO
EXECUTE IMMEDIATE 'DROP TABLE noted' INTO n

error SQL_SCRIPT_IN_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE 'BEGIN SELECT 1; END'

statement
DECLARE again = 'EXECUTE IMMEDIATE again'

-- Unlike Spark: it overflows its stack.
error LIMIT_EXCEEDED
EXECUTE IMMEDIATE again

statement
DROP TEMPORARY VARIABLE n

error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
SELECT n

error VARIABLE_NOT_FOUND
DROP TEMPORARY VARIABLE n
