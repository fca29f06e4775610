-- Answers: Spark 4.3

statement
SET TIME ZONE 'America/Los_Angeles'

statement
SET spark.sql.timeType.enabled=true

query time(6), time(6), time(6), time(6), time(6), time(6)
SELECT time_from_seconds(52200), time_from_seconds(52200.5), time_from_seconds(1.234567),
  time_from_seconds(1.1D), time_from_millis(52200500), time_from_micros(1)
----
14:30:00 | 14:30:00.5 | 00:00:01.234567 | 00:00:01.1 | 14:30:00.5 | 00:00:00.000001

query timestamp, timestamp, timestamp
SELECT make_timestamp(DATE'2014-12-28', TIME'6:30:45.887'), make_timestamp(DATE'2014-12-28', TIME'6:30:45', 'UTC'),
  make_timestamp(DATE'2014-12-28', NULL)
----
2014-12-28 06:30:45.887 | 2014-12-27 22:30:45 | NULL

error COLUMN_IS_NOT_VARIANT_TYPE
SELECT v:a FROM (SELECT '{"a":1}' v)

query time(0), time(0)
SELECT median(t), percentile(t, 0.3) FROM VALUES ('1:0:0'::TIME(0)), ('1:0:1'::TIME(0)) AS v(t)
----
01:00:00.5 | 01:00:00.3

query time(6), time(6), array<struct<x:time(6),y:double>>
SELECT median(t), percentile(t, 0.3), histogram_numeric(t, 2) FROM VALUES (TIME'1:0:0'),
  (TIME'1:0:0.000001'), (TIME'0:0:1'), (TIME'2:0:0') AS v(t)
----
01:00:00.0000005 | 00:54:00.099999999 | [{00:40:00.333333666, 3.0}, {02:00:00, 1.0}]

query string, string
SELECT format_string('%s', TIME'1:2:3'), to_json(named_struct('t', TIME'1:2:3.123456789'))
----
3723000000000 | {"t":"01:02:03.123456789"}

query time(6), time(6), time(6), time(6), time(6)
SELECT TIME'1:2:3', TIME'01:02', TIME'T01:02:03.120', TIME' 23:59:59.999999 ', TIME'1:2:3.'
----
01:02:03 | 01:02:00 | 01:02:03.12 | 23:59:59.999999 | 01:02:03

query time(7)
SELECT TIME'01:02:03.1234567'
----
01:02:03.1234567

query time(9)
SELECT TIME'01:02:03.123456789'
----
01:02:03.123456789

error INVALID_TYPED_LITERAL
SELECT TIME'24:00:00'

error INVALID_TYPED_LITERAL
SELECT TIME'12'

query time(0), time(2), time(4), time(6), time(3)
SELECT CAST('12:34:56.789987' AS TIME(0)), CAST('12:34:56.789987' AS TIME(2)),
  CAST(TIME'12:34:56.789987' AS TIME(4)), CAST('1:2:3' AS TIME WITHOUT TIME ZONE),
  CAST('1:2:3' AS TIME(3) WITHOUT TIME ZONE)
----
12:34:56 | 12:34:56.78 | 12:34:56.7899 | 01:02:03 | 01:02:03

query time(9), time(7), string
SELECT CAST('1:2:3.123456789' AS TIME(9)), CAST('1:2:3.123456789' AS TIME(7)),
  CAST(CAST('1:2:3.123456789' AS TIME(9)) AS STRING)
----
01:02:03.123456789 | 01:02:03.1234567 | 01:02:03.123456789

error UNSUPPORTED_TIME_PRECISION
SELECT CAST('1:2:3' AS TIME(10))

error CAST_INVALID_INPUT
SELECT CAST('x' AS TIME)

query string, string, string
SELECT CAST(TIME'12:34:56.78' AS STRING), CAST(TIME'12:34:00' AS STRING),
  CAST(array(TIME'1:2:3.5') AS STRING)
