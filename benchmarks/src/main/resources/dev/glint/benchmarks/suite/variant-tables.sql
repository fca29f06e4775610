-- name: as_text.parquet
SELECT CAST(to_json({
  'request_id': i,
  'url': 'https://host-' || hash(i, 1) % 40 || '.example.org/items/' || hash(i, 2) % 100000,
  'status': [200, 200, 200, 304, 404, 500][1 + CAST(hash(i, 3) % 6 AS INT)],
  'client': {'id': CAST(hash(i, 4) % 1000000 AS INT), 'country': 'country-' || hash(i, 5) % 30, 'mobile': hash(i, 6) % 3 = 0},
  'agent': {'name': 'browser-' || hash(i, 7) % 12, 'major': CAST(hash(i, 8) % 130 AS INT)},
  'timings': [CAST(hash(i, 9) % 50 AS INT), CAST(hash(i, 10) % 900 AS INT), CAST(hash(i, 11) % 3000 AS INT)],
  'bytes': CAST(hash(i, 12) % 200000 AS INT)}) AS VARCHAR) AS doc
FROM range(:rows) AS t(i)

-- name: shredded.parquet
SELECT CAST(CAST(doc AS JSON) AS VARIANT) AS doc FROM ':folder/as_text.parquet'

-- name: whole.parquet (SHREDDING {doc: 'BOOLEAN'})
SELECT CAST(CAST(doc AS JSON) AS VARIANT) AS doc FROM ':folder/as_text.parquet'
