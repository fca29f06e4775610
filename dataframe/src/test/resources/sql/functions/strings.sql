-- Answers: Spark 4.3

-- Strings on columns, with characters of one to four bytes
statement
CREATE TEMP VIEW t AS SELECT * FROM VALUES ('a.é.😀', '.', 2), ('', '', 0), (NULL, 'x', 1),
  ('Hello World', 'o', -1), ('ß_50%', '%', NULL) AS t(s, p, n)

query int, int, string, string, string, string, string, string, string, string
SELECT length(s), octet_length(s), upper(s), initcap(s), reverse(s), substr(s, n, 3), left(s, n),
  right(s, n), lpad(s, 7, 'é-'), repeat(p, n) FROM t
----
5 | 9 | A.É.😀 | A.é.😀 | 😀.é.a | .é. | a. | .😀 | é-a.é.😀 | ..
0 | 0 | (empty) | (empty) | (empty) | (empty) | (empty) | (empty) | é-é-é-é | (empty)
NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | x
11 | 11 | HELLO WORLD | Hello World | dlroW olleH | d | (empty) | (empty) | Hello W | (empty)
5 | 6 | SS_50% | Ss_50% | %05_ß | NULL | NULL | NULL | é-ß_50% | NULL

query int, int, string, string, array<string>, string, string, boolean
SELECT instr(s, p), locate(p, s, n), replace(s, p, '<>'), substring_index(s, p, n),
  split(s, '[.o]', n), overlay(s, p, 2), translate(s, 'é😀l', 'e'), contains(s, p) FROM t
----
2 | 2 | a<>é<>😀 | a.é | [a, é.😀] | a.é.😀 | a.e. | true
1 | 0 | (empty) | (empty) | [] | (empty) | (empty) | true
NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
5 | 0 | Hell<> W<>rld | rld | [Hell,  W, rld] | Hollo World | Heo Word | true
5 | 0 | ß_50<> | NULL | NULL | ß%50% | ß_50% | true

-- A pattern may differ from row to row
query boolean, boolean, boolean, boolean, boolean, int, string, array<string>
SELECT s LIKE '%' || p, s LIKE '_._._', s ILIKE 'hello%', s LIKE '%!%' ESCAPE '!', s RLIKE p,
  regexp_count(s, p), regexp_replace(s, p, '$0$0'), regexp_extract_all(s, '([a-z])(l)?', 2) FROM t
----
false | true | false | false | true | 5 | aa..éé..😀😀 | []
true | false | false | false | true | 1 | (empty) | []
NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
false | false | true | false | true | 2 | Helloo Woorld | [l, , , , l, ]
true | false | false | true | true | 1 | ß_50%% | []

error INVALID_FORMAT.ESC_AT_THE_END
SELECT s LIKE p || '\\' FROM t

error INVALID_PARAMETER_VALUE.PATTERN
SELECT regexp_extract(s, '(' || p, 0) FROM t

error INVALID_INDEX_OF_ZERO
SELECT split_part(s, p, n) FROM t

query int, bigint, bigint, string, string, string, int
SELECT hash(s, n), xxhash64(s, array(n)), crc32(s), base64(s), url_encode(s),
  hex(encode(s, 'UTF-16LE')), levenshtein(s, p) FROM t
----
430808056 | -8074786918643701251 | 3639856928 | YS7DqS7wn5iA | a.%C3%A9.%F0%9F%98%80 | 61002E00E9002E003DD800DE | 4
1143746540 | 5333022629466737987 | 0 | (empty) | (empty) | (empty) | 0
-559580957 | -6698625589789238999 | NULL | NULL | NULL | NULL | NULL
-248371868 | -1388429122230148152 | 1243066710 | SGVsbG8gV29ybGQ= | Hello+World | 480065006C006C006F00200057006F0072006C006400 | 10
-1269201323 | 1653602562153271890 | 1348773699 | w59fNTAl | %C3%9F_50%25 | DF005F00350030002500 | 4

error MALFORMED_CHARACTER_CODING
SELECT encode(s, 'US-ASCII') FROM t

query string, string, string, decimal(5,2)
SELECT '[' || to_char(d, 'S9,990.00') || ']', '[' || to_char(d, '$000.9PR') || ']',
  format_number(d, 1), try_to_number(string(d), 'S999.99') FROM VALUES (0.50), (-12.00),
  (1234.56), (NULL) AS t(d)
----
[     +.50] | [$000.5  ] | 0.5 | 0.50
[   -12.00] | [<$012.0>] | -12.0 | -12.00
[+1,234.56] | [$###.#  ] | 1,234.6 | NULL
NULL | NULL | NULL | NULL

query int, bigint, string
SELECT hash(CAST(1.5 AS DECIMAL(30, 2)), -0.0D, make_interval(1, 2, 3, 4, 5, 6, 7)),
  xxhash64(repeat('abcde', 9)), uuid(1)
----
-185423412 | -6019668390795311722 | 1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2

query string
SELECT if(n < 5, 'fine', raise_error('too many')) FROM t WHERE n IS NOT NULL
----
fine
fine
fine
fine

error USER_RAISED_EXCEPTION
SELECT assert_true(n > 0) FROM t

-- A huge result is refused before it is built
-- Unlike Spark: it overflows
error LIMIT_EXCEEDED
SELECT repeat(s, 2000000000) FROM t

-- Unlike Spark: it runs out of memory
error LIMIT_EXCEEDED
SELECT rpad(s, 2000000000) FROM t

-- Unlike Spark: it runs out of memory
error LIMIT_EXCEEDED
SELECT format_string('%2000000000s', s) FROM t

-- A lone last digit of Base32 still gives a byte
query string, string, string
SELECT hex(from_base32('M')), hex(from_base32('m5wgs3')), hex(from_base32('M5 W!Gé'))
----
03 | 676C69 | 676C

-- In Soundex, any character but an ASCII letter separates equal sounds, and H and W do not
query string, string, string, string, string
SELECT soundex('Ashcraft'), soundex('as-c'), soundex('aséc'), soundex('éa'), soundex('')
----
A261 | A220 | A220 | éa | (empty)

-- VALUES keeps the bytes of a string that are not UTF-8, also inside an array
query string, string
SELECT hex(s), hex(a[0]) FROM VALUES (string(X'C1'), array('a')), ('b', array(string(X'80'))) AS v(s, a) ORDER BY 1
----
62 | 80
C1 | 61
