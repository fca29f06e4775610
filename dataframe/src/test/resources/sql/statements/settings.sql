-- Answers: Spark 4.3

query string, string
columns key | value
SET spark.sql.ansi.enabled
----
spark.sql.ansi.enabled | true

query string, string
SET some.key
----
some.key | <undefined>

query string, string
SET TIME ZONE 'Asia/Tokyo'
----
spark.sql.session.timeZone | Asia/Tokyo

query string
SELECT CAST(timestamp_seconds(0) AS STRING)
----
1970-01-01 09:00:00

statement
RESET

query string
SELECT CAST(timestamp_seconds(0) AS STRING)
----
1970-01-01 00:00:00

error INVALID_CONF_VALUE
SET spark.sql.ansi.enabled = perhaps

error INVALID_CONF_VALUE
SET spark.sql.session.timeZone = Mars/Olympus

-- Unlike Spark: it knows nothing of Glint's keys
error INVALID_CONF_VALUE
SET glint.sql.bachSize = 5

-- Unlike Spark: it knows nothing of Glint's keys
error CANNOT_MODIFY_STATIC_CONFIG
SET glint.memory.limit = 1g

query string
SHOW FUNCTIONS LIKE 'last_d*'
----
last_day

error UNRESOLVED_ROUTINE
DESCRIBE FUNCTION nothing
