-- Answers: Spark 4.3

statement
INSERT OVERWRITE DIRECTORY '${temp}/times' USING text SELECT '2020-01-01 01:00:00,2020-01-01 01:00:00Z'

statement
SET spark.sql.timestampType=TIMESTAMP_NTZ

query string
SELECT typeof(from_json('{}', 'a TIMESTAMP, b TIMESTAMP_LTZ'))
----
struct<a:timestamp_ntz,b:timestamp>

-- Text that names a zone is still an instant
query string, string
SELECT schema_of_csv('2020-01-01 00:00:00,2020-01-01 00:00:00Z'),
  schema_of_json('{"a": "2020-01-01 00:00:00", "b": ["2020-01-01 00:00:00", "2020-01-01T00:00:00Z"]}', map('inferTimestamp', 'true'))
----
STRUCT<_c0: TIMESTAMP_NTZ, _c1: TIMESTAMP> | STRUCT<a: TIMESTAMP_NTZ, b: ARRAY<TIMESTAMP>>

statement
CREATE TEMPORARY VIEW times USING csv OPTIONS (path '${temp}/times', inferSchema true)

query timestamp_ntz, timestamp
SELECT * FROM times
----
2020-01-01 01:00:00 | 2020-01-01 01:00:00
