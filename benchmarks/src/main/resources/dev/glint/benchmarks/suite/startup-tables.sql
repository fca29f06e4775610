-- name: staff.csv
SELECT i AS id, 'team-' || i % 7 AS team, 40000 + hash(i) % 50000 AS salary FROM range(:rows) AS t(i)
