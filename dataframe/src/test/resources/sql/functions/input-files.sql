-- Answers: Spark 4.3

statement
CREATE TABLE parts (k INT, p STRING) USING csv PARTITIONED BY (p) LOCATION '${temp}/two words'

statement
INSERT INTO parts VALUES (1, 'a'), (22, 'b')

statement
CREATE TABLE others USING parquet LOCATION '${temp}/others' AS SELECT 1 AS k

statement
INSERT OVERWRITE DIRECTORY '${temp}/lines' USING json SELECT 1 AS k

query int, string, bigint, bigint
SELECT k, regexp_extract(input_file_name(), '^file:///.*/(.*/.*)/', 1), input_file_block_start(), input_file_block_length() FROM parts
----
1 | two%20words/p=a | 0 | 2
22 | two%20words/p=b | 0 | 3

query string, bigint, bigint
SELECT input_file_name(), input_file_block_start(), input_file_block_length() FROM range(1)
----
(empty) | -1 | -1

query int
SELECT * FROM (SELECT k + 1 FROM parts WHERE k > 0) WHERE input_file_name() LIKE '%p=b%'
----
23

query string, bigint
SELECT right(input_file_name(), 4), count(*) FROM parts GROUP BY input_file_name()
----
.csv | 1
.csv | 1

query string
WITH mixed AS (SELECT k FROM others UNION ALL SELECT k FROM json.`${temp}/lines` UNION ALL SELECT 1)
SELECT substring_index(input_file_name(), '.', -1) FROM mixed
----
parquet
json
(empty)

query bigint, string
SELECT id, right(input_file_name(), 7) FROM others JOIN range(3) ON id = k
----
1 | parquet

query string
SELECT input_file_name() FROM (SELECT k FROM parts GROUP BY k)
----
(empty)
(empty)

error MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION
SELECT input_file_name() FROM parts JOIN others USING (k)

-- Unlike Spark: its condition is INVALID_NON_DETERMINISTIC_EXPRESSIONS
error UNSUPPORTED_FEATURE
SELECT k FROM parts JOIN range(3) ON id = length(input_file_name()) + k
