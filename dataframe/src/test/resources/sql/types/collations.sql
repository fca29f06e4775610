-- Answers: Spark 4.3

statement
CREATE TABLE words (id INT, w STRING COLLATE UTF8_LCASE, plain STRING, padded STRING COLLATE UTF8_BINARY_RTRIM) USING parquet

statement
INSERT INTO words VALUES (1, 'Apple', 'apple', 'x'), (2, 'APPLE', 'Apple', 'x  '), (3, 'banana', 'b', ' x'), (4, 'Zebra crossing at NOON', 'z', ''), (5, 'zebra CROSSING at noon', 'Z', '  '), (6, 'KELVIN', 'k', 'X'), (7, '\u212Aelvin', 'k', NULL), (8, 'ΟΔΟΣ', 'o', 'y'), (9, 'οδος', 'o', 'y '), (10, NULL, NULL, 'y'), (11, '_', '_', 'y')

-- Comparisons, also where the statistics of the files would rule the value out
query int
SELECT id FROM words WHERE w = 'apple' OR w IN ('kelvin', 'Οδοσ') ORDER BY id
----
1
2
6
7
8
9

query int
SELECT id FROM words WHERE w = 'BANANA'
----
3

query int
SELECT id FROM words WHERE w BETWEEN 'B' AND 'L' ORDER BY id
----
3
6
7

query int
SELECT id FROM words WHERE padded = 'x ' ORDER BY id
----
1
2

query int
SELECT id FROM words WHERE w COLLATE UTF8_BINARY = 'Apple'
----
1

query int
SELECT id FROM words WHERE plain COLLATE UTF8_LCASE = 'Z' ORDER BY id
----
4
5

-- Sorting, grouping and windows. The Kelvin sign is a k, and both small sigmas are one letter.
query string
SELECT array_join(transform(array_sort(collect_list(struct(w, id))), s -> s.id), ' ') FROM words
----
10 11 1 2 3 6 7 4 5 8 9

query int
SELECT id FROM words ORDER BY w DESC, id
----
8
9
4
5
6
7
3
1
2
11
10

query int
SELECT id FROM words ORDER BY w, id LIMIT 4
----
10
11
1
2

query int
SELECT id FROM words ORDER BY padded, id DESC LIMIT 6
----
7
5
4
3
6
2

query int, bigint
SELECT min(id), count(*) FROM words GROUP BY w ORDER BY 1
----
1 | 2
3 | 1
4 | 2
6 | 2
8 | 2
10 | 1
11 | 1

query bigint, bigint, bigint, bigint, bigint
SELECT count(DISTINCT w), count(DISTINCT padded), count(DISTINCT w COLLATE UTF8_BINARY), approx_count_distinct(w), count(DISTINCT array(w)) FROM words
----
6 | 5 | 10 | 6 | 7

query string collate UTF8_LCASE, boolean, int, string collate UTF8_LCASE
SELECT min(w), lower(max(w)) = 'οδοσ', min_by(id, w), upper(mode(w) FILTER (WHERE id < 4)) FROM words
----
_ | true | 11 | APPLE

query int, bigint, int
SELECT id, count(*) OVER (PARTITION BY w), dense_rank() OVER (ORDER BY w) FROM words WHERE id < 8 ORDER BY id
----
1 | 2 | 1
2 | 2 | 1
3 | 1 | 2
4 | 2 | 4
5 | 2 | 4
6 | 2 | 3
7 | 2 | 3

-- Unlike Spark: a condition on the spelling stays above the window
query int, bigint
SELECT id, n FROM (SELECT id, w, count(*) OVER (PARTITION BY w) AS n FROM words) WHERE w COLLATE UTF8_BINARY = 'Apple'
----
1 | 2

-- Joins and set operations
query bigint
SELECT count(*) FROM words a JOIN words b ON a.w = b.w
----
18

query bigint
SELECT count(*) FROM words a JOIN words b ON a.w < b.w
----
41

query int, int
SELECT a.id, b.id FROM words a JOIN words b ON a.w = b.plain COLLATE UTF8_LCASE WHERE b.id = 1 ORDER BY 1
----
1 | 1
2 | 1

query int
SELECT id FROM words WHERE w IN (SELECT upper(w) FROM words WHERE id = 3)
----
3

query bigint
SELECT count(*) FROM (SELECT w FROM words EXCEPT SELECT 'ZEBRA crossing at noon' COLLATE UTF8_LCASE)
----
6

