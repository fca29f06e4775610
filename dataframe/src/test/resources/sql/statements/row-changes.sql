-- Answers: Glint's own. Spark changes rows only in tables of other formats.

statement
CREATE TABLE stock (id INT NOT NULL, item VARCHAR(6), qty INT DEFAULT 1, size STRUCT<w: INT, h: INT>, region STRING) PARTITIONED BY (region)

statement
INSERT INTO stock VALUES (1, 'bolt', 10, struct(1, 2), 'north'), (2, 'nut', 20, NULL, 'north'), (3, 'gear', NULL, struct(3, 4), 'south'), (4, 'cog', 4, NULL, NULL)

-- A value is computed only for the rows that change, from their old values
statement
UPDATE stock s SET qty = 100 div (id - 3), s.id = id + qty WHERE region = 'north'

-- A field of a NULL struct makes the struct, and a row can move to another partition
statement
UPDATE stock SET size.h = 9, region = 'west' WHERE id IN (SELECT id + 3 FROM range(2))

-- A condition that is NULL deletes nothing
statement
DELETE FROM stock WHERE qty < -60

query int, string, int, struct<w:int,h:int>, string
SELECT * FROM stock ORDER BY id
----
3 | gear | NULL | {3, 9} | west
4 | cog | 4 | {NULL, 9} | west
11 | bolt | -50 | {1, 2} | north

-- The first clause that holds applies; a bare name means the only side that the clause has
statement
WITH news(id, item, qty) AS (VALUES (3, 'x', 0), (4, 'y', 2), (5, 'cam', 5), (6, 'rod', -1), (7, 'pin', 0))
MERGE INTO stock t USING news s ON t.id = s.id
WHEN MATCHED AND s.qty = 0 THEN DELETE
WHEN MATCHED THEN UPDATE SET qty = t.qty + s.qty, size = named_struct('h', 1, 'w', 2)
WHEN NOT MATCHED AND qty > 0 THEN INSERT (id, item, qty) VALUES (id, item, qty)
WHEN NOT MATCHED BY TARGET AND qty = 0 THEN INSERT (id) VALUES (id)
WHEN NOT MATCHED BY SOURCE AND qty < 0 THEN UPDATE SET qty = DEFAULT

query int, string, int, struct<w:int,h:int>, string
SELECT * FROM stock ORDER BY id
----
4 | cog | 6 | {2, 1} | west
5 | cam | 5 | NULL | NULL
7 | NULL | 1 | NULL | NULL
11 | bolt | 1 | {1, 2} | north

-- A table can be its own source
statement
MERGE INTO stock t USING (SELECT region, size, qty, item, id + 1 AS id FROM stock WHERE id < 6) s ON t.id = s.id
WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *

query int, string
SELECT id, item FROM stock ORDER BY id
----
4 | cog
5 | cog
6 | cam
7 | NULL
11 | bolt

error MERGE_CARDINALITY_VIOLATION
MERGE INTO stock t USING VALUES 4, 4 AS s(id) ON t.id = s.id WHEN MATCHED THEN UPDATE SET qty = 0

-- Two matches are harmless where no clause tells them apart
statement
MERGE INTO stock t USING VALUES 4, 4 AS s(id) ON t.id = s.id WHEN MATCHED THEN DELETE

statement
MERGE INTO stock t USING VALUES 5, 5, 6, 7 AS s(id) ON t.id = s.id WHEN NOT MATCHED BY SOURCE THEN DELETE

statement
UPDATE stock t SET qty = (SELECT count(*) FROM stock WHERE id < t.id) WHERE EXISTS (SELECT 1 FROM range(7) r WHERE r.id = t.id)

error NOT_NULL_ASSERT_VIOLATION
UPDATE stock SET id = nullif(id, 6)

error EXCEED_LIMIT_LENGTH
UPDATE stock SET item = item || 'wheel'

error INCOMPATIBLE_DATA_FOR_TABLE
UPDATE stock SET qty = 'many' WHERE false

error UNRESOLVED_COLUMN
UPDATE stock SET weight = 1

error DATATYPE_MISMATCH
UPDATE stock SET size = NULL, size.w = 1

error DATATYPE_MISMATCH
UPDATE stock SET qty = row_number() OVER (ORDER BY id)

error INVALID_NON_DETERMINISTIC_EXPRESSIONS
DELETE FROM stock WHERE rand() < 0.5

error AMBIGUOUS_REFERENCE
MERGE INTO stock USING range(9) s ON id = 1 WHEN MATCHED THEN DELETE

error NON_LAST_MATCHED_CLAUSE_OMIT_CONDITION
MERGE INTO stock USING range(9) s ON true WHEN MATCHED THEN DELETE WHEN MATCHED THEN DELETE

error PARSE_SYNTAX_ERROR
MERGE INTO stock USING range(9) s ON true WHEN NOT MATCHED THEN DELETE

query int, int
SELECT id, qty FROM stock ORDER BY id
----
5 | 0
6 | 1
7 | 1

statement
DELETE FROM stock

query bigint
SELECT count(*) FROM stock
----
0

statement
DROP TABLE stock
