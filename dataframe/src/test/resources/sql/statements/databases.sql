-- Answers: Spark 4.3

statement
CREATE DATABASE shop COMMENT 'for sale'

statement
CREATE TABLE shop.items AS SELECT 1 AS id

statement
USE shop

statement
CREATE VIEW default.items_view AS SELECT * FROM items

query string, int
SELECT current_database(), id FROM items
----
shop | 1

query string
columns namespace
SHOW DATABASES LIKE 's*|none'
----
shop

query string, string, boolean
columns namespace | tableName | isTemporary
SHOW TABLES
----
shop | items | false

statement
USE default

error TABLE_OR_VIEW_NOT_FOUND
SELECT * FROM items

-- A view looks names up in the database that was current when it was made
query int
SELECT * FROM items_view
----
1

error SCHEMA_ALREADY_EXISTS
CREATE DATABASE SHOP

error SCHEMA_NOT_EMPTY
DROP DATABASE shop

statement
DROP DATABASE shop CASCADE

error SCHEMA_NOT_FOUND
USE shop

error SCHEMA_NOT_FOUND
CREATE TABLE shop.items (id INT)

error UNSUPPORTED_FEATURE
DROP DATABASE default
