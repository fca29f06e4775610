-- name: csv-count
SELECT count(*) FROM orders

-- name: csv-group
SELECT city, sum(quantity), max(ordered) FROM orders GROUP BY city ORDER BY city

-- name: csv-quoted
SELECT count(*), max(note) FROM orders WHERE note LIKE '%door 7%'

-- name: json-group
SELECT status, count(*) FROM requests GROUP BY status ORDER BY status

-- name: json-nested
SELECT agent.name, max(agent.major) FROM requests WHERE status = 500 GROUP BY agent.name ORDER BY 1

-- name: regexp-extract
SELECT regexp_extract(url, '//([^/]+)/', 1) AS host, count(*) FROM requests GROUP BY host ORDER BY host

-- name: split-and-replace
SELECT max(upper(split_part(url, '=', 2))), sum(length(replace(url, 'example', ''))) FROM requests
