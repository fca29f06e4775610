-- name: group-few
SELECT country, device, count(*), sum(amount), avg(seconds) FROM visits GROUP BY country, device ORDER BY country, device

-- name: group-strings
SELECT count(*), max(n), sum(spent) FROM (SELECT page, count(*) AS n, sum(amount) AS spent FROM visits GROUP BY page) AS pages

-- name: group-integers
SELECT count(*), max(n), avg(longest) FROM (SELECT user_id, count(*) AS n, max(seconds) AS longest FROM visits GROUP BY user_id) AS people

-- name: group-unique
SELECT count(*), max(n), max(spent) FROM (SELECT user_id, page, visited, count(*) AS n, sum(amount) AS spent FROM visits GROUP BY user_id, page, visited) AS days

-- name: group-distinct
SELECT country, count(DISTINCT user_id), count(DISTINCT page) FROM visits GROUP BY country ORDER BY country

-- name: group-statistics
SELECT country, median(seconds), stddev_samp(seconds), corr(seconds, amount) FROM visits GROUP BY country ORDER BY country

-- name: group-rollup
SELECT year(visited) AS y, month(visited) AS m, device, count(*), sum(amount) FROM visits GROUP BY ROLLUP (year(visited), month(visited), device) ORDER BY y, m, device

-- name: join-small
SELECT section, count(*), sum(amount * weight) FROM visits JOIN pages USING (page) GROUP BY section ORDER BY section

-- name: join-large
SELECT born, count(*), sum(amount) FROM visits JOIN users USING (user_id) GROUP BY born ORDER BY born

-- name: join-outer
SELECT tier, count(*), count(visit_id) FROM users LEFT JOIN visits ON users.user_id = visits.user_id AND seconds > 500 GROUP BY tier ORDER BY tier

-- name: join-anti
SELECT tier, count(*) FROM users WHERE NOT EXISTS (SELECT 1 FROM visits WHERE visits.user_id = users.user_id AND amount > 90) GROUP BY tier ORDER BY tier

-- name: join-self
SELECT count(*), sum(a.seconds - b.seconds) FROM visits AS a JOIN visits AS b ON a.referrer_id = b.visit_id WHERE a.device <> b.device

-- name: window-top
SELECT count(*), sum(seconds) FROM (SELECT seconds, row_number() OVER (PARTITION BY page ORDER BY seconds DESC, visit_id) AS place FROM visits) AS ranked WHERE place <= 3

-- name: window-lag
SELECT count(before), sum(abs(seconds - before)) FROM (SELECT seconds, lag(seconds) OVER (PARTITION BY user_id ORDER BY visited, visit_id) AS before FROM visits) AS pairs

-- name: window-moving
SELECT max(recent), avg(recent) FROM (SELECT sum(amount) OVER (PARTITION BY country ORDER BY visit_id ROWS BETWEEN 99 PRECEDING AND CURRENT ROW) AS recent FROM visits) AS moving

-- name: sort-top
SELECT visit_id, page, seconds FROM visits ORDER BY seconds DESC, visit_id LIMIT 1000

-- name: text-search
SELECT upper(substr(email, 1, 2)) AS initials, count(*), max(length(replace(email, 'a', ''))) FROM users WHERE email LIKE '%7%@%.org' GROUP BY initials ORDER BY initials
