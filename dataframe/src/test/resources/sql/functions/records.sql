-- Answers: Spark 4.3

-- JSON and CSV on columns, with malformed rows among good ones
statement
CREATE TEMP VIEW t AS SELECT * FROM VALUES (1, '{"a": 1, "b": [1, 2], "c": {"d": "é"}}'),
  (2, '{"b": [1, "x"], "a": 2}'), (3, '{"a": 3, "b": [4,'), (4, NULL), (5, ''),
  (6, '{"a": 5, "a": 6, "c": null}') AS t(id, j)

-- A field that does not fit is NULL, and broken syntax spoils the row
query int, struct<a:int,b:array<int>,c:map<string,string>>
SELECT id, from_json(j, 'a INT, b ARRAY<INT>, c MAP<STRING, STRING>') FROM t WHERE id <> 3
----
1 | {1, [1, 2], {d -> é}}
2 | {2, NULL, NULL}
4 | NULL
5 | NULL
6 | {6, NULL, NULL}

query int, struct<a:int,_corrupt_record:string>
SELECT id, from_json(j, 'a INT, _corrupt_record STRING') FROM t
----
1 | {1, NULL}
2 | {2, NULL}
3 | {NULL, {"a": 3, "b": [4,}
4 | NULL
5 | NULL
6 | {6, NULL}

error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION
SELECT from_json(j, 'a INT', map('mode', 'FAILFAST')) FROM t

query int, string, string, array<string>, string
SELECT id, get_json_object(j, '$.b[1]'), get_json_object(j, '$.c'), json_object_keys(j),
  to_json(struct(id, nullif(id, 2) AS n, array(id / 4) AS q)) FROM t
----
1 | 2 | {"d":"é"} | [a, b, c] | {"id":1,"n":1,"q":[0.25]}
2 | x | NULL | [b, a] | {"id":2,"q":[0.5]}
3 | NULL | NULL | NULL | {"id":3,"n":3,"q":[0.75]}
4 | NULL | NULL | NULL | {"id":4,"n":4,"q":[1.0]}
5 | NULL | NULL | NULL | {"id":5,"n":5,"q":[1.25]}
6 | NULL | NULL | [a, a, c] | {"id":6,"n":6,"q":[1.5]}

query int, string, string
SELECT id, json_tuple(j, 'a', 'c') FROM t
----
1 | 1 | {"d":"é"}
2 | 2 | NULL
3 | NULL | NULL
4 | NULL | NULL
5 | NULL | NULL
6 | 6 | NULL

query struct<n:int,s:string,d:date>, string
SELECT from_csv(line, 'n INT, s STRING, d DATE'), to_csv(from_csv(line, 'n INT, s STRING'))
  FROM VALUES ('1,"a,b",2024-02-29'), ('x,y'), ('3,"q\\"r",no'), (NULL) AS t(line)
----
{1, a,b, 2024-02-29} | 1,"a,b"
{NULL, y, NULL} | ,y
{3, q"r, NULL} | 3,"q\"r"
NULL | NULL

query struct<a:string,b:string>, struct<a:string,b:string>
SELECT from_csv('#1,2', 'a STRING, b STRING', map('comment', '#')), from_csv('a\\b', 'a STRING, b STRING', map('sep', '\\\\'))
----
{NULL, NULL} | {a, b}

-- Several paths on one document, in strict syntax and not
query string, string, string, string
SELECT get_json_object(j, '$.a'), get_json_object(j, '$.b[*].c'), get_json_object(j, '$.b[0]'), get_json_object(get_json_object(j, '$.b'), '$[1].c')
FROM VALUES (1, '{"a": "\\u00e9\\/", "b": [{"c": 1.50}, {"c": "x\\"y"}]}'), (2, "{'a': null, 'a': -0, 'b': [{'c': 1e2}]} more"), (3, '{"a": 1'), (4, NULL) AS t(k, j)
ORDER BY k
----
é/ | [1.5,"x\"y"] | {"c":1.5} | x"y
0 | 100.0 | {"c":100.0} | NULL
NULL | NULL | NULL | NULL
NULL | NULL | NULL | NULL
