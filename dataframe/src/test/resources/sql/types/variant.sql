-- Answers: Spark 4.3

statement
SET TIME ZONE 'America/Los_Angeles'

query variant
SELECT parse_json('{"b":1,"a":[1.50,-0.0,1e2,12345678901234567890,1.0e-3,"x\\n\\u00e9",null,true,100,0.000000001,1.000], "é":{}, "Z":[]}')
----
{"Z":[],"a":[1.5,0,100.0,12345678901234567890,0.001,"x\né",null,true,100,0.000000001,1],"b":1,"é":{}}

query string, string, variant
SELECT s, schema_of_variant(parse_json(s)), parse_json(s) FROM VALUES ('1'),
  ('1.0'), ('1.50'), ('0.001'), ('100.0'), ('1e2'), ('-0'), ('12345678901234567890'),
  ('123456789012345678901234567890123456789'), ('0.123456789012345678901234567890123456789'),
  ('1e999'), ('[]'), ('{}'), ('[1,1.5]'), ('[1,"a"]'), ('[1,1e0]'), ('[1.5,1e0]'),
  ('[null,1]'), ('[{"a":1},{"a":"x","b":null}]'), ('{"a b":1,"1":2,"x`":3}'),
  ('[[1],[2.5],[]]'), ('[{},[]]'), ('0.0'), ('10000000000000000000000') AS t(s)
----
1 | BIGINT | 1
1.0 | DECIMAL(1,0) | 1
1.50 | DECIMAL(2,1) | 1.5
0.001 | DECIMAL(3,3) | 0.001
100.0 | DECIMAL(3,0) | 100
1e2 | DOUBLE | 100.0
-0 | BIGINT | 0
12345678901234567890 | DECIMAL(20,0) | 12345678901234567890
123456789012345678901234567890123456789 | DOUBLE | 1.2345678901234568E38
0.123456789012345678901234567890123456789 | DOUBLE | 0.12345678901234568
1e999 | DOUBLE | "Infinity"
[] | ARRAY<VOID> | []
{} | OBJECT<> | {}
[1,1.5] | ARRAY<DECIMAL(21,1)> | [1,1.5]
[1,"a"] | ARRAY<VARIANT> | [1,"a"]
[1,1e0] | ARRAY<DOUBLE> | [1,1.0]
[1.5,1e0] | ARRAY<DOUBLE> | [1.5,1.0]
[null,1] | ARRAY<BIGINT> | [null,1]
[{"a":1},{"a":"x","b":null}] | ARRAY<OBJECT<a: VARIANT, b: VOID>> | [{"a":1},{"a":"x","b":null}]
{"a b":1,"1":2,"x`":3} | OBJECT<`1`: BIGINT, `a b`: BIGINT, `x```: BIGINT> | {"1":2,"a b":1,"x`":3}
[[1],[2.5],[]] | ARRAY<ARRAY<DECIMAL(21,1)>> | [[1],[2.5],[]]
[{},[]] | ARRAY<VARIANT> | [{},[]]
0.0 | DECIMAL(1,0) | 0
10000000000000000000000 | DECIMAL(23,0) | 10000000000000000000000

query string, variant
SELECT s, try_parse_json(s) FROM VALUES (''), (' '), ('1 2'), ('{"a":1} x'),
  ('{\'a\':1}'), ('NaN'), ('01'), ('{"a":1,"a":2}'), ('[1,]'), ('"\\ud800"'),
  ('"\\ud83d\\ude00"'), ('tru'), ('1x'), ('[1]]') AS t(s)
----
(empty) | NULL
  | NULL
1 2 | 1
{"a":1} x | {"a":1}
{'a':1} | NULL
NaN | NULL
01 | NULL
{"a":1,"a":2} | NULL
[1,] | NULL
"\ud800" | NULL
"\ud83d\ude00" | "😀"
tru | NULL
1x | NULL
[1]] | [1]

error MALFORMED_RECORD_IN_PARSING
SELECT parse_json('{"a":1,"a":2}')

