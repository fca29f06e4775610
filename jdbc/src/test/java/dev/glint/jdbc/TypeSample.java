package dev.glint.jdbc;

import dev.glint.types.Kind;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some values of one type, for {@link EveryTypeTest}.
 *
 * @param type as SQL spells it
 * @param refusedBy the file formats that cannot hold the type, apart from text
 * @param values in ascending order
 */
record TypeSample(String type, Set<String> refusedBy, List<Example> values) {
  /** An expression, and the text that {@code show()} and JDBC give for its value. */
  record Example(String sql, String text) {}

  /** A new kind fails to compile here until it has samples. */
  static List<TypeSample> of(Kind kind) {
    return switch (kind) {
      case NULL -> List.of(spelt("VOID"));
      case BOOLEAN -> List.of(cast("BOOLEAN", "false", "true"));
      case BYTE -> List.of(cast("TINYINT", "-128", "0", "127"));
      case SHORT -> List.of(cast("SMALLINT", "-32768", "1", "256"));
      case INT -> List.of(cast("INT", "-2147483648", "-1", "65536"));
      case LONG -> List.of(cast("BIGINT", "-9223372036854775808", "1", "4294967297"));
      case FLOAT -> List.of(cast("FLOAT", "-Infinity", "-1.5", "0.0", "0.1", "NaN"));
      case DOUBLE -> List.of(cast("DOUBLE", "-2.5", "-1.5", "0.0", "Infinity", "NaN"));
      case DECIMAL ->
          List.of(
              cast("DECIMAL(9,2)", "-1.50", "0.00", "10.25"),
              cast(
                  "DECIMAL(38,1)",
                  "-99999999999999999999999.5",
                  "-0.1",
                  "1844674407370955161.6",
                  "1844674407370955161.7"));
      case STRING ->
          List.of(
              cast("STRING", "B", "a", "a long shared start", "a long shared start.", "ﬁ", "😀"),
              cast(
                  "STRING COLLATE UTF8_LCASE",
                  "_",
                  "a",
                  "A long shared start",
                  "a long shared start.",
                  "B",
                  "é",
                  "Ω"));
      case BINARY ->
          List.of(spelt("BINARY", "X'41'", "[41]", "X'4142'", "[41 42]", "X'C3A9'", "[C3 A9]"));
      case DATE -> List.of(cast("DATE", "1900-03-01", "1970-01-01", "2024-02-29"));
      case TIMESTAMP -> List.of(cast("TIMESTAMP", "1969-12-31 23:59:59.5", "2024-02-29 13:45:00"));
      case TIMESTAMP_NTZ ->
          List.of(cast("TIMESTAMP_NTZ", "1969-12-31 23:59:59.5", "2024-02-29 13:45:00"));
      case TIME ->
          List.of(
              cast("TIME(0)", "00:00:00", "13:45:00"),
              cast("TIME(6)", "00:00:00", "00:00:00.5", "23:59:59.999"));
      case VARIANT ->
          List.of(
              spelt(
                      "VARIANT",
                      "parse_json('1.5')",
                      "1.5",
                      "parse_json('{\"a\":[null]}')",
                      "{\"a\":[null]}")
                  .refusedBy("csv"));
      case YEAR_MONTH_INTERVAL -> List.of(intervals("YEAR TO MONTH", "-1-2", "0-0", "10-11"));
      case DAY_TIME_INTERVAL ->
          List.of(intervals("DAY TO SECOND", "-1 00:00:00", "0 00:00:00.5", "3 04:05:06"));
      case CALENDAR_INTERVAL ->
          List.of(
              spelt(
                      "INTERVAL",
                      "make_interval(0, 1)",
                      "1 months",
                      "make_interval(0, 0, 0, 30)",
                      "30 days")
                  .refusedBy("csv", "parquet"));
      case ARRAY ->
          List.of(
              spelt(
                      "ARRAY<STRING>",
                      "array()",
                      "[]",
                      "array(NULL)",
                      "[NULL]",
                      "array('a')",
                      "[a]",
                      "array('a', 'b')",
                      "[a, b]")
                  .refusedBy("csv"));
      case MAP ->
          List.of(
              spelt(
                      "MAP<STRING, INT>",
                      "map()",
                      "{}",
                      "map('a', 1)",
                      "{a -> 1}",
                      "map('a', 2)",
                      "{a -> 2}")
                  .refusedBy("csv"));
      case STRUCT ->
          List.of(
              spelt(
                      "STRUCT<a: INT, b: STRING>",
                      "struct(NULL, 'z')",
                      "{NULL, z}",
                      "struct(1, 'a')",
                      "{1, a}",
                      "struct(1, 'b')",
                      "{1, b}")
                  .refusedBy("csv"));
    };
  }

  /** Values that are cast from their own text. */
  private static TypeSample cast(String type, String... texts) {
    return new TypeSample(
        type, Set.of(), Stream.of(texts).map(text -> new Example("'" + text + "'", text)).toList());
  }

  private static TypeSample intervals(String fields, String... texts) {
    return new TypeSample(
        "INTERVAL " + fields,
        Set.of(),
        Stream.of(texts)
            .map(text -> "INTERVAL '" + text + "' " + fields)
            .map(literal -> new Example(literal, literal))
            .toList());
  }

  /** Values given as an expression and its text, in turn. */
  private static TypeSample spelt(String type, String... pairs) {
    return new TypeSample(
        type,
        Set.of(),
        IntStream.range(0, pairs.length / 2)
            .mapToObj(i -> new Example(pairs[2 * i], pairs[2 * i + 1]))
            .toList());
  }

  private TypeSample refusedBy(String... formats) {
    return new TypeSample(type, Set.of(formats), values);
  }

  /** The number of values, with NULL, whose rank is 0. */
  int size() {
    return values.size() + 1;
  }

  /** The value of a rank, as an expression of the type. */
  String sql(int rank) {
    String given = rank == 0 ? "NULL" : values.get(rank - 1).sql();
    return values.isEmpty() ? given : "CAST(" + given + " AS " + type + ")";
  }

  String text(int rank) {
    return rank == 0 ? "NULL" : values.get(rank - 1).text();
  }

  /** A query of each value {@code v} and its rank {@code r}, so many times, in three partitions. */
  String query(int copies) {
    String cases =
        IntStream.range(0, size())
            .mapToObj(rank -> " WHEN " + rank + " THEN " + sql(rank))
            .collect(Collectors.joining());
    return "SELECT r, CASE r%s END AS v FROM (SELECT int(id %% %d) AS r FROM range(0, %d, 1, 3))"
        .formatted(cases, size(), size() * copies);
  }

  @Override
  public String toString() {
    return type;
  }
}
