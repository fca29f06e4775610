-- name: links.csv
SELECT hash(i, 1) % (:rows // 10) AS source,
  hash(i, 2) % (:rows // 10) AS target,
  'w' || hash(i, 3) % 100 || ' w' || hash(i, 4) % 10000 || ' w' || hash(i, 5) % 200000 AS words
FROM range(:rows) AS t(i)
