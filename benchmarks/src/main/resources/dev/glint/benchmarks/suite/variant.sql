-- name: one-path-text
CLEAR CACHE;
SELECT sum(CAST(get_json_object(doc, '$.agent.major') AS INT)) FROM as_text

-- name: one-path-whole
SELECT sum(doc:agent.major::INT) FROM whole

-- name: one-path-shredded
SELECT sum(doc:agent.major::INT) FROM shredded

-- name: three-paths-text
SELECT get_json_object(doc, '$.client.country'), sum(CAST(get_json_object(doc, '$.bytes') AS INT)) FROM as_text
WHERE CAST(get_json_object(doc, '$.status') AS INT) = 200 GROUP BY 1 ORDER BY 1

-- name: three-paths-whole
SELECT doc:client.country::STRING, sum(doc:bytes::INT) FROM whole WHERE doc:status::INT = 200 GROUP BY 1 ORDER BY 1

-- name: three-paths-shredded
SELECT doc:client.country::STRING, sum(doc:bytes::INT) FROM shredded WHERE doc:status::INT = 200 GROUP BY 1 ORDER BY 1

-- name: parse
SELECT count(parse_json(doc):status) FROM as_text

-- name: one-path-text-cached
CLEAR CACHE;
CACHE TABLE as_text;
SELECT sum(CAST(get_json_object(doc, '$.agent.major') AS INT)) FROM as_text

-- name: three-paths-text-cached
SELECT get_json_object(doc, '$.client.country'), sum(CAST(get_json_object(doc, '$.bytes') AS INT)) FROM as_text
WHERE CAST(get_json_object(doc, '$.status') AS INT) = 200 GROUP BY 1 ORDER BY 1

-- name: one-path-whole-cached
CLEAR CACHE;
CACHE TABLE whole;
SELECT sum(doc:agent.major::INT) FROM whole

-- name: three-paths-whole-cached
SELECT doc:client.country::STRING, sum(doc:bytes::INT) FROM whole WHERE doc:status::INT = 200 GROUP BY 1 ORDER BY 1
