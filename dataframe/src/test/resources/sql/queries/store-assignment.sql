-- Answers: Spark 4.3

statement
CREATE TABLE parts (id INT, code CHAR(4), note VARCHAR(3), price DECIMAL(4,1) DEFAULT 9) USING
  parquet

statement
INSERT INTO parts VALUES (1.9, 'ab', 'xy    ', 0.25), (2, 'abcd', NULL, DEFAULT)

statement
INSERT INTO parts (note, id) VALUES (123, 3)

statement
INSERT INTO parts BY NAME SELECT 5 AS price, 4 AS id

query int, string, string, decimal(4,1)
SELECT id, concat('<', code, '>'), concat('<', note, '>'), price FROM parts
----
1 | <ab  > | <xy > | 0.3
2 | <abcd> | NULL | 9.0
3 | NULL | <123> | 9.0
4 | NULL | NULL | 5.0

-- Comparing with a CHAR pads the shorter side
query int
SELECT id FROM parts WHERE code = 'ab' AND code IN ('ab      ', 'z')
----
1

error EXCEED_LIMIT_LENGTH
INSERT INTO parts (code) VALUES ('abcde')

error CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO parts (price) VALUES (1000)

error INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST
INSERT INTO parts (id) VALUES ('1')

error INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS
INSERT INTO parts VALUES (1)

error INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS
INSERT INTO parts BY NAME SELECT 1 AS colour

error DEFAULT_PLACEMENT_INVALID
INSERT INTO parts (price) VALUES (DEFAULT + 1)

-- A column keeps its length in a view, and in a table that is made from it
statement
CREATE VIEW codes AS SELECT code FROM parts

statement
CREATE TABLE copied USING parquet AS SELECT code FROM parts

query bigint, bigint
SELECT (SELECT count(*) FROM codes WHERE code = 'ab'), (SELECT count(*) FROM copied WHERE code = 'ab')
----
1 | 1

error EXCEED_LIMIT_LENGTH
INSERT INTO copied VALUES ('abcde')
