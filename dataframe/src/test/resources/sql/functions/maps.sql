-- Answers: Spark 4.3

-- Maps and structs on columns
statement
CREATE TEMP VIEW t AS SELECT * FROM VALUES (1, map('x', 1, 'y', NULL), 'y'), (2, map(), 'x'),
  (3, NULL, 'x'), (4, map('z', 9), NULL) AS t(id, m, k)

query int, int, int, boolean, int, array<string>, array<int>, array<struct<key:string,value:int>>
SELECT id, m[k], m.x, map_contains_key(m, k), size(m), map_keys(m), map_values(m), map_entries(m)
  FROM t
----
1 | NULL | 1 | true | 2 | [x, y] | [1, NULL] | [{x, 1}, {y, NULL}]
2 | NULL | NULL | false | 0 | [] | [] | []
3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
4 | NULL | NULL | NULL | 1 | [z] | [9] | [{z, 9}]

query int, map<string,int>, map<string,int>, map<string,string>, array<int>
SELECT id, map_concat(m, map('w', id)), map_from_entries(map_entries(m)),
  map_from_arrays(map_keys(m), map_keys(m)), map_entries(m).value FROM t
----
1 | {x -> 1, y -> NULL, w -> 1} | {x -> 1, y -> NULL} | {x -> x, y -> y} | [1, NULL]
2 | {w -> 2} | {} | {} | []
3 | NULL | NULL | NULL | NULL
4 | {z -> 9, w -> 4} | {z -> 9} | {z -> z} | [9]

error NULL_MAP_KEY
SELECT map(k, id) FROM t

error DUPLICATED_MAP_KEY
SELECT map_concat(m, map('x', 0)) FROM t

error DUPLICATED_MAP_KEY
SELECT map(z, 1, -z, 2) FROM VALUES (0D) AS t(z)

query string, string, map<double,string>
SELECT m[0D], m[double('NaN')], m FROM VALUES (-0.0D) AS t(z),
  LATERAL (SELECT map(z, 'zero', double('NaN'), 'nan') AS m)
----
zero | nan | {0.0 -> zero, NaN -> nan}

query int, struct<k:string,col2:int>, map<string,int>, array<string>
SELECT id, struct(k, id + 1), named_struct('m', m).m, array(struct(k), NULL).k FROM t
----
1 | {y, 2} | {x -> 1, y -> NULL} | [y, NULL]
2 | {x, 3} | {} | [x, NULL]
3 | {x, 4} | NULL | [x, NULL]
4 | {NULL, 5} | {z -> 9} | [NULL, NULL]

statement
SET spark.sql.mapKeyDedupPolicy=LAST_WIN

-- A repeated key keeps its first place and takes its last value
query int, map<string,int>, map<string,int>
SELECT id, map_concat(m, map('x', 0)), transform_keys(m, (k, v) -> 'same') FROM t
----
1 | {x -> 0, y -> NULL} | {same -> NULL}
2 | {x -> 0} | {}
3 | NULL | NULL
4 | {z -> 9, x -> 0} | {same -> 9}
