-- Answers: Spark 4.3

statement
CREATE TABLE numbers (k BIGINT, p STRING) USING parquet PARTITIONED BY (p) LOCATION '${temp}/two words'

statement
INSERT INTO numbers SELECT id * 10, 'a' FROM range(0, 8, 1, 1)

statement
CREATE TABLE lines USING csv LOCATION '${temp}/lines' AS SELECT 10 AS k

-- A row keeps its index though others are filtered out
query bigint, bigint
SELECT k, _metadata.row_index FROM numbers WHERE k IN (20, 70)
----
20 | 2
70 | 7

query string, boolean, boolean
SELECT DISTINCT regexp_extract(_metadata.file_path, '^file:/[^/].*/(.*/.*)/', 1), _metadata.file_name LIKE 'part-%.parquet', _metadata.file_modification_time > DATE '2020-01-01' FROM numbers
----
two%20words/p=a | true | true

query bigint, bigint, bigint
SELECT _metadata.file_size, _metadata.file_block_start, _metadata.file_block_length FROM lines
----
3 | 0 | 3

-- No star gives it
query bigint, string, bigint, string
SELECT *, n.* FROM numbers n WHERE n._metadata.row_index = 3
----
30 | a | 30 | a

-- Unlike Spark: it loses the column in a join with USING.
query bigint, bigint, bigint
SELECT k, n._metadata.row_index, l._metadata.file_size FROM numbers n LEFT JOIN lines l USING (k) WHERE k < 20
----
0 | 0 | NULL
10 | 1 | 3

query bigint
SELECT k FROM (SELECT k FROM numbers) ORDER BY _metadata.row_index DESC LIMIT 2
----
70
60

query bigint, bigint
SELECT count(*), max(_metadata.row_index) FROM numbers GROUP BY _metadata.file_name
----
8 | 7

error FIELD_NOT_FOUND
SELECT _metadata.row_index FROM lines

error AMBIGUOUS_REFERENCE
SELECT _metadata FROM numbers, lines

error UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT _metadata FROM range(1)

query int
SELECT _metadata FROM (SELECT 7 AS _metadata FROM lines)
----
7
