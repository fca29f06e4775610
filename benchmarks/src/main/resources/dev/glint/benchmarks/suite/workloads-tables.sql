-- name: visits.parquet
SELECT i AS visit_id,
  CAST(hash(i, 1) % (:rows // 10) AS BIGINT) AS user_id,
  CAST(hash(i, 2) % :rows AS BIGINT) AS referrer_id,
  'country-' || CAST(floor(60 * pow(hash(i, 3) % 1000 / 1000, 2)) AS INT) AS country,
  ['phone', 'tablet', 'desktop', 'watch'][1 + CAST(hash(i, 4) % 4 AS INT)] AS device,
  '/articles/' || hash(i, 5) % (:rows // 100) AS page,
  DATE '2022-01-01' + CAST(hash(i, 6) % 1000 AS INT) AS visited,
  CASE WHEN hash(i, 7) % 20 > 0 THEN CAST(hash(i, 8) % 10000 / 100 AS DECIMAL(9, 2)) END AS amount,
  hash(i, 9) % 600000 / 1000 AS seconds
FROM range(:rows) AS t(i)

-- name: users.parquet
SELECT i AS user_id,
  1940 + CAST(hash(i, 10) % 70 AS INT) AS born,
  'tier-' || hash(i, 11) % 5 AS tier,
  substr(md5(CAST(i AS VARCHAR)), 1, 12) || '@example' || ['.com', '.org', '.net'][1 + CAST(hash(i, 12) % 3 AS INT)] AS email
FROM range(:rows // 10) AS t(i)

-- name: pages.parquet
SELECT '/articles/' || i AS page, 'section-' || hash(i, 13) % 30 AS section, 1 + CAST(hash(i, 14) % 9 AS INT) AS weight
FROM range(:rows // 100) AS t(i)
