-- Answers: Spark 4.3

-- A quote that is not escaped is read as unescapedQuoteHandling says
query string
SELECT from_csv('1,"a"b",z', 'a INT, b STRING, c STRING', map('unescapedQuoteHandling', 'STOP_AT_CLOSING_QUOTE')).b
----
a"b

-- Unlike Spark: its error has no condition
error MALFORMED_CSV_RECORD
SELECT from_csv('1,"a"b",z', 'a INT, b STRING, c STRING', map('unescapedQuoteHandling', 'RAISE_ERROR'))

-- The locale spells decimals and the names of months
query string
SELECT CAST(from_json('{"m":"1.234,5","d":"5 Dezember 2024"}', 'm DECIMAL(9,2), d DATE', map('locale', 'de-DE', 'dateFormat', 'd MMMM yyyy')) AS STRING)
----
{1234.50, 2024-12-05}

query string
SELECT replace(to_json(named_struct('ü', 'é'), map('writeNonAsciiCharacterAsCodePoint', 'true')), chr(92), '/')
----
{"/u00FC":"/u00E9"}

-- An option of another format has no effect
query int
SELECT from_json('{"a":1}', 'a INT', map('header', 'true')).a
----
1

-- Unlike Spark: it reads JSON of this depth
error LIMIT_EXCEEDED
SELECT from_json(concat('{"a":1,"b":', repeat('[', 500), repeat(']', 500), '}'), 'a INT')
