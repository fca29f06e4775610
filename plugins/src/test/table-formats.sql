-- The life of a Delta and an Iceberg table in the folder that the variable root names. The tests of each store and
-- interface run it. A wrong answer fails its statement, and the last one gives 1491.

CREATE TEMPORARY VIEW changes AS SELECT id, concat('k &', id % 3) AS k, 10 AS n FROM range(990, 1510, 1, 2);

CREATE TABLE delta.`${root}/d` PARTITIONED BY (k)
TBLPROPERTIES (delta.checkpointInterval = 2, delta.enableChangeDataFeed = true)
AS SELECT id, concat('k &', id % 3) AS k, 1 AS n FROM range(0, 500, 1, 2);
INSERT INTO delta.`${root}/d` SELECT id, concat('k &', id % 3), 1 FROM range(500, 1000, 1, 2);
MERGE INTO delta.`${root}/d` t USING changes s ON t.id = s.id
WHEN MATCHED THEN UPDATE SET n = t.n + s.n WHEN NOT MATCHED THEN INSERT *;
DELETE FROM delta.`${root}/d` WHERE id < 19;
SELECT assert_true(count(*) = 1000 AND sum(n) = 1000) FROM delta.`${root}/d` VERSION AS OF 1;
SELECT assert_true(count_if(_change_type = 'update_postimage') = 10 AND count(*) = 549) FROM table_changes_by_path('${root}/d', 2);
OPTIMIZE delta.`${root}/d`;
SET spark.databricks.delta.retentionDurationCheck.enabled = false;
VACUUM delta.`${root}/d` RETAIN 0 HOURS;
SELECT assert_true(count(*) = 1491 AND sum(n) = 6181) FROM delta.`${root}/d`;

SET spark.sql.catalog.lake = org.apache.iceberg.spark.SparkCatalog;
SET spark.sql.catalog.lake.type = hadoop;
SET spark.sql.catalog.lake.warehouse = ${root};
CREATE TABLE lake.db.i PARTITIONED BY (k, bucket(2, id))
AS SELECT id, concat('k &', id % 3) AS k, 1 AS n FROM range(0, 500, 1, 2);
INSERT INTO lake.db.i SELECT id, concat('k &', id % 3), 1 FROM range(500, 1000, 1, 2);
ALTER TABLE lake.db.i CREATE TAG appended;
MERGE INTO lake.db.i t USING changes s ON t.id = s.id
WHEN MATCHED THEN UPDATE SET n = t.n + s.n WHEN NOT MATCHED THEN INSERT *;
DELETE FROM lake.db.i WHERE id < 19;
CALL lake.system.rewrite_data_files(table => 'db.i', options => map('rewrite-all', 'true'));
CALL lake.system.expire_snapshots(table => 'db.i', older_than => TIMESTAMP '2999-01-01');
SELECT assert_true(count(*) = 1000 AND sum(n) = 1000) FROM lake.db.i VERSION AS OF 'appended';
SELECT assert_true(count(*) = 1491 AND sum(n) = 6181) FROM iceberg.`${root}/db/i`;
SELECT assert_true(count(*) = 1 AND sum(n) = 11) FROM lake.db.i WHERE k = 'k &0' AND id = 999;

SELECT count(*) FROM delta.`${root}/d` JOIN lake.db.i USING (id, k, n);