----
12:34:56.78 | 12:34:00 | [01:02:03.5]

query int, bigint, tinyint, decimal(7,2), decimal(20,10)
SELECT CAST(TIME'12:34:56.78' AS INT), CAST(TIME'12:34:56.78' AS BIGINT),
  CAST(TIME'00:01:02.9' AS TINYINT), CAST(TIME'12:34:56.785' AS DECIMAL(7,2)),
  CAST(TIME'12:34:56.785' AS DECIMAL(20,10))
----
45296 | 45296 | 62 | 45296.79 | 45296.7850000000

error CAST_OVERFLOW
SELECT CAST(TIME'12:34:56' AS SMALLINT)

error NUMERIC_VALUE_OUT_OF_RANGE
SELECT CAST(TIME'12:34:56' AS DECIMAL(3,0))

error DATATYPE_MISMATCH
SELECT CAST(TIME'12:34:56' AS DOUBLE)

error DATATYPE_MISMATCH
SELECT CAST(TIME'12:34:56' AS BOOLEAN)

error DATATYPE_MISMATCH
SELECT CAST(1 AS TIME)

error DATATYPE_MISMATCH
SELECT CAST(1.5 AS TIME)

query string
SELECT typeof(CAST(TIME'12:34:56' AS TIMESTAMP))
----
timestamp

query string, boolean
SELECT typeof(CAST(TIME'12:34:56' AS TIMESTAMP_NTZ)), CAST(CAST(TIME'12:34:56' AS TIMESTAMP_NTZ) AS DATE) = current_date()
----
timestamp_ntz | true

query time(2)
SELECT CAST(TIMESTAMP'2020-01-02 12:34:56.789' AS TIME(2))
----
12:34:56.78

query time(6)
SELECT CAST(TIMESTAMP_NTZ'1960-01-02 12:34:56.789' AS TIME)
----
12:34:56.789

error DATATYPE_MISMATCH
SELECT CAST(DATE'2020-01-02' AS TIME)

error DATATYPE_MISMATCH
SELECT CAST(TIME'1:2:3' AS INTERVAL HOUR TO SECOND)

error DATATYPE_MISMATCH
SELECT CAST(INTERVAL 1 HOUR AS TIME)

query time(6), time(6), time(6), interval hour to second
SELECT TIME'1:2:3' + INTERVAL 1 HOUR, INTERVAL '1.5' SECOND + TIME'1:2:3',
  TIME'1:2:3' - INTERVAL 2 MINUTE, TIME'1:2:3' - TIME'2:0:0.5'
----
02:02:03 | 01:02:04.5 | 01:00:03 | INTERVAL '-00:57:57.5' HOUR TO SECOND

query time(0), time(6), time(2), interval hour to second
SELECT '1:2:3'::TIME(0) + INTERVAL 1 HOUR, '1:2:3'::TIME(2) + INTERVAL 1 SECOND,
  '1:2:3'::TIME(2) + INTERVAL 0 DAY, '1:2:3'::TIME(0) - '1:2:3.25'::TIME(2)
----
02:02:03 | 01:02:04 | 01:02:03 | INTERVAL '-00:00:00.25' HOUR TO SECOND

error DATETIME_OVERFLOW
SELECT TIME'23:00:00' + INTERVAL 1 HOUR

error DATETIME_OVERFLOW
SELECT TIME'01:00:00' - INTERVAL 2 HOUR

error DATETIME_OVERFLOW
SELECT TIME'01:00:00' + INTERVAL 3 DAY

query time(6), time(6), interval hour to second
SELECT try_add(TIME'23:00:00', INTERVAL 2 HOUR), try_subtract(TIME'9:0:0', INTERVAL 1 HOUR),
  try_subtract(TIME'9:0:0', TIME'1:0:0')
----
NULL | 08:00:00 | INTERVAL '08:00:00' HOUR TO SECOND

error DATATYPE_MISMATCH
SELECT TIME'1:0:0' + INTERVAL 1 MONTH

