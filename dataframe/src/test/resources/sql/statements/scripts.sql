-- Answers: Spark 4.3

statement
SET spark.sql.scripting.continueHandlerEnabled=true

statement
SET spark.sql.scripting.cursorEnabled=true

statement
CREATE TABLE log (n INT) USING parquet

query int
BEGIN
  DECLARE n, steps INT DEFAULT 0;
  SET n = 6;
  WHILE n <> 1 DO
    IF n % 2 = 0 THEN SET n = n DIV 2; ELSE SET n = 3 * n + 1; END IF;
    SET steps = steps + 1;
  END WHILE;
  SELECT steps;
END
----
8

-- LEAVE and ITERATE cross loops and blocks
query string
BEGIN
  DECLARE i INT = 0;
  DECLARE seen = '';
  rows: REPEAT
    SET i = i + 1;
    cells: BEGIN
      DECLARE j INT = 0;
      LOOP
        SET j = j + 1;
        CASE WHEN j > i THEN ITERATE rows; WHEN i = 3 THEN LEAVE cells; ELSE SET seen = seen || i || j || ' '; END CASE;
      END LOOP;
    END cells;
    SET seen = seen || 'left ';
  UNTIL i >= 4 END REPEAT rows;
  SELECT trim(seen);
END
----
11 21 22 left 41 42 43 44

query int, int
BEGIN
  outside: BEGIN
    DECLARE x = 1;
    BEGIN
      DECLARE x = 2;
      SET outside.x = x + outside.x;
      SELECT x, outside.x;
    END;
  END;
END
----
2 | 3

-- FOR reads the rows as they were when it began
query int
BEGIN
  INSERT INTO log VALUES (1), (2);
  FOR r AS SELECT n FROM log ORDER BY n DO
    INSERT INTO log VALUES (r.n * 10);
  END FOR;
  SELECT n FROM log ORDER BY n;
END
----
1
2
10
20

-- The result is that of the last query, when it ran
query bigint
BEGIN
  SELECT 'first';
  SELECT sum(n) FROM log;
  TRUNCATE TABLE log;
END
----
33

query string
BEGIN
  DECLARE name = 'l';
  DECLARE total BIGINT;
  SET name = name || 'og';
  INSERT INTO IDENTIFIER(name) VALUES (4);
  EXECUTE IMMEDIATE 'SELECT sum(n) + ? FROM ' || name INTO total USING length(name);
  CASE total WHEN 6 THEN SELECT 'six'; WHEN (SELECT 7) THEN SELECT 'seven'; END CASE;
END
----
seven

-- A statement that has ended stays done
error DIVIDE_BY_ZERO
BEGIN
  INSERT INTO log VALUES (5);
  SELECT 1 / (n - 5) FROM log;
END

query int
TABLE log
----
5
4

-- The most particular handler of the innermost block wins
-- Unlike Spark: it forgets a handler for SQLEXCEPTION if another is declared after it.
query string
BEGIN
  DECLARE said = '';
  DECLARE CONTINUE HANDLER FOR SQLEXCEPTION SET said = said || 'any ';
  DECLARE CONTINUE HANDLER FOR SQLSTATE '22012' SET said = said || 'state ';
  DECLARE CONTINUE HANDLER FOR UNRESOLVED_COLUMN SET said = said || 'name ';
  SELECT 1 / 0;
  SELECT missing;
  SELECT CAST('x' AS INT);
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION SET said = said || 'inner ';
    SELECT 1 / 0;
    SET said = 'not reached';
  END;
  SELECT trim(said);
END
----
state name any inner

-- An error in a handler goes to the blocks around its own
query string
BEGIN
  DECLARE EXIT HANDLER FOR SQLEXCEPTION SELECT 'outer';
  BEGIN
    DECLARE EXIT HANDLER FOR DIVIDE_BY_ZERO BEGIN SELECT CAST('x' AS INT); END;
    DECLARE EXIT HANDLER FOR CAST_INVALID_INPUT SELECT 'sibling';
    SELECT 1 / 0;
  END;
END
----
outer

-- After an error in a condition, CONTINUE goes on behind the whole statement
query int
BEGIN
  DECLARE x = 0;
  DECLARE CONTINUE HANDLER FOR SQLEXCEPTION SET x = x + 1;
  WHILE 1 / x > 0 DO SET x = 100; END WHILE;
  SELECT x;
END
----
1

query bigint, bigint
BEGIN
  DECLARE done = false;
  DECLARE k, total BIGINT DEFAULT 0;
  DECLARE c CURSOR FOR SELECT id FROM range(?) ORDER BY id DESC;
  DECLARE CONTINUE HANDLER FOR NOT FOUND SET done = true;
  OPEN c USING 8;
  FETCH c INTO k;
  WHILE NOT done DO
    SET total = total * 10 + k;
    FETCH NEXT FROM c INTO k;
  END WHILE;
  CLOSE c;
  OPEN c USING 2;
  FETCH c INTO k;
  SELECT total, k;
END
----
76543210 | 1

query struct<a:int,b:string>
BEGIN
  DECLARE pair STRUCT<a: INT, b: STRING>;
  DECLARE c CURSOR FOR SELECT 1, 2;
  OPEN c;
  FETCH c INTO pair;
  FETCH c INTO pair;
  SELECT pair;
END
----
{1, 2}

error CURSOR_ALREADY_OPEN
BEGIN DECLARE c CURSOR FOR SELECT 1; OPEN c; OPEN c; END

error CURSOR_NOT_OPEN
BEGIN DECLARE c CURSOR FOR SELECT 1; CLOSE c; END

error INVALID_BOOLEAN_STATEMENT
BEGIN IF 1 THEN SELECT 1; END IF; END

error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
BEGIN BEGIN DECLARE x = 1; END; SELECT x; END

error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION
BEGIN DECLARE x = 1; EXECUTE IMMEDIATE 'SELECT x'; END

-- A script with a mistake does not start
error PARSE_SYNTAX_ERROR
BEGIN TRUNCATE TABLE log; SELECT FROM WHERE (; END

query bigint
SELECT count(*) FROM log
----
2
