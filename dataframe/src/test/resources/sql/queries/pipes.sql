-- Answers: Spark 4.3

statement
CREATE TEMPORARY VIEW sales AS VALUES ('a', 1, 10), ('a', 2, 20), ('b', 1, 5), ('c', 2, NULL) AS t(shop, month, total)

-- Operators apply in the order in which they are written
query string, bigint, double, double
FROM sales
|> WHERE total IS NOT NULL
|> AGGREGATE sum(total) AS s, count(*) AS n GROUP BY shop
|> WHERE s > 5
|> EXTEND s / n AS mean, mean * 2 AS twice
|> DROP n
----
a | 30 | 15.0 | 30.0

query int
FROM sales |> ORDER BY total DESC |> LIMIT 2 |> AGGREGATE min(total)
----
10

-- Each assignment sees those before it
query string, int, int
TABLE sales |> WHERE shop = 'b' |> SET total = total + 1, month = total, shop = upper(shop)
----
B | 6 | 6

-- A key's position counts the columns of the input
query int, int, boolean, int
FROM sales |> AGGREGATE max(total) GROUP BY 2, 9 AS nine, month % 2 = 0 AS even
----
1 | 9 | false | 10
2 | 9 | true | 20

query string
FROM sales |> AGGREGATE GROUP BY shop
----
a
b
c

-- The keys that USING has merged keep their qualified names
query string, string, string, int
FROM sales AS s
|> FULL JOIN VALUES ('b', 'north'), ('d', 'south') AS r(shop, region) USING (shop)
|> EXTEND 1 AS one
|> SET one = 2
|> DROP month
|> WHERE r.shop IS NOT NULL
|> SELECT shop, s.shop, r.shop, one
----
b | b | b | 2
d | NULL | d | 2

query int, struct<y:int>, int
SELECT 1 AS a, named_struct('x', 1, 'y', 2) AS s |> DROP s.x |> EXTEND explode(array(7, 8)) AS e
----
1 | {2} | 7
1 | {2} | 8

query int
SELECT 1 AS a UNION ALL SELECT 2 |> UNION ALL SELECT 2 UNION ALL SELECT 3 |> EXCEPT ALL VALUES 2 |> AS u |> SELECT u.a
----
1
2
3

query string, string, bigint
FROM sales |> PIVOT (sum(total) FOR month IN (1 AS jan, 2 AS feb)) |> UNPIVOT (total FOR month IN (jan, feb))
----
b | jan | 5
a | jan | 10
a | feb | 20

query string, int
FROM sales |> SELECT shop, rank() OVER w AS r WINDOW w AS (ORDER BY total DESC) |> WHERE r = 1
----
a | 1

query string, bigint
SELECT shop, (FROM sales i |> WHERE i.shop = o.shop |> AGGREGATE count(*)) FROM sales o WHERE month = 1
----
a | 2
b | 1

-- A lone bar is a pipe before an operator, and else the bitwise OR
query int
FROM VALUES (1, 4) AS t(a, c) | WHERE a | c = 5 | SELECT a | 2 AS b
----
3

query bigint
FROM VALUES (TIMESTAMP '2024-01-01 00:10:00'), (TIMESTAMP '2024-01-01 00:50:00') AS t(at) |> AGGREGATE count(*) AS n GROUP BY window(at, '1 hour') |> SELECT n
----
2

-- An operator does not see what the one before has dropped
error UNRESOLVED_COLUMN.WITH_SUGGESTION
FROM sales |> SELECT shop |> WHERE total > 0

error UNRESOLVED_COLUMN.WITH_SUGGESTION
FROM sales |> SELECT shop |> ORDER BY total

error PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
FROM sales |> EXTEND sum(total)

error PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION
FROM sales |> AGGREGATE shop GROUP BY shop

error UNRESOLVED_COLUMN.WITH_SUGGESTION
FROM sales |> SET nothing = 1

error UNSUPPORTED_FEATURE
FROM sales |> AGGREGATE count(*) GROUP BY ROLLUP(shop)
