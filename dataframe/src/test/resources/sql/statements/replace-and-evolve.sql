-- Answers: Glint's own. Spark's Parquet tables have neither REPLACE WHERE nor MERGE.

statement
CREATE TABLE daily (n INT, day INT) PARTITIONED BY (day)

statement
INSERT INTO daily VALUES (1, 1), (2, 1), (NULL, 1), (3, 2), (4, 3)

statement
INSERT INTO daily REPLACE WHERE day = 2 VALUES (30, 2)

-- A row for which the condition is NULL stays
statement
INSERT INTO daily REPLACE WHERE n % 2 = 0 AND n < 10 SELECT n * 100, day FROM daily WHERE n = 2

statement
INSERT INTO daily BY NAME REPLACE WHERE n < 0 SELECT 5 AS day, 5 AS n

query int, int
SELECT * FROM daily ORDER BY n
----
NULL | 1
1 | 1
5 | 5
30 | 2
200 | 1

error DIVIDE_BY_ZERO
INSERT INTO daily REPLACE WHERE n > 0 SELECT 1 DIV (day - 5), day FROM daily

query bigint
SELECT count(*) FROM daily
----
5

statement
CREATE TABLE people (id INT, home STRUCT<city: STRING>, age INT DEFAULT 1)

statement
INSERT INTO people VALUES (1, struct('Oslo'), 30), (2, struct('Bern'), 40)

statement
CREATE TEMPORARY VIEW news AS SELECT * FROM VALUES (2L, named_struct('zip', 9, 'city', 'Riga'), 'x'), (3L, NULL, 'y') v(id, home, tag)

-- A failure takes the new columns back
error DIVIDE_BY_ZERO
MERGE WITH SCHEMA EVOLUTION INTO people t USING news s ON t.id = s.id WHEN MATCHED THEN UPDATE SET tag = s.tag, age = 1 DIV (s.id - 2)

query string
SHOW COLUMNS IN people
----
id
home
age

statement
MERGE WITH SCHEMA EVOLUTION INTO people t USING news s ON t.id = s.id WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *

query bigint, string, int, int, string
SELECT id, home.city, home.zip, age, tag FROM people ORDER BY id
----
1 | Oslo | NULL | 30 | NULL
2 | Riga | 9 | 40 | x
3 | NULL | NULL | 1 | y
