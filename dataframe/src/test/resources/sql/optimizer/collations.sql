-- Answers: Glint's own. Spark has no collated partition columns, and merges spellings in some of these plans.

statement
CREATE TABLE visits (n INT, city STRING COLLATE UTF8_LCASE) PARTITIONED BY (city)

statement
INSERT INTO visits VALUES (1, 'Oslo'), (2, 'OSLO'), (3, 'Oslo'), (4, 'bergen'), (5, 'oslo'), (6, NULL)

-- Each spelling is a partition of its own, and all of them are found
query int, string collate UTF8_LCASE
SELECT * FROM visits WHERE city = 'oSLO' ORDER BY n
----
1 | Oslo
2 | OSLO
3 | Oslo
5 | oslo

query bigint, bigint, string collate UTF8_LCASE
SELECT count(DISTINCT city), count(DISTINCT city COLLATE UTF8_BINARY), min(city) FROM visits
----
2 | 4 | bergen

query string collate UTF8_LCASE
SELECT min(city) FROM visits
----
bergen

query bigint
SELECT count(*) FROM visits GROUP BY city ORDER BY 1
----
1
1
4

query bigint
SELECT sum(n) FROM visits JOIN VALUES ('OsLo' COLLATE UTF8_LCASE) AS wanted(city) USING (city)
----
11

-- A group is kept or dropped whole, whichever spelling stands for it
query bigint
SELECT n FROM (SELECT city, count(*) AS n FROM visits GROUP BY city) WHERE city COLLATE UTF8_BINARY IN ('Oslo', 'OSLO', 'oslo')
----
4

query bigint
SELECT count(*) FROM (SELECT city, count(*) AS n FROM visits GROUP BY city) WHERE city COLLATE UTF8_BINARY = 'Oslo' AND n < 4
----
0

-- A subquery sees the spelling of each outer row
query int, bigint
SELECT n, (SELECT count(*) FROM visits i WHERE i.city COLLATE UTF8_BINARY < o.city) FROM visits o ORDER BY n
----
1 | 1
2 | 0
3 | 1
4 | 3
5 | 4
6 | 0

-- So does a query that a materialized view could answer
statement
CREATE MATERIALIZED VIEW by_city AS SELECT city, count(*) AS n FROM visits GROUP BY city

query bigint, bigint
SELECT (SELECT count(*) FROM visits WHERE city COLLATE UTF8_BINARY = 'OSLO'), (SELECT count(*) FROM visits WHERE city = 'OSLO')
----
1 | 4

statement
DROP MATERIALIZED VIEW by_city

statement
UPDATE visits SET n = n + 10 WHERE city = 'BERGEN'

statement
DELETE FROM visits WHERE city = 'osLO'

query int, string collate UTF8_LCASE
SELECT * FROM visits ORDER BY n
----
6 | NULL
14 | bergen

statement
DROP TABLE visits

-- Tables and views take their database's collation
statement
CREATE DATABASE lenient DEFAULT COLLATION UTF8_LCASE

statement
CREATE TABLE lenient.names (name STRING)

statement
CREATE VIEW lenient.same AS SELECT 'a' = 'A' AS same

statement
ALTER DATABASE lenient DEFAULT COLLATION UTF8_BINARY_RTRIM

statement
CREATE TABLE lenient.later AS SELECT 'a' AS name

query string collate UTF8_LCASE, boolean, string collate UTF8_BINARY_RTRIM
SELECT names.name, same, later.name FROM lenient.same CROSS JOIN lenient.later LEFT JOIN lenient.names
----
NULL | true | a

statement
DROP DATABASE lenient CASCADE

query string, string, string
SELECT name, case_sensitivity, pad_attribute FROM collations() WHERE icu_version IS NULL ORDER BY name
----
UTF8_BINARY | CASE_SENSITIVE | NO_PAD
UTF8_BINARY_RTRIM | CASE_SENSITIVE | RTRIM
UTF8_LCASE | CASE_INSENSITIVE | NO_PAD
UTF8_LCASE_RTRIM | CASE_INSENSITIVE | RTRIM
