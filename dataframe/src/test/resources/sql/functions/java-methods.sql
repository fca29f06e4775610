-- Answers: Spark 4.3

query string, string, string
SELECT reflect('java.lang.Math', 'max', n, 2), java_method('java.lang.String', 'valueOf', true), try_reflect('java.lang.Integer', 'parseInt', 'x') FROM VALUES (3) t(n)
----
3 | true | NULL

error DATATYPE_MISMATCH.UNEXPECTED_STATIC_METHOD
SELECT reflect('java.lang.Integer', 'nope', 'x')

-- Unlike Spark: its error has no condition
error FAILED_EXECUTE_UDF
SELECT reflect('java.lang.Integer', 'parseInt', 'x')

-- Unlike Spark: it calls any class
error DATATYPE_MISMATCH.UNEXPECTED_CLASS_TYPE
SELECT try_reflect('java.lang.System', 'lineSeparator')

-- Unlike Spark: it lets a query read system properties
error DATATYPE_MISMATCH.UNEXPECTED_CLASS_TYPE
SELECT reflect('java.lang.Integer', 'getInteger', 'a')

query string, boolean
SELECT * FROM sql_keywords() WHERE keyword = 'SELECT'
----
SELECT | false

query string
SELECT to_json(variant_strip_nulls(v => variant_set(v => parse_json('{"b": null}'), path => '$.a', val => 1)))
----
{"a":1}
