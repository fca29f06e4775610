-- Answers: Spark 4.3

query variant
SELECT variant_delete(parse_json('{"a":[1,2,3],"b":{"c":1}}'), '$.a[0]', '$.a[0]', '$.b.c', '$.a.x', '$.a[9]')
----
{"a":[3],"b":{}}

error INVALID_VARIANT_PATH
SELECT variant_delete(parse_json('{"a":1}'), '$')

error WRONG_NUM_ARGS
SELECT variant_delete(parse_json('{"a":1}'))

error VARIANT_DUPLICATE_KEY
SELECT variant_insert(parse_json('{"a":1}'), '$.a', 2)

error VARIANT_PATH_TYPE_MISMATCH
SELECT variant_insert(parse_json('{"a":1}'), '$.a.b', 2)

error INVALID_VARIANT_PATH
SELECT variant_insert(parse_json('{"a":1}'), '$', 2)

error INVALID_VARIANT_PATH
SELECT try_variant_insert(parse_json('{"a":1}'), '$', 2)

query variant, variant, variant, variant
SELECT variant_insert(parse_json('[1,2]'), '$[0]', 9), variant_insert(parse_json('{}'), '$.a[2].b', 9),
  variant_insert(parse_json('[1]'), '$[3][1]', array(9)), variant_insert(parse_json('[[1]]'), '$[0][0]', 9)
----
[9,1,2] | {"a":[null,null,{"b":9}]} | [1,null,null,[null,[9]]] | [[9,1]]

error VARIANT_PATH_TYPE_MISMATCH
SELECT variant_insert(parse_json('{"a":null}'), '$.a.b', 2)

error DATATYPE_MISMATCH
SELECT variant_insert(parse_json('{}'), '$.a', named_struct('x', 1))

error INVALID_VARIANT_PATH
SELECT variant_set(parse_json('{"a":1}'), '$', 2)

error VARIANT_PATH_TYPE_MISMATCH
SELECT variant_set(parse_json('{"a":1}'), '$[0]', 2)

error VARIANT_PATH_TYPE_MISMATCH
SELECT variant_set(parse_json('{"a":1}'), '$.a.b', 2, false)

query variant, variant, variant, variant, variant, variant
SELECT variant_set(parse_json('[1]'), '$[3]', 2), variant_set(parse_json('[1]'), '$[3]', 2, false),
  variant_set(parse_json('{}'), '$.a[1]', 2), variant_set(parse_json('{}'), '$.a.b', 2, false),
  variant_set(parse_json('{}'), '$.a', NULL), variant_set(parse_json('{}'), '$.a', 1, NULL)
----
[1,null,null,2] | [1] | {"a":[null,2]} | {} | NULL | NULL

error DATATYPE_MISMATCH
SELECT variant_set(parse_json('{}'), '$.a', 1, id = 0) FROM range(2)

error VARIANT_SIZE_LIMIT
SELECT variant_set(parse_json('[]'), '$[2000000000]', 1)

error VARIANT_PATH_TYPE_MISMATCH
SELECT variant_array_append(parse_json('{"a":1}'), '$.a', 2)

error VARIANT_PATH_TYPE_MISMATCH
SELECT variant_array_append(parse_json('{"a":1}'), '$.a.b', 2)

query variant, variant, variant
SELECT variant_array_append(parse_json('[[1]]'), '$[0]', array(2)), variant_array_append(parse_json('[[1]]'), '$[4]', 2),
  variant_array_append(parse_json('[1]'), '$', NULL)
----
[[1,[2]]] | [[1]] | NULL

query variant, variant, variant, variant
SELECT variant_strip_nulls(parse_json('{"a":{"b":null},"c":[null,{"d":null}]}')),
  variant_strip_nulls(parse_json('null')), variant_strip_nulls(parse_json('[null,{"d":null}]'), false),
  variant_strip_nulls(parse_json('[1]'), NULL)
----
{"a":{},"c":[{}]} | null | [null,{}] | NULL
