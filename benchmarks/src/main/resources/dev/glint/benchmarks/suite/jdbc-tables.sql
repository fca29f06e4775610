-- name: sales.parquet
SELECT i AS id,
  CAST(hash(i, 1) % 1000 AS INT) AS shop,
  ['cash', 'card', 'voucher'][1 + CAST(hash(i, 2) % 3 AS INT)] AS payment,
  'article ' || hash(i, 3) % 1000000 AS article,
  TIMESTAMP '2024-01-01' + to_seconds(CAST(hash(i, 4) % 30000000 AS INT)) AS sold,
  CASE WHEN hash(i, 5) % 20 > 0 THEN CAST(hash(i, 6) % 10000 / 100 AS DECIMAL(9, 2)) END AS price,
  hash(i, 7) % 600000 / 1000 AS weight
FROM range(:rows) AS t(i)