error MALFORMED_RECORD_IN_PARSING
SELECT parse_json('{')

error MALFORMED_RECORD_IN_PARSING
SELECT parse_json('')

error DATATYPE_MISMATCH
SELECT parse_json(1)

error DATATYPE_MISMATCH
SELECT parse_json(parse_json('1'))

error DATATYPE_MISMATCH
SELECT parse_json('1') = parse_json('1')

error DATATYPE_MISMATCH
SELECT parse_json('1') IN (parse_json('1'))

error DATATYPE_MISMATCH
SELECT parse_json('1') = 1

error DATATYPE_MISMATCH
SELECT parse_json('1') = '1'

error DATATYPE_MISMATCH
SELECT parse_json('1') + 1

query string
SELECT upper(parse_json('"a"'))
----
A

query string
SELECT concat(parse_json('"a"'), 'b')
----
ab

error DATATYPE_MISMATCH
SELECT parse_json('1') v ORDER BY v

error GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE
SELECT parse_json('1') v GROUP BY v

error GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE
SELECT v, count(*) FROM (SELECT array(parse_json(id::string)) v FROM range(2)) GROUP BY v

error UNSUPPORTED_FEATURE
SELECT DISTINCT parse_json('1') v

error UNSUPPORTED_FEATURE
SELECT parse_json('1') v UNION SELECT parse_json('1')

error UNSUPPORTED_FEATURE
SELECT parse_json('1') v INTERSECT SELECT parse_json('1')

query variant
SELECT parse_json('1') v UNION ALL SELECT 'a'
----
1
"a"

error DATATYPE_MISMATCH
SELECT max(parse_json(id::string)) FROM range(2)

error EXPRESSION_TYPE_IS_NOT_ORDERABLE
SELECT count(*) OVER (PARTITION BY parse_json(id::string)) FROM range(2)

error UNSUPPORTED_FEATURE
SELECT * FROM (SELECT parse_json(id::string) v FROM range(2)) DISTRIBUTE BY v

error DATATYPE_MISMATCH
SELECT hash(parse_json('1'))

error DATATYPE_MISMATCH
SELECT map(parse_json('1'), 1)

error DATATYPE_MISMATCH
SELECT array_distinct(array(parse_json('1')))

error DATATYPE_MISMATCH
SELECT coalesce(parse_json('1'), 1)

query variant
SELECT coalesce(parse_json('1'), '1')
----
1

query variant, string, string
SELECT coalesce(NULL, parse_json('1')), array(parse_json('"a"'), NULL)::string,
  struct(parse_json('{"a":"b"}'))::string
----
1 | ["a", null] | {{"a":"b"}}

query variant, variant, variant, variant, variant, variant, variant, variant, variant, variant, variant, variant, variant, variant, variant
SELECT 1::variant, 1.50::variant, 1.5F::variant, 1e20::variant, 'a'::variant,
  true::variant, X'0102'::variant, DATE'2020-01-02'::variant, TIMESTAMP'2020-01-02 03:04:05.6'::variant,
  TIMESTAMP_NTZ'2020-01-02 03:04:05'::variant, array(1, NULL)::variant,
  NULL::variant, double('NaN')::variant, float('-inf')::variant, 100::decimal(5,0)::variant
----
1 | 1.5 | 1.5 | 1.0E20 | "a" | true | "AQI=" | "2020-01-02" | "2020-01-02 11:04:05.6+00:00" | "2020-01-02 03:04:05" | [1,null] | NULL | "NaN" | "-Infinity" | 100

query string, string, string, string, string, string, string, string, string
SELECT schema_of_variant(1Y::variant), schema_of_variant(1.50::variant),
  schema_of_variant(1.5F::variant), schema_of_variant(X'01'::variant), schema_of_variant(array(DATE'2020-01-02'::variant, TIMESTAMP'2020-01-02'::variant)::variant),
  schema_of_variant(TIMESTAMP_NTZ'2020-01-02'::variant), schema_of_variant(array(1.5F::variant, 1::variant)::variant),
  schema_of_variant(100::decimal(5,0)::variant), schema_of_variant(NULL)
