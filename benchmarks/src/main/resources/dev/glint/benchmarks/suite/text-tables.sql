-- name: orders.csv
SELECT i AS order_id,
  DATE '2022-01-01' + CAST(hash(i, 1) % 1000 AS INT) AS ordered,
  'city-' || hash(i, 2) % 300 AS city,
  1 + CAST(hash(i, 3) % 9 AS INT) AS quantity,
  'Leave at door ' || hash(i, 4) % 100 || ', ring "twice"' AS note
FROM range(:rows) AS t(i)

-- name: requests.json
SELECT i AS request_id,
  [200, 200, 200, 304, 404, 500][1 + CAST(hash(i, 5) % 6 AS INT)] AS status,
  'https://host-' || hash(i, 6) % 40 || '.example.org/items/' || hash(i, 7) % 100000 || '?ref=' || substr(md5(CAST(i AS VARCHAR)), 1, 6) AS url,
  {'name': 'browser-' || hash(i, 8) % 12, 'major': CAST(hash(i, 9) % 130 AS INT)} AS agent
FROM range(:rows) AS t(i)