error DATATYPE_MISMATCH
SELECT TIME'1:0:0' + make_interval(0,0,0,0,1)

error DATATYPE_MISMATCH
SELECT TIME'1:0:0' + 1

error DATATYPE_MISMATCH
SELECT TIME'1:0:0' + TIME'1:0:0'

query time(6), time(6)
SELECT TIME'1:0:0' + NULL, NULL + TIME'1:0:0'
----
NULL | NULL

query interval hour to second, interval hour to second
SELECT TIME'1:0:0' - NULL, NULL - TIME'1:0:0'
----
NULL | NULL

query interval hour to second
SELECT TIME'1:0:0' - '0:30:00'
----
INTERVAL '00:30:00' HOUR TO SECOND

query interval hour to second
SELECT '2:30:00' - TIME'1:0:0'
----
INTERVAL '01:30:00' HOUR TO SECOND

error DATATYPE_MISMATCH
SELECT DATE'2020-01-01' + TIME'1:0:0'

query boolean, boolean, boolean, boolean
SELECT TIME'1:0:0' = '1:0:0', '1:0:0.5'::TIME(1) > '1:0:0'::TIME(0), TIME'1:0:0' IN ('1:0:0', '2:0:0'), '1:0:0'::TIME(0) = '1:0:0.5'
----
true | true | true | true

query time(3), array<time(0)>, time(3)
SELECT coalesce('1:0:0'::TIME(0), '1:0:0.123'::TIME(3)), array('1:0:0'::TIME(0), '2:0:0.5'),
  greatest('1:0:0'::TIME(0), '1:0:0.123'::TIME(3))
----
01:00:00 | [01:00:00, 02:00:00] | 01:00:00.123

error DATATYPE_MISMATCH
SELECT TIME'1:0:0' = TIMESTAMP'2020-01-01 1:0:0'

error DATATYPE_MISMATCH
SELECT coalesce(TIME'1:0:0', DATE'2020-01-01')

query int, int, int, decimal(8,6), int, decimal(4,2), decimal(2,0), int
SELECT hour(TIME'13:59:58.999999'), minute(TIME'13:59:58.999999'), second(TIME'13:59:58.999999'),
  extract(SECOND FROM TIME'13:59:58.25'), date_part('m', TIME'13:59:58'),
  extract(SECOND FROM '1:2:3.25'::TIME(2)), extract(SECOND FROM '1:2:3'::TIME(0)),
  extract(hours FROM TIME'1:2:3')
----
13 | 59 | 58 | 58.250000 | 59 | 3.25 | 3 | 1

error INVALID_EXTRACT_FIELD
SELECT extract(YEAR FROM TIME'1:2:3')

error DATATYPE_MISMATCH
SELECT year(TIME'1:2:3')

query time(6), time(6), time(6)
SELECT make_time(6, 30, 45.887), make_time(NULL, 30, 0), make_time('1', '2', '3.5')
----
06:30:45.887 | NULL | 01:02:03.5

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_time(24, 0, 0)

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_time(1, 0, 60)

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_time(1, 0, -0.5)

query time(6), time(6), time(6), time(6), time(6), time(6), time(6), time(6)
SELECT to_time('00:12:00'), to_time('12.10.05', 'HH.mm.ss'), to_time('1:05 PM', 'h:mm a'),
  to_time(NULL), to_time('10', 'HH'), to_time('10', NULL), to_time('10', 'mm'),
  to_time('2020 10', 'yyyy HH')
----
00:12:00 | 12:10:05 | 13:05:00 | NULL | 10:00:00 | NULL | 00:10:00 | 10:00:00

error CANNOT_PARSE_TIME
SELECT to_time('x', 'HH')

error INVALID_DATETIME_PATTERN
SELECT to_time('1', 'qqqqqq')

query time(6), time(6), time(6)
SELECT try_to_time('25:00:00'), try_to_time('12.10.05.999999', 'HH.mm.ss.SSSSSS'), try_to_time('x', 'HH')
----
NULL | 12:10:05.999999 | NULL

