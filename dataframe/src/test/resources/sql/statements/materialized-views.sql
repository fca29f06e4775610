-- Answers: Glint's own. Spark has materialized views only in its pipelines.

statement
CREATE TABLE sales (shop INT, item STRING, amount DECIMAL(9, 2))

statement
INSERT INTO sales VALUES (1, 'a', 1.00), (1, 'b', 2.50), (2, 'a', NULL), (NULL, 'c', 4.00)

statement
CREATE MATERIALIZED VIEW totals (shop, mean COMMENT 'per sale') COMMENT 'by shop' TBLPROPERTIES ('owner' = 'me')
AS SELECT shop, avg(amount) FROM sales GROUP BY shop

-- It shows its own columns, and none of those that it keeps for coarser groups
query int, decimal(13,6)
columns shop | mean
SELECT * FROM totals
----
1 | 1.750000
2 | NULL
NULL | 4.000000

query string, string, string
DESCRIBE EXTENDED totals
----
shop | int | NULL
mean | decimal(13,6) | per sale
(empty) | (empty) | (empty)
# Detailed Table Information | (empty) | (empty)
Catalog | spark_catalog | (empty)
Database | default | (empty)
Table | totals | (empty)
Type | MATERIALIZED_VIEW | (empty)
State | FRESH | (empty)
Comment | by shop | (empty)
View Text | SELECT shop, avg(amount) FROM sales GROUP BY shop | (empty)
View Catalog and Namespace | spark_catalog.default | (empty)
Table Properties | [owner=me] | (empty)

query string, string, string, string
columns namespace | viewName | state | reason
SHOW MATERIALIZED VIEWS
----
default | totals | FRESH | NULL

query string, string, boolean
SHOW VIEWS
----
default | totals | false

error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE MATERIALIZED VIEW totals AS SELECT 1

statement
CREATE MATERIALIZED VIEW IF NOT EXISTS totals AS SELECT 1 / 0

-- A stale view keeps its rows, and a query of the table sees the new ones
statement
INSERT INTO sales VALUES (2, 'b', 8.00)

query string, string, string, string
SHOW MATERIALIZED VIEWS IN default LIKE 'tot*'
----
default | totals | STALE | Its tables or files have changed.

query decimal(13,6), decimal(13,6)
SELECT (SELECT mean FROM totals WHERE shop = 2), avg(amount) FROM sales WHERE shop = 2 GROUP BY shop
----
NULL | 8.000000

statement
CACHE TABLE totals

statement
REFRESH MATERIALIZED VIEW totals

query decimal(13,6)
SELECT mean FROM totals WHERE shop = 2
----
8.000000

-- Nothing else writes it, or takes its place
error UNSUPPORTED_FEATURE.MATERIALIZED_VIEW_OPERATION
INSERT INTO totals VALUES (1, 1)

error UNSUPPORTED_FEATURE.MATERIALIZED_VIEW_OPERATION
INSERT OVERWRITE totals VALUES (1, 1)

error UNSUPPORTED_FEATURE.MATERIALIZED_VIEW_OPERATION
TRUNCATE TABLE totals

error UNSUPPORTED_FEATURE.MATERIALIZED_VIEW_OPERATION
CREATE OR REPLACE TABLE totals AS SELECT 1 AS n

error UNSUPPORTED_FEATURE.MATERIALIZED_VIEW_OPERATION
CREATE OR REPLACE VIEW totals AS SELECT 1 AS n

error UNSUPPORTED_FEATURE.MATERIALIZED_VIEW_OPERATION
ALTER VIEW totals AS SELECT 1 AS n

error WRONG_COMMAND_FOR_OBJECT_TYPE
CREATE OR REPLACE MATERIALIZED VIEW sales AS SELECT 1 AS n

error WRONG_COMMAND_FOR_OBJECT_TYPE
REFRESH MATERIALIZED VIEW sales

error WRONG_COMMAND_FOR_OBJECT_TYPE
DROP MATERIALIZED VIEW IF EXISTS sales

error RECURSIVE_VIEW
CREATE OR REPLACE MATERIALIZED VIEW totals AS SELECT * FROM totals

statement
CREATE TEMPORARY VIEW passing AS SELECT 1 AS n

error INVALID_TEMP_OBJ_REFERENCE
CREATE MATERIALIZED VIEW of_passing AS SELECT * FROM passing

statement
CREATE TABLE copy LIKE totals

query string
SHOW COLUMNS IN copy
----
shop
mean

-- A query that fails leaves no view, and a refresh that fails leaves the rows
error DIVIDE_BY_ZERO
CREATE MATERIALIZED VIEW failing AS SELECT 1 / (shop - 1) AS q FROM sales

statement
CREATE MATERIALIZED VIEW failing AS SELECT max(6 div (shop - 3)) AS q FROM sales

statement
INSERT INTO sales VALUES (3, 'a', 1.00)

error DIVIDE_BY_ZERO
REFRESH MATERIALIZED VIEW failing

query bigint
TABLE failing
----
-3

-- An aggregate that the view does not show is not computed
statement
CREATE OR REPLACE MATERIALIZED VIEW failing AS
SELECT shop FROM (SELECT shop, sum(1 / (shop - 3)) AS q FROM sales GROUP BY shop)

statement
ALTER VIEW failing RENAME TO shops

statement
CREATE MATERIALIZED VIEW random AS SELECT shop, rand() AS r FROM sales

statement
CREATE MATERIALIZED VIEW recent AS SELECT count(*) AS n FROM sales WHERE shop < year(current_date())

statement
CREATE MATERIALIZED VIEW constant AS SELECT 1 AS materialized

statement
CREATE MATERIALIZED VIEW letters AS SELECT transform(array(shop), n -> n + 1) AS next FROM sales WHERE item IN ('a', 'b')

query string, string, string, string
SHOW MATERIALIZED VIEWS
----
default | constant | UNTRACKED | Its query reads no table or file.
default | letters | FRESH | NULL
default | random | UNTRACKED | Its query is not deterministic.
default | recent | UNTRACKED | Its query reads the clock.
default | shops | FRESH | NULL
default | totals | STALE | Its tables or files have changed.

-- It outlives its table
statement
DROP TABLE sales

query bigint
SELECT count(*) FROM shops
----
4

error TABLE_OR_VIEW_NOT_FOUND
REFRESH MATERIALIZED VIEW shops

statement
DROP MATERIALIZED VIEW shops

error TABLE_OR_VIEW_NOT_FOUND
DROP MATERIALIZED VIEW shops

statement
DROP MATERIALIZED VIEW IF EXISTS shops

statement
DROP VIEW random

statement
DROP TABLE recent

query string, string, string, string
SHOW MATERIALIZED VIEWS 'r*|shops'
----
