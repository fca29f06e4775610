-- Answers: Spark 4.3

statement
INSERT OVERWRITE DIRECTORY '${temp}/dates' USING text SELECT '2020-1-5 and more,5/1/2020 1:2:3.25'

statement
SET spark.sql.legacy.timeParserPolicy=LEGACY

statement
CREATE TEMPORARY VIEW loose (d DATE, t TIMESTAMP) USING csv
OPTIONS (path '${temp}/dates', dateFormat 'yyyy-MM-dd', timestampFormat 'dd/MM/yyyy HH:mm:ss.SS')

query date, timestamp
SELECT * FROM loose
----
2020-01-05 | 2020-01-05 01:02:03.25

statement
INSERT OVERWRITE DIRECTORY '${temp}/weeks' USING csv OPTIONS (dateFormat 'YYYY-ww u', timestampFormat 'ss.SSSSSS') SELECT * FROM loose

query string
SELECT * FROM text.`${temp}/weeks`
----
2020-02 7,03.250000

-- Fields roll over in an option's pattern, and text that does not fit it is read as by CAST
query struct<d:date>, struct<d:date>
SELECT from_json('{"d": "2020-13-45"}', 'd DATE', map('dateFormat', 'yyyy-MM-dd')), from_csv('2020-01-05', 'd DATE', map('dateFormat', 'dd/MM/yyyy'))
----
{2021-02-14} | {2020-01-05}

-- Neither holds for a function's pattern
query timestamp, timestamp
SELECT try_to_timestamp('2020-13-45', 'yyyy-MM-dd'), try_to_timestamp('2020-01-05', 'dd/MM/yyyy')
----
NULL | NULL
