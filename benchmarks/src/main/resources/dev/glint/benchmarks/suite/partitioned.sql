-- name: all-folders
SELECT channel, count(*), sum(quantity * price) FROM sales GROUP BY channel ORDER BY channel

-- name: group-by-key
SELECT day, sum(price) FROM sales GROUP BY day ORDER BY day

-- name: one-folder
SELECT channel, sum(price) FROM sales WHERE day = DATE '2023-05-17' GROUP BY channel ORDER BY channel

-- name: function-of-key
SELECT count(DISTINCT customer_id) FROM sales WHERE year(day) = 2024 AND month(day) = 2

-- name: join-on-dates
SELECT channel, sum(price) FROM sales JOIN days USING (day) WHERE holiday GROUP BY channel ORDER BY channel

-- name: join-on-strings
SELECT born, count(*) FROM customers JOIN countries USING (country) WHERE region = 'region-7' GROUP BY born ORDER BY born

-- name: join-two-folders
SELECT country, sum(price) FROM sales JOIN customers USING (customer_id) WHERE born = 1970 GROUP BY country ORDER BY country

-- name: latest-folder
SELECT count(*), sum(price) FROM sales WHERE day = (SELECT max(day) FROM sales)

-- name: look-up
SELECT customer_id, price FROM sales WHERE sale_id = 777

-- name: bounds
SELECT count(*), min(sale_id), max(sale_id), min(price), max(day) FROM sales

-- name: some-distinct
SELECT count(*) FROM (SELECT DISTINCT product_id FROM sales LIMIT 10) AS some_products