----
BIGINT | DECIMAL(2,1) | FLOAT | BINARY | ARRAY<TIMESTAMP> | TIMESTAMP_NTZ | ARRAY<FLOAT> | DECIMAL(3,0) | NULL

error DATATYPE_MISMATCH
SELECT named_struct('a', 1)::variant

error DATATYPE_MISMATCH
SELECT map('a', 1)::variant

error DATATYPE_MISMATCH
SELECT (INTERVAL 1 DAY)::variant

error DATATYPE_MISMATCH
SELECT to_variant_object(1)

error DATATYPE_MISMATCH
SELECT to_variant_object(map(1, 1))

error DATATYPE_MISMATCH
SELECT to_variant_object(named_struct('b', NULL, 'a', map('k', parse_json('{"z":1}')))), to_variant_object(array(1))

error VARIANT_DUPLICATE_KEY
SELECT to_variant_object(named_struct('a', 1, 'a', 2))

error DATATYPE_MISMATCH
SELECT to_variant_object(NULL)

query variant, boolean, tinyint, bigint, float, double, decimal(12,1), string, string, date, timestamp, timestamp_ntz
SELECT v, try_cast(v AS boolean) b, try_cast(v AS tinyint) y, try_cast(v AS bigint) l,
  try_cast(v AS float) f, try_cast(v AS double) d, try_cast(v AS decimal(12,1)) m,
  try_cast(v AS string) s, hex(try_cast(v AS binary)) x, try_cast(v AS date) dt,
  try_cast(v AS timestamp) ts, try_cast(v AS timestamp_ntz) n FROM (SELECT explode(array(parse_json('null'), true::variant, 1::variant, 300::variant, 9223372036854775807::variant, 1.50::variant, 2.75D::variant, 1e30::variant, 0.1F::variant, 99999999999999999999.5::variant, parse_json('0.00000001'), '1'::variant, ' 1.5'::variant, 'true'::variant, '2020-01-02'::variant, X'31'::variant, DATE'2020-01-02'::variant, TIMESTAMP'2020-01-02 03:04:05.6'::variant, TIMESTAMP_NTZ'2020-01-02 03:04:05'::variant, parse_json('[1,"a"]'), parse_json('{"a":1}'))) v)
