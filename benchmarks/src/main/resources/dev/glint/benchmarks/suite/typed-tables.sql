-- name: reviews.parquet
SELECT i AS id,
  CAST(hash(i, 1) % 5000 AS INT) AS product,
  1 + CAST(hash(i, 2) % 5 AS INT) AS stars,
  'country-' || hash(i, 3) % 60 AS country,
  ['good', 'très bien', 'poor', 'sehr schön'][1 + CAST(hash(i, 4) % 4 AS INT)] || ' w' || hash(i, 5) % 1000 || ' w' || hash(i, 6) % 50000 AS text
FROM range(:rows) AS t(i)