error DATATYPE_MISMATCH
SELECT to_time(TIME'1:2:3')

query time(6), time(6)
SELECT time('1:2:3'), time(TIMESTAMP'2020-01-01 1:2:3')
----
01:02:03 | 01:02:03

query time(6), time(6), time(3), time(6), time(6), time(6), time(6)
SELECT time_trunc('HOUR', TIME'09:32:05.359'), time_trunc('minute', TIME'09:32:05.359'),
  time_trunc('SECOND', '09:32:05.359'::TIME(3)), time_trunc('MILLISECOND', TIME'09:32:05.123456'),
  time_trunc('MICROSECOND', TIME'09:32:05.123456'), time_trunc(NULL, TIME'1:2:3'), time_trunc('HOUR', '1:2:3')
----
09:00:00 | 09:32:00 | 09:32:05 | 09:32:05.123 | 09:32:05.123456 | NULL | 01:00:00

error INVALID_PARAMETER_VALUE
SELECT time_trunc('DAY', TIME'09:32:05.359')

query bigint, bigint, bigint, bigint
SELECT time_diff('HOUR', TIME'20:30:29', TIME'21:30:28'), time_diff('hour', TIME'20:30:29', TIME'12:00:00'),
  time_diff('MILLISECOND', TIME'1:0:0', TIME'1:0:1.0015'), time_diff('MICROSECOND', '1:0:0', '1:0:1')
----
0 | -8 | 1001 | 1000000

error INVALID_PARAMETER_VALUE
SELECT time_diff('DAY', TIME'20:30:29', TIME'21:30:28')

query decimal(14,6), bigint, bigint, decimal(14,6)
SELECT time_to_seconds(TIME'14:30:00.5'), time_to_millis(TIME'14:30:00.5009'),
  time_to_micros(TIME'14:30:00.5'), time_to_seconds('1:0:0'::TIME(0))
----
52200.500000 | 52200500 | 52200500000 | 3600.000000

error DATATYPE_MISMATCH
SELECT time_from_seconds(52200), time_from_seconds(52200.5), time_from_seconds(1.2345678),
  time_from_seconds(1.1D), time_from_seconds('5.5'), time_from_millis(52200500),
  time_from_micros(1), time_from_millis(1.9)

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT time_from_seconds(86400)

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT time_from_millis(-1)

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT time_from_micros(9223372036854775807)

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT time_from_seconds(double('NaN'))

query string, string, string, boolean, string
SELECT typeof(current_time), typeof(current_time()), typeof(current_time(3)),
  current_time(0) <= current_time(6), typeof(localtime)
----
time(6) | time(6) | time(3) | true | time(6)

query boolean, boolean, boolean, boolean
SELECT current_time(1+1) IS NULL, current_time IS NULL, current_time() IS NULL, localtime IS NULL
----
false | false | false | false

query boolean
SELECT localtime() IS NULL
----
false

query boolean
SELECT localtime(2) IS NULL
----
false

error DATATYPE_MISMATCH
SELECT current_time(10)

query string, string, string
SELECT date_format(TIME'14:30:45.123', 'hh:mm:ss.SSSS a'), to_char(TIME'14:30:45', 'HH-mm'),
  to_varchar(TIME'14:30:45', 'H')
----
02:30:45.1230 PM | 14-30 | 14

error INVALID_PARAMETER_VALUE
SELECT date_format(TIME'14:30:45', 'yyyy')

error INVALID_PARAMETER_VALUE
SELECT date_format(TIME'14:30:45', 'HH XXX')

error DATATYPE_MISMATCH
SELECT make_timestamp(DATE'2014-12-28'), make_timestamp(DATE'2014-12-28', TIME'6:30:45.887'),
  make_timestamp('2014-12-28', '6:30:45', 'UTC'), try_make_timestamp(DATE'2014-12-28'),
  make_timestamp(DATE'2014-12-28', NULL)