----
null | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
true | true | 1 | 1 | 1.0 | 1.0 | 1.0 | true | NULL | NULL | NULL | NULL
1 | true | 1 | 1 | 1.0 | 1.0 | 1.0 | 1 | NULL | NULL | 1969-12-31 16:00:01 | NULL
300 | true | NULL | 300 | 300.0 | 300.0 | 300.0 | 300 | NULL | NULL | 1969-12-31 16:05:00 | NULL
9223372036854775807 | true | NULL | 9223372036854775807 | 9.223372E18 | 9.223372036854776E18 | NULL | 9223372036854775807 | NULL | NULL | NULL | NULL
1.5 | true | 1 | 1 | 1.5 | 1.5 | 1.5 | 1.5 | NULL | NULL | 1969-12-31 16:00:01.5 | NULL
2.75 | true | 2 | 2 | 2.75 | 2.75 | 2.8 | 2.75 | NULL | NULL | 1969-12-31 16:00:02.75 | NULL
1.0E30 | true | NULL | NULL | 1.0E30 | 1.0E30 | NULL | 1.0E30 | NULL | NULL | NULL | NULL
0.1 | true | 0 | 0 | 0.1 | 0.10000000149011612 | 0.1 | 0.1 | NULL | NULL | 1969-12-31 16:00:00.1 | NULL
99999999999999999999.5 | true | NULL | NULL | 1.0E20 | 1.0E20 | NULL | 99999999999999999999.5 | NULL | NULL | NULL | NULL
0.00000001 | true | 0 | 0 | 1.0E-8 | 1.0E-8 | 0.0 | 0.00000001 | NULL | NULL | 1969-12-31 16:00:00 | NULL
"1" | true | 1 | 1 | 1.0 | 1.0 | 1.0 | 1 | 31 | NULL | NULL | NULL
" 1.5" | NULL | NULL | NULL | 1.5 | 1.5 | 1.5 |  1.5 | 20312E35 | NULL | NULL | NULL
"true" | true | NULL | NULL | NULL | NULL | NULL | true | 74727565 | NULL | NULL | NULL
"2020-01-02" | NULL | NULL | NULL | NULL | NULL | NULL | 2020-01-02 | 323032302D30312D3032 | 2020-01-02 | 2020-01-02 00:00:00 | 2020-01-02 00:00:00
"MQ==" | NULL | NULL | NULL | NULL | NULL | NULL | 1 | 31 | NULL | NULL | NULL
"2020-01-02" | NULL | NULL | NULL | NULL | NULL | NULL | 2020-01-02 | NULL | 2020-01-02 | 2020-01-02 00:00:00 | 2020-01-02 00:00:00
"2020-01-02 11:04:05.6+00:00" | NULL | NULL | 1577963045 | 1.57796301E9 | 1.5779630456E9 | 1577963045.6 | 2020-01-02 03:04:05.6 | NULL | 2020-01-02 | 2020-01-02 03:04:05.6 | 2020-01-02 03:04:05.6
"2020-01-02 03:04:05" | NULL | NULL | NULL | NULL | NULL | NULL | 2020-01-02 03:04:05 | NULL | 2020-01-02 | 2020-01-02 03:04:05 | 2020-01-02 03:04:05
[1,"a"] | NULL | NULL | NULL | NULL | NULL | NULL | [1,"a"] | NULL | NULL | NULL | NULL
{"a":1} | NULL | NULL | NULL | NULL | NULL | NULL | {"a":1} | NULL | NULL | NULL | NULL

error INVALID_VARIANT_CAST
SELECT parse_json('"a"')::int

query array<int>, map<string,int>, struct<a:string,b:string,c:variant>, array<variant>, struct<a:variant>
SELECT parse_json('[1,"2",null]')::array<int>, parse_json('{"a":1,"b":"2"}')::map<string,
 int>, parse_json('{"a":1,"B":"x"}')::struct<a:string,b:string,c:variant>,
  parse_json('[null,{"a":1}]')::array<variant>, parse_json('{"a":null}')::struct<a:variant>
----
[1, 2, NULL] | {a -> 1, b -> 2} | {1, NULL, NULL} | [null, {"a":1}] | {null}

query array<int>, struct<a:int,b:int>, array<int>, struct<a:int>
SELECT try_cast(parse_json('[1,"a"]') AS array<int>), try_cast(parse_json('{"a":"x","b":1}') AS struct<a:int,b:int>),
  try_cast(parse_json('1') AS array<int>), try_cast(parse_json('[1]') AS struct<a:int>)
----
[1, NULL] | {NULL, 1} | NULL | NULL

error INVALID_VARIANT_CAST
SELECT parse_json('[1,"a"]')::array<int>

error DATATYPE_MISMATCH
SELECT parse_json('{"1":1}')::map<int,int>

error DATATYPE_MISMATCH
SELECT parse_json('1')::interval day

error DATATYPE_MISMATCH
SELECT variant_get(parse_json('1'), '$', 'interval day')

error UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING
SELECT variant_get(parse_json('"abc"'), '$', 'varchar(2)')

query struct<a:int>
SELECT variant_get(parse_json('{"a":1}'), '$', 'a int')
----
{1}

error INVALID_SCHEMA
SELECT variant_get(parse_json('1'), '$', string(id)) FROM range(1)

error DATATYPE_MISMATCH
SELECT variant_get('1', '$')

query variant, variant, variant, string
SELECT variant_get(NULL, '$'), variant_get(parse_json('1'), NULL), variant_get(parse_json('{"a":null}'), '$.a'),
  variant_get(parse_json('{"a":null}'), '$.a', 'string')
