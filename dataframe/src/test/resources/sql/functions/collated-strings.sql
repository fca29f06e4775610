-- Answers: Spark 4.3

statement
CREATE TEMPORARY VIEW texts AS SELECT id, s COLLATE UTF8_LCASE AS s, p COLLATE UTF8_LCASE AS p FROM VALUES (1, 'One-TWO-two-three', 'Two'), (2, 'ÄpfelÄPFELäpfel', 'äP'), (3, 'İi̇I', 'i'), (4, 'aİbi̇c', 'İ'), (5, 'abc', ''), (6, '', 'a'), (7, NULL, 'a'), (8, 'ΣΑΣ', 'ς') AS t(id, s, p)

-- A match is made of whole characters, and need not be as long as what is sought
query int, boolean, boolean, boolean, int, int
SELECT id, contains(s, p), startswith(s, p), endswith(s, p), instr(s, p), locate(p, s, 3) FROM texts ORDER BY id
----
1 | true | false | false | 5 | 5
2 | true | true | false | 1 | 6
3 | true | false | true | 2 | 4
4 | true | false | false | 2 | 4
5 | true | true | true | 1 | 1
6 | false | false | false | 0 | 0
7 | NULL | NULL | NULL | NULL | NULL
8 | true | true | true | 1 | 3

query int, string collate UTF8_LCASE, string collate UTF8_LCASE, string collate UTF8_LCASE, string collate UTF8_LCASE
SELECT id, '<' || replace(s, p, '*') || '>', '<' || substring_index(s, p, 1) || '>', '<' || substring_index(s, p, -1) || '>', '<' || split_part(s, p, 2) || '>' FROM texts ORDER BY id
----
1 | <One-*-*-three> | <One-> | <-three> | <->
2 | <*fel*FEL*fel> | <> | <fel> | <fel>
3 | <İ*̇*> | <İ> | <> | <̇>
4 | <a*b*c> | <a> | <c> | <b>
5 | <abc> | <> | <> | <>
6 | <> | <> | <> | <>
7 | NULL | NULL | NULL | NULL
8 | <*Α*> | <> | <> | <Α>

query int, string collate UTF8_LCASE, string collate UTF8_LCASE, string collate UTF8_LCASE, int
SELECT id, '<' || btrim(s, 'oäİE') || '>', '<' || ltrim(p, s) || '>', '<' || translate(s, 'tÄİ', '12') || '>', find_in_set(p, 'x,TWO,I,Σ') FROM texts ORDER BY id
----
1 | <ne-TWO-two-thr> | <ne-TWO-two-three> | <One-1WO-1wo-1hree> | 2
2 | <pfelÄPFELäpfel> | <felÄPFELäpfel> | <2pfel2PFEL2pfel> | 0
3 | <I> | <İi̇I> | <I> | 3
4 | <aİbi̇c> | <aİbi̇c> | <abc> | 0
5 | <abc> | <abc> | <abc> | 0
6 | <> | <> | <> | 0
7 | NULL | NULL | NULL | 0
8 | <ΣΑΣ> | <ΑΣ> | <ΣΑΣ> | 4

query int, boolean, boolean, boolean, int, string collate UTF8_LCASE, int
SELECT id, s LIKE 'one-%', s LIKE '_PFEL%', s RLIKE 'E$', regexp_count(s, 'two|äp'), '<' || regexp_replace(s, '[tä]', '.') || '>', size(split(s, 'O')) FROM texts ORDER BY id
----
1 | true | false | true | 2 | <One-.WO-.wo-.hree> | 4
2 | false | true | false | 3 | <.pfel.PFEL.pfel> | 1
3 | false | false | false | 0 | <İi̇I> | 1
4 | false | false | false | 0 | <aİbi̇c> | 1
5 | false | false | false | 0 | <abc> | 1
6 | false | false | false | 0 | <> | 1
7 | NULL | NULL | NULL | NULL | NULL | NULL
8 | false | false | false | 0 | <ΣΑΣ> | 1

query array<string collate UTF8_LCASE>, map<string collate UTF8_LCASE,string collate UTF8_LCASE>, array<string collate UTF8_LCASE>
SELECT split('aXb' COLLATE UTF8_LCASE, ''), str_to_map('aXbYcx' COLLATE UTF8_LCASE, 'y', 'x'), regexp_extract_all('aA' COLLATE UTF8_LCASE, '(a)')
----
[a, X, b] | {a -> b, c -> } | [a, A]

-- The result keeps the collation
query boolean, string collate UTF8_LCASE, string collate UTF8_LCASE, string collate UTF8_LCASE, string collate UTF8_LCASE, int, string
SELECT upper(s) = s, reverse(s), lpad(s, 18, '.'), concat_ws('/', s, array(p, 'x')), repeat(p, 2), length(s), md5(p) FROM texts WHERE id = 1
----
true | eerht-owt-OWT-enO | .One-TWO-two-three | One-TWO-two-three/Two/x | TwoTwo | 17 | aada29daee1d64ed0fe907043855cb7e

-- Trailing spaces
query boolean, boolean, boolean, int, string collate UTF8_LCASE_RTRIM, string collate UTF8_LCASE_RTRIM, int
SELECT contains(s, 'B  '), endswith(s, 'b'), startswith(s, 'XAB   '), instr(s, 'A '), '<' || replace(s, 'A ', '-') || '>', '<' || substring_index(s, 'a ', 1) || '>', find_in_set(s, 'a,xab') FROM VALUES ('xab ' COLLATE UTF8_LCASE_RTRIM) AS t(s)
----
true | true | true | 2 | <xab > | <x> | 2

query string collate UTF8_BINARY_RTRIM, string collate UTF8_BINARY_RTRIM, string collate UTF8_BINARY_RTRIM, string collate UTF8_BINARY_RTRIM, string collate UTF8_BINARY_RTRIM, int
SELECT '<' || trim('x' FROM s) || '>', '<' || rtrim('x ', s) || '>', '<' || trim(s) || '>', '<' || ltrim('xa', s) || '>', '<' || translate(s, ' ', '_') || '>', length(s) FROM VALUES ('xax  ' COLLATE UTF8_BINARY_RTRIM) AS t(s)
----
<a  > | <xa> | <xax> | <  > | <xax__> | 5

error DATATYPE_MISMATCH
SELECT 'a' COLLATE UTF8_LCASE_RTRIM LIKE 'a'

error INDETERMINATE_COLLATION_IN_EXPRESSION
SELECT contains(s, plain) FROM texts, VALUES ('a') AS t(plain)

-- Punctuation parts words under a collation
query string collate UTF8_LCASE, string
SELECT initcap('ab-cD' COLLATE UTF8_LCASE), initcap('ab-cD')
----
Ab-Cd | Ab-cd

-- A constant part, with letters that other characters fold to
query boolean, boolean, boolean, boolean
SELECT contains(s, 'K_'), contains(s, 'k%'), contains(s, 'i'), endswith(s, 'S') FROM VALUES ('İı\u212A_ſ' COLLATE UTF8_LCASE) AS t(s)
----
true | false | false | false