query bigint
SELECT count(*) FROM (SELECT w FROM words INTERSECT ALL SELECT upper(w) FROM words WHERE id < 4)
----
3

error INCOMPATIBLE_COLUMN_TYPE
SELECT w FROM words UNION SELECT plain FROM words

query boolean, boolean
SELECT 'BANANA' IN (SELECT w FROM words), 'B' COLLATE UTF8_LCASE IN (SELECT plain FROM words)
----
true | true

query int
SELECT length(listagg(DISTINCT w)) FROM words WHERE id < 3
----
5

-- Arrays, maps and structs
query boolean, bigint, int, array<string collate UTF8_LCASE>, int, boolean
SELECT array_contains(array(w), 'APPLE'), array_position(array('x', w), 'apple'), size(array_distinct(array(w, 'apple'))), array_remove(array(w, 'b'), 'APPLE'), map(w, 1)['APPLE'], named_struct('a', w) = named_struct('a', 'aPPle') FROM words WHERE id = 1
----
true | 2 | 1 | [b] | 1 | true

query array<string collate UTF8_LCASE>, string collate UTF8_LCASE, array<string collate UTF8_LCASE>, string collate UTF8_LCASE
SELECT sort_array(array('b', 'C' COLLATE UTF8_LCASE, 'A')), array_max(array('b', 'C' COLLATE UTF8_LCASE)), array_except(array('a', 'B' COLLATE UTF8_LCASE), array('A')), greatest('a', 'B' COLLATE UTF8_LCASE)
----
[A, b, C] | C | [B] | B

error DUPLICATED_MAP_KEY
SELECT map('a' COLLATE UTF8_LCASE, 1, 'A', 2)

-- Precedence: explicit, then implicit, then default
query boolean, boolean, boolean, boolean, string collate UTF8_LCASE, string collate UTF8_LCASE, int
SELECT w = 'APPLE', w = upper('apple'), w = md5(plain), w = plain COLLATE UTF8_BINARY, coalesce(w, 'x'), CASE WHEN id = 2 THEN 'x' ELSE w END, CASE w WHEN 'APPLE' THEN 1 END FROM words WHERE id = 1
----
true | true | false | false | Apple | Apple | 1

query string, string, string, string, string collate null
SELECT collation(concat(w, plain COLLATE UTF8_BINARY_RTRIM)), collation(substring(w, 2)), collation(CAST(w AS STRING)), collation(w || plain), w || plain FROM words WHERE id = 1
----
SYSTEM.BUILTIN.UTF8_BINARY_RTRIM | SYSTEM.BUILTIN.UTF8_LCASE | SYSTEM.BUILTIN.UTF8_BINARY | null | Appleapple

query boolean, boolean
SELECT upper('a' COLLATE UTF8_LCASE) = plain, array('A' COLLATE UTF8_LCASE)[0] = plain FROM VALUES ('a') AS t(plain)
----
true | true

error INDETERMINATE_COLLATION_IN_EXPRESSION
SELECT w = plain FROM words

error INDETERMINATE_COLLATION_IN_EXPRESSION
SELECT w || plain = 'x' FROM words

-- A collation that a subquery states is implicit outside it
error INDETERMINATE_COLLATION_IN_EXPRESSION
SELECT a = plain FROM (SELECT plain COLLATE UTF8_LCASE AS a, plain FROM words)

error COLLATION_MISMATCH
SELECT 'a' COLLATE UTF8_LCASE = 'a' COLLATE UTF8_BINARY

error INDETERMINATE_COLLATION_IN_SCHEMA
CREATE TABLE mixed USING parquet AS SELECT w || plain AS both FROM words

error COLLATION_INVALID_NAME
SELECT 'a' COLLATE UTF8_LCASE_CI

error DATATYPE_MISMATCH
SELECT 1 COLLATE UTF8_LCASE

-- The hash functions read the bytes
query boolean, boolean
SELECT hash(w) = hash('Apple'), xxhash64(array(w)) = xxhash64(array('Apple')) FROM words WHERE id = 1
----
true | true

-- COLLATE is still a name
query string, string collate UTF8_LCASE
SELECT collate, t.collate COLLATE system.builtin.utf8_lcase AS collation FROM VALUES ('a') AS t(collate)
----
a | a

query boolean
SELECT from_json('{"a": ["X"]}', 'a ARRAY<STRING COLLATE UTF8_LCASE>').a[0] = 'x' COLLATE UTF8_LCASE
----
true

statement
DROP TABLE words