----
NULL | NULL | null | NULL

query string, variant
SELECT p, variant_get(parse_json('{"a":[5,{"b c":6}],"":7,"x.y":8,"*":9,"a?":10,"q\'":11}'), p) FROM VALUES ('$'),
  ('$.a[0]'), ('$.a[1].b c'), ('$["a"][1][\'b c\']'), ('$[\'\']'), ('$["x.y"]'),
  ('$.*'), ('$.a[2]'), ('$.A'), ('$[0]'), ('$.a.b'), ('$.a[00]'), ('$.a?'),
  ('$["a?"]'), ('$["q\'"]'), (NULL) AS t(p)
----
$ | {"":7,"*":9,"a":[5,{"b c":6}],"a?":10,"q'":11,"x.y":8}
$.a[0] | 5
$.a[1].b c | 6
$["a"][1]['b c'] | 6
$[''] | 7
$["x.y"] | 8
$.* | 9
$.a[2] | NULL
$.A | NULL
$[0] | NULL
$.a.b | NULL
$.a[00] | 5
$.a? | 10
$["a?"] | 10
$["q'"] | 11
NULL | NULL

error INVALID_VARIANT_GET_PATH
SELECT try_variant_get(parse_json('1'), 'a')

error INVALID_VARIANT_GET_PATH
SELECT variant_get(parse_json('1'), '$.')

error INVALID_VARIANT_GET_PATH
SELECT variant_get(parse_json('1'), '$[-1]')

error INVALID_VARIANT_GET_PATH
SELECT variant_get(parse_json('1'), '$[*]')

error INVALID_VARIANT_GET_PATH
SELECT variant_get(parse_json('1'), '$[ 0]')

error INVALID_VARIANT_GET_PATH
SELECT variant_get(parse_json('1'), '$[99999999999]')

error INVALID_VARIANT_GET_PATH
SELECT variant_get(parse_json('1'), ' $')

query variant, variant
SELECT s.v:a, l[0]:a FROM (SELECT named_struct('v', parse_json('{"a":1}')) s, array(parse_json('{"a":2}')) l)
----
1 | 2

error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT parse_json('{"a":1}').a

error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT parse_json('[1]')[0]

query int, string, variant
SELECT * FROM variant_explode(parse_json('{"b":null,"a":[1]}'))
----
0 | a | [1]
1 | b | null

query int, string, variant
SELECT * FROM variant_explode(input => parse_json('["x",2]'))
----
0 | NULL | "x"
1 | NULL | 2

query int, string, variant
SELECT * FROM variant_explode(parse_json('1'))
----

query int, string, variant
SELECT * FROM variant_explode_outer(parse_json('[]'))
----
NULL | NULL | NULL

query int, string, variant
SELECT * FROM variant_explode_outer(NULL)
----
NULL | NULL | NULL

error DATATYPE_MISMATCH
SELECT * FROM variant_explode('[1]')

query bigint, int, string, variant
SELECT id, e.* FROM range(2), LATERAL variant_explode_outer(parse_json(if(id = 0, '[7]', 'null'))) e
----
0 | 0 | NULL | 7
1 | NULL | NULL | NULL

query string, string, string, string, string
SELECT to_json(parse_json('{"a":"x"}')), to_json(parse_json('"x"')), to_json(named_struct('v', parse_json('null'), 'w', parse_json('[1]'))),
  to_json(parse_json('{"a":[1]}'), map('pretty','true')), to_json(TIMESTAMP'2020-01-02 03:04:05'::variant, map('timeZone','UTC'))
----
{"a":"x"} | "x" | {"v":null,"w":[1]} | {"a":[1]} | "2020-01-02 11:04:05+00:00"

query variant, struct<a:variant,b:variant,c:variant>, array<variant>, map<string,variant>, variant, variant, variant, variant
SELECT from_json('{"a":1}', 'variant'), from_json('{"a":null,"b":[1.0]}', 'a variant, b variant, c variant'),
  from_json('[1,null]', 'array<variant>'), from_json('{"a":{}}', 'map<string,variant>'),
  from_json('{', 'variant'), from_json('null', 'variant'), from_json('{\'a\':1}', 'variant'), from_json('', 'variant')
