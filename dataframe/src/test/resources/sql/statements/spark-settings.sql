-- Answers: Spark 4.3

-- A setting that is not set has Spark's default
query string, string
SET spark.sql.autoBroadcastJoinThreshold
----
spark.sql.autoBroadcastJoinThreshold | 10MB

-- One that would change a result is honoured, or refused unless it has its default
-- Unlike Spark: it has built this setting
error UNSUPPORTED_FEATURE.SETTING
SET spark.sql.preserveCharVarcharTypeInfo = true

-- Unlike Spark: it has built this setting
error UNSUPPORTED_FEATURE.SETTING
SET spark.sql.legacy.nullInEmptyListBehavior = true

statement
SET spark.sql.preserveCharVarcharTypeInfo = FALSE

statement
SET spark.sql.adaptive.enabled = false

error INVALID_CONF_VALUE
SET spark.sql.mapKeyDedupPolicy = LAST

error CANNOT_MODIFY_STATIC_CONFIG
SET spark.sql.catalogImplementation = hive

query bigint
SELECT count(*) FROM (SELECT 1 UNION SELECT 2 INTERSECT SELECT 2)
----
2

statement
SET spark.sql.legacy.setopsPrecedence.enabled = true

query int
SELECT 1 UNION SELECT 2 INTERSECT SELECT 2
----
2

statement
SET spark.sql.legacy.statisticalAggregate = true

query double, double, double, double, double, double
SELECT stddev(x), var_pop(x), skewness(x), kurtosis(x), corr(x, x), covar_samp(x, x) FROM VALUES (1) t(x)
----
NaN | 0.0 | NaN | NaN | NaN | NaN

query double, double
SELECT stddev(x), corr(x, x) FROM VALUES (1) t(x) WHERE x > 1
----
NULL | NULL

-- Variables are replaced in the text, inside quotes too
statement
SET year = 2024

statement
SET hivevar:day = ${year}-02-29

query int, string, string, string, string
SELECT ${year} + 1, '${day}', '${spark:year}', '[${unset}]', '${other:year} ${ year}'
----
2025 | 2024-02-29 | 2024 | [] | ${other:year} ${ year}

-- A view keeps the value of its time
statement
CREATE VIEW fixed AS SELECT ${year} AS y, '$' '{year}' AS t

statement
SET year = 1999

query int, string
SELECT * FROM fixed
----
2024 | ${year}

statement
SET spark.sql.variable.substitute = false

statement
SET itself = a${itself}

query string
SELECT '${year}'
----
${year}

statement
RESET spark.sql.variable.substitute

-- Unlike Spark: its error has no condition
error INVALID_CONF_VALUE
SELECT '${itself}'