error INVALID_TIMEZONE
SELECT try_make_timestamp(DATE'2014-12-28', TIME'6:30:45', 'nowhere')

error WRONG_NUM_ARGS
SELECT make_timestamp(1, 2, 3, 4)

query int, bigint, string, string
SELECT hash(TIME'1:2:3.5'), xxhash64(TIME'1:2:3.5'), concat(TIME'1:2:3', 'x'), typeof(TIME'1:2:3')
----
1014133437 | 5109564154425382257 | 01:02:03x | time(6)

query time(6), time(6), bigint, bigint, time(6)
SELECT min(t), max(t), count(DISTINCT t), approx_count_distinct(t), mode(t) FROM VALUES (TIME'1:0:0'),
  (TIME'2:0:0'), (TIME'2:0:0'), (NULL) AS v(t)
----
01:00:00 | 02:00:00 | 2 | 2 | 02:00:00

error DATATYPE_MISMATCH
SELECT avg(t) FROM VALUES (TIME'1:0:0'), (TIME'2:0:0') AS v(t)

query time(6), time(6)
SELECT median(t), percentile(t, 0.25) FROM VALUES (TIME'1:0:0'), (TIME'2:0:0') AS v(t)
----
01:30:00 | 01:15:00

query time(6), array<struct<x:time(6),y:double>>
SELECT percentile_approx(t, 0.5), histogram_numeric(t, 2) FROM VALUES (TIME'1:0:0'), (TIME'2:0:0') AS v(t)
----
01:00:00 | [{01:00:00, 1.0}, {02:00:00, 1.0}]

error DATATYPE_MISMATCH
SELECT t, count(*) OVER (ORDER BY t RANGE BETWEEN INTERVAL 1 HOUR PRECEDING AND CURRENT ROW) FROM VALUES (TIME'1:0:0'),
  (TIME'2:0:0'), (TIME'3:30:0') AS v(t)

error DATATYPE_MISMATCH
SELECT sequence(TIME'1:0:0', TIME'3:0:0', INTERVAL 1 HOUR)

error DATATYPE_MISMATCH
SELECT sequence(TIME'1:0:0', TIME'1:0:2')

error DATATYPE_MISMATCH
SELECT time_bucket(INTERVAL 15 MINUTE, TIME'1:20:0')

query timestamp_ntz
SELECT time_bucket(INTERVAL 1 HOUR, NULL, TIMESTAMP_NTZ '2024-01-01 00:00:00')
----
NULL

query string, string, string, string
SELECT to_json(named_struct('t', TIME'1:2:3.5', 'u', TIME'1:2:0', 'v', '1:2:3.5'::TIME(3))),
  to_csv(named_struct('t', TIME'1:2:3.5', 'u', TIME'1:2:0')), to_json(named_struct('t', TIME'1:2:3.5'), map('timeFormat', 'HH-mm')), to_json(map(TIME'1:2:3', 1))
----
{"t":"01:02:03.5","u":"01:02:00","v":"01:02:03.5"} | 01:02:03.5,01:02:00 | {"t":"01-02"} | {"3723000000000":1}

query time(6)
SELECT variant_get(parse_json('"1:2:3"'), '$', 'time')
----
01:02:03

statement
SET spark.sql.ansi.enabled=false

query time(6), smallint, decimal(3,0), boolean, string
SELECT CAST('x' AS TIME), CAST(TIME'12:34:56' AS SMALLINT), CAST(TIME'12:34:56' AS DECIMAL(3,0)),
  TIME'1:0:0' = '1:0:0', coalesce(TIME'1:0:0', 'x')
----
NULL | NULL | NULL | true | 01:00:00

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_time(24, 0, 0)

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT time_from_seconds(86400)

error DATETIME_OVERFLOW
SELECT TIME'23:00:00' + INTERVAL 1 HOUR

query time(6)
SELECT time_trunc('HOUR', '1:2:3')
----
01:00:00
