-- name: first-query
SELECT team, count(*), avg(salary) FROM staff GROUP BY team ORDER BY team
