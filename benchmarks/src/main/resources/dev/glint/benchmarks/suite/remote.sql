-- name: join-group-by
SELECT region, count(*) AS orders, sum(total) AS revenue, avg(items) AS items
FROM orders JOIN customers ON customer = customers.id
GROUP BY region
