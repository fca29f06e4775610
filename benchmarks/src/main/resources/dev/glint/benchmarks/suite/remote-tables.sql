-- name: customers
SELECT i AS id, 'region ' || abs(hashint4(i) % 50) AS region, 'customer ' || i AS name
FROM generate_series(1, :rows) i

-- name: orders
SELECT i AS id,
  1 + abs(hashint4(i + 1) % :rows) AS customer,
  1 + abs(hashint4(i + 2) % 9) AS items,
  CAST(abs(hashint4(i + 3) % 100000) / 100.0 AS DECIMAL(9, 2)) AS total
FROM generate_series(1, :rows) i