----
{"a":1} | {null, [1], NULL} | [1, null] | {a -> {}} | NULL | null | {"a":1} | NULL

query struct<a:variant,c:int>
SELECT from_json('{"a":{"b":1,"b":2},"c":1}', 'a variant, c int')
----
{NULL, 1}

query struct<v:variant>
SELECT from_json('{"a":1}', 'v variant', map('singleVariantColumn', 'v'))
----
{{"a":1}}

query struct<a:variant,b:variant,c:variant,d:variant,e:variant,f:variant,g:variant,h:variant,i:variant>
SELECT from_csv('1,1.50,true,2020-01-02,2020-01-02 03:04:05,x,,1e3,"{""a"":1}"', 'a variant, b variant, c variant, d variant, e variant, f variant, g variant, h variant, i variant')
----
{1, 1.5, true, "2020-01-02", "2020-01-02 11:04:05+00:00", "x", null, 1000, "\"{\"\"a\"\":1}\""}

query struct<v:variant>
SELECT from_csv('1,x,,2.5', 'v variant', map('singleVariantColumn', 'v'))
----
{{"_c0":1,"_c1":"x","_c2":null,"_c3":2.5}}

error DATATYPE_MISMATCH
SELECT to_csv(named_struct('v', parse_json('{"a":1}')))

query boolean, boolean, boolean
SELECT is_variant_null(NULL), is_valid_variant(NULL), is_valid_variant(parse_json('[1]'))
----
false | NULL | true

error DATATYPE_MISMATCH
SELECT is_variant_null('null')

query string
SELECT schema_of_variant_agg(parse_json(j)) FROM VALUES ('1'), (NULL), ('2.5') AS t(j)
----
DECIMAL(21,1)

query string
SELECT schema_of_variant_agg(parse_json(j)) FROM VALUES ('1') AS t(j) WHERE false
----
VOID

query variant, variant
SELECT to_variant_object(named_struct('b', int(NULL), 'a', map('k', parse_json('{"z":1}')))), to_variant_object(array(1))
----
{"a":{"k":{"z":1}},"b":null} | [1]

query variant, variant
SELECT v:[0][0], v:[0] FROM (SELECT parse_json('[[1]]') v)
----
1 | [1]

query struct<a:variant>, variant
SELECT struct(v:a), v:a AS b FROM (SELECT parse_json('{"a":1}') v)
----
{1} | 1

query variant
SELECT mode(parse_json('1')) FROM range(2)
----
1

error DATATYPE_MISMATCH
SELECT array_contains(array(parse_json('1')), parse_json('1'))

query array<variant>, struct<a:int>, array<string>
SELECT CAST(array(1, 2) AS array<variant>), CAST(named_struct('a', parse_json('1')) AS struct<a:int>),
  CAST(array(parse_json('"x"')) AS array<string>)
----
[1, 2] | {1} | [x]

error DATATYPE_MISMATCH
SELECT CAST(array() AS variant)

error DATATYPE_MISMATCH
SELECT nullif(parse_json('1'), parse_json('1'))

query string
SELECT hex(parse_json('1'))
----
31

statement
SET spark.sql.variant.allowDuplicateKeys=true

query variant
SELECT parse_json('{"a":1,"b":3,"a":2}')
----
{"a":2,"b":3}

statement
SET spark.sql.ansi.enabled=false

error INVALID_VARIANT_CAST
SELECT parse_json('"a"')::int, parse_json('300')::tinyint, parse_json('"1.5"')::int, parse_json('1')::binary

error INVALID_VARIANT_CAST
SELECT variant_get(parse_json('"a"'), '$', 'int')

query string
SELECT upper(parse_json('"a"'))
----
A

query string
SELECT coalesce(parse_json('1'), '1')
----
1
