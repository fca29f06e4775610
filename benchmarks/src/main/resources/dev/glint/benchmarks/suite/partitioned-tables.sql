-- name: sales.parquet (PARTITION_BY day, COMPRESSION zstd)
SELECT i AS sale_id,
  CAST(hash(i, 1) % (:rows // 20) AS BIGINT) AS customer_id,
  CAST(hash(i, 2) % 5000 AS INT) AS product_id,
  ['web', 'app', 'shop', 'phone'][1 + CAST(hash(i, 3) % 4 AS INT)] AS channel,
  1 + CAST(hash(i, 4) % 9 AS INT) AS quantity,
  CAST(hash(i, 5) % 10000 / 100 AS DECIMAL(9, 2)) AS price,
  DATE '2022-01-01' + CAST(i * 1096 // :rows AS INT) AS day
FROM range(:rows) AS t(i)

-- name: customers.parquet (PARTITION_BY country, COMPRESSION zstd)
SELECT i AS customer_id, 1940 + CAST(hash(i, 6) % 70 AS INT) AS born, 'country-' || hash(i, 7) % 100 AS country
FROM range(:rows // 20) AS t(i)

-- name: countries.parquet
SELECT 'country-' || i AS country, 'region-' || i % 20 AS region FROM range(100) AS t(i)

-- name: days.parquet
SELECT DATE '2022-01-01' + CAST(i AS INT) AS day, i % 37 = 0 AS holiday FROM range(1096) AS t(i)
