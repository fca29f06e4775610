-- name: without-view
DROP MATERIALIZED VIEW IF EXISTS activity;
SELECT tier, device, count(*) AS visits, sum(amount) AS spent, avg(seconds) AS seconds
FROM visits JOIN users USING (user_id)
WHERE country <> 'country-0'
GROUP BY tier, device

-- name: with-view
CREATE OR REPLACE MATERIALIZED VIEW activity AS
SELECT tier, born, country, device, count(*) AS visits, sum(amount) AS spent, avg(seconds) AS seconds
FROM :visits JOIN :users USING (user_id)
GROUP BY ALL;
SELECT tier, device, count(*) AS visits, sum(amount) AS spent, avg(seconds) AS seconds
FROM visits JOIN users USING (user_id)
WHERE country <> 'country-0'
GROUP BY tier, device
