-- Answers: Glint's own. Spark's SQL takes no VARIANT in CSV, and fails on some of these in other ways.

statement
INSERT OVERWRITE DIRECTORY '${temp}/json' USING text SELECT explode(array('{"a":1}', '[1,{"b":2}]', '"x"', 'null', '{bad', '{"a":1,"a":2}'))

statement
CREATE TEMP VIEW whole (v VARIANT, _corrupt_record STRING) USING json OPTIONS (path '${temp}/json', singleVariantColumn 'v')

query variant, string
SELECT * FROM whole
----
{"a":1} | NULL
[1,{"b":2}] | NULL
"x" | NULL
null | NULL
NULL | {bad
NULL | {"a":1,"a":2}

statement
CREATE TEMP VIEW inferred USING json OPTIONS (path '${temp}/json', singleVariantColumn 'doc')

query variant, bigint
SELECT doc:a, count(*) OVER () FROM inferred
----
1 | 6
NULL | 6
NULL | 6
NULL | 6
NULL | 6
NULL | 6

error INVALID_SINGLE_VARIANT_COLUMN
CREATE TEMP VIEW other (w VARIANT) USING json OPTIONS (path '${temp}/json', singleVariantColumn 'v')

statement
INSERT OVERWRITE DIRECTORY '${temp}/csv' USING text SELECT /*+ COALESCE(1) */ explode(array('x,y,z', '1,2020-01-02,', 'abc,1.50,true'))

statement
CREATE TEMP VIEW records USING csv OPTIONS (path '${temp}/csv', singleVariantColumn 'v', header 'true')

query variant, string
SELECT v, schema_of_variant(v) FROM records
----
{"x":1,"y":"2020-01-02","z":null} | OBJECT<x: BIGINT, y: DATE, z: VOID>
{"x":"abc","y":1.5,"z":true} | OBJECT<x: STRING, y: DECIMAL(2,1), z: BOOLEAN>

statement
CREATE TEMP VIEW fields (a VARIANT, b VARIANT, c VARIANT) USING csv OPTIONS (path '${temp}/csv', header 'true')

query variant, variant, variant
SELECT * FROM fields
----
1 | "2020-01-02" | null
"abc" | 1.5 | true

statement
CREATE TABLE events USING parquet AS SELECT id, if(id % 4 = 0, NULL, parse_json(concat('{"k":', id % 3, ',"p":', id, if(id % 2 = 0, '.5', ''), ',"l":[', id, ']}'))) AS v,
  time_from_seconds(id * 600) AS t FROM range(0, 40, 1, 2)

query int, decimal(19,1), string, string, time(6)
SELECT v:k::INT, sum(v:p::DECIMAL(9, 1)), max(v:l[0]::STRING), schema_of_variant_agg(v),
  min(t) FROM events GROUP BY 1
----
NULL | NULL | NULL | VOID | 00:00:00
1 | 200.5 | 7 | OBJECT<k: BIGINT, l: ARRAY<BIGINT>, p: DECIMAL(21,1)> | 00:10:00
2 | 202.0 | 5 | OBJECT<k: BIGINT, l: ARRAY<BIGINT>, p: DECIMAL(21,1)> | 00:20:00
0 | 202.5 | 9 | OBJECT<k: BIGINT, l: ARRAY<BIGINT>, p: DECIMAL(21,1)> | 00:30:00

query bigint, string, variant
SELECT id, key, value FROM events, LATERAL variant_explode(v) WHERE t BETWEEN TIME '00:10' AND '00:20' AND v IS NOT NULL
----
1 | k | 1
1 | l | [1]
1 | p | 1
2 | k | 2
2 | l | [2]
2 | p | 2.5

statement
INSERT OVERWRITE DIRECTORY '${temp}/nested' USING parquet SELECT id, map('m', v) AS m,
  array(v, NULL) AS l, named_struct('v', v) AS s FROM events

query map<string,variant>, array<variant>, variant
SELECT m, l, s.v:p FROM parquet.`${temp}/nested` WHERE id IN (4, 38)
----
{m -> NULL} | [NULL, NULL] | NULL
{m -> {"k":2,"l":[38],"p":38.5}} | [{"k":2,"l":[38],"p":38.5}, NULL] | 38.5

statement
CREATE TABLE shifts USING parquet PARTITIONED BY (t) AS SELECT id, t FROM events WHERE id < 3

query bigint, time(6)
SELECT * FROM shifts WHERE t > TIME '00:05'
----
1 | 00:10:00
2 | 00:20:00

error INVALID_PARTITION_COLUMN_DATA_TYPE
CREATE TABLE by_variant USING parquet PARTITIONED BY (v) AS SELECT id, v FROM events

error GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE
SELECT count(DISTINCT v) FROM events

query string, variant, variant, struct<t:time(2)>
SELECT format_string('%s', v), v:l:[0], TIME '01:02:03.5'::VARIANT, from_json('{"t": "01:02:03.456"}', 't TIME(2)') FROM events WHERE id = 1
----
{"k":1,"l":[1],"p":1} | 1 | "01:02:03.5" | {01:02:03.45}

error LIMIT_EXCEEDED
SELECT try_parse_json(repeat('[', 501) || repeat(']', 501))

error CANNOT_PARSE_TIME
SELECT to_time('x')
