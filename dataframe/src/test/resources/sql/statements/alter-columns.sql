-- Answers: Glint's own. Spark's Parquet tables can only add a column.

statement
CREATE TABLE parts (id INT, name STRING, weight FLOAT, bin INT) PARTITIONED BY (bin)

statement
INSERT INTO parts VALUES (1, 'bolt', 0.5, 10), (2, 'nut', 0.25, 20)

-- Existing rows keep the default that their column was added with
statement
ALTER TABLE parts ADD COLUMNS (stock INT DEFAULT 7 COMMENT 'on hand', note STRING AFTER id)

statement
ALTER TABLE parts ALTER COLUMN stock SET DEFAULT 8

statement
INSERT INTO parts (id, name, bin) VALUES (3, 'pin', 10)

query int, string, string, float, int, int
SELECT * FROM parts ORDER BY id
----
1 | NULL | bolt | 0.5 | 7 | 10
2 | NULL | nut | 0.25 | 7 | 20
3 | NULL | pin | NULL | 8 | 10

query bigint, bigint, int, int
SELECT count(*), count(note), min(stock), max(stock) FROM parts
----
3 | 0 | 7 | 8

query int
SELECT id FROM parts WHERE stock = 7 AND bin = 20
----
2

query int
SELECT id FROM parts WHERE bin = 10 AND note IS NULL ORDER BY id
----
1
3

-- A column that comes back under an old name has none of the old values
statement
ALTER TABLE parts DROP COLUMN name

statement
ALTER TABLE parts ADD COLUMN name STRING FIRST

query bigint
SELECT count(name) FROM parts
----
0

-- Two columns swap their names, and keep their values
statement
ALTER TABLE parts RENAME COLUMN id TO spare

statement
ALTER TABLE parts RENAME COLUMN stock TO id

statement
ALTER TABLE parts RENAME COLUMN SPARE TO stock

statement
ALTER TABLE parts RENAME COLUMN bin TO shelf

statement
ALTER TABLE parts ALTER COLUMN id TYPE DECIMAL(12, 1), weight TYPE DOUBLE, stock TYPE BIGINT

statement
ALTER TABLE parts CHANGE COLUMN note remark STRING COMMENT 'free text' FIRST

query string, string, bigint, double, decimal(12,1), int
SELECT * FROM parts WHERE stock > 1 ORDER BY stock
----
NULL | NULL | 2 | 0.25 | 7.0 | 20
NULL | NULL | 3 | NULL | 8.0 | 10

statement
UPDATE parts SET name = 'first' WHERE stock = 1

statement
DELETE FROM parts WHERE id = 8

query string, decimal(12,1), int
SELECT name, id, shelf FROM parts ORDER BY stock
----
first | 7.0 | 10
NULL | 7.0 | 20

statement
ALTER TABLE parts PARTITION (shelf = 20) RENAME TO PARTITION (shelf = 30)

query string
SHOW PARTITIONS parts
----
shelf=10
shelf=30

error PARTITIONS_ALREADY_EXIST
ALTER TABLE parts PARTITION (shelf = 10) RENAME TO PARTITION (shelf = 30)

error PARTITIONS_NOT_FOUND
ALTER TABLE parts PARTITION (shelf = 20) RENAME TO PARTITION (shelf = 40)

error COLUMN_ALREADY_EXISTS
ALTER TABLE parts ADD COLUMNS (fresh INT, NAME INT)

error UNRESOLVED_COLUMN
ALTER TABLE parts DROP COLUMN fresh

statement
ALTER TABLE parts DROP COLUMNS IF EXISTS (fresh, remark)

error NOT_SUPPORTED_CHANGE_COLUMN
ALTER TABLE parts ALTER COLUMN stock TYPE DOUBLE

error CANNOT_ALTER_PARTITION_COLUMN
ALTER TABLE parts DROP COLUMN shelf

error FIELD_NOT_FOUND
ALTER TABLE parts ALTER COLUMN name AFTER nothing

error INVALID_FIELD_NAME
ALTER TABLE parts ADD COLUMN name.first STRING

error INVALID_DEFAULT_VALUE
ALTER TABLE parts ADD COLUMN code CHAR(2) DEFAULT 'long'

error INVALID_DEFAULT_VALUE
ALTER TABLE parts ADD COLUMN code STRING DEFAULT uuid()

error NOT_NULL_ASSERT_VIOLATION
ALTER TABLE parts ALTER COLUMN name SET NOT NULL

error NOT_NULL_ASSERT_VIOLATION
ALTER TABLE parts ADD COLUMN needed INT NOT NULL

statement
ALTER TABLE parts ALTER COLUMN stock SET NOT NULL

error NOT_NULL_ASSERT_VIOLATION
UPDATE parts SET stock = NULL

-- Fields at any depth
statement
CREATE TABLE deep (k INT, s STRUCT<a: INT, b: INT>, list ARRAY<STRUCT<x: INT, y: STRING>>, m MAP<STRING, STRUCT<v: INT>>)

statement
INSERT INTO deep VALUES (1, (1, 2), array((3, 'p'), NULL), map('k', struct(4))), (2, NULL, NULL, NULL)

statement
ALTER TABLE deep DROP COLUMNS s.a, list.element.y

statement
ALTER TABLE deep ADD COLUMNS (s.a INT FIRST, list.element.y STRING, m.value.w DATE)

statement
ALTER TABLE deep RENAME COLUMN s.b TO c

statement
ALTER TABLE deep ALTER COLUMN list.element.x TYPE BIGINT, m.value.v AFTER w

statement
INSERT INTO deep (k, s) VALUES (3, (5, 6))

query string
SELECT CAST((s, list, m) AS STRING) FROM deep ORDER BY k
----
{{null, 2}, [{3, null}, null], {k -> {null, 4}}}
{null, null, null}
{{5, 6}, null, null}

query int, int
SELECT s.a, s.c FROM deep WHERE s.c > 0 ORDER BY k
----
NULL | 2
5 | 6

error FIELD_ALREADY_EXISTS
ALTER TABLE deep RENAME COLUMN s.a TO c

error NOT_SUPPORTED_CHANGE_COLUMN
ALTER TABLE deep ALTER COLUMN m.key TYPE VARCHAR(9)

-- A nested default follows the later changes of its type
statement
ALTER TABLE deep ADD COLUMNS (pair STRUCT<l: INT, r: MAP<INT, DATE>> DEFAULT (1, map(2, DATE '2020-03-04')), code CHAR(3) DEFAULT 'x')

statement
ALTER TABLE deep DROP COLUMN pair.l

query string, int
SELECT DISTINCT CAST(pair AS STRING), length(code) FROM deep
----
{{2 -> 2020-03-04}} | 3

error CANNOT_DROP_ALL_FIELDS
ALTER TABLE deep DROP COLUMN pair.r

-- A cache does not outlive the columns that it was made with
statement
CREATE TABLE kept (a INT, b INT)

statement
INSERT INTO kept VALUES (1, 2)

statement
CACHE TABLE kept

statement
ALTER TABLE kept ALTER COLUMN b FIRST

query int, int
SELECT * FROM kept
----
2 | 1
