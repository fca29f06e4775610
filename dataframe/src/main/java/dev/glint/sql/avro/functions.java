package dev.glint.sql.avro;

import static dev.glint.sql.functions.call_function;
import static dev.glint.sql.functions.lit;

import dev.glint.sql.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Functions between columns and Avro's binary encoding. They need the plug-in {@code avro}. */
public final class functions {
  private functions() {}

  /** The value that Avro's binary encoding holds, by the writer's schema in JSON. */
  public static Column from_avro(Column data, String jsonFormatSchema) {
    return call_function("from_avro", data, lit(jsonFormatSchema));
  }

  /** The same, with the options of the Avro format and {@code mode}. */
  public static Column from_avro(
      Column data, String jsonFormatSchema, Map<String, String> options) {
    return call_function("from_avro", data, lit(jsonFormatSchema), map(options));
  }

  /** A value in Avro's binary encoding, by the schema that its type maps to. */
  public static Column to_avro(Column data) {
    return call_function("to_avro", data);
  }

  /** A value in Avro's binary encoding, by a schema in JSON. */
  public static Column to_avro(Column data, String jsonFormatSchema) {
    return call_function("to_avro", data, lit(jsonFormatSchema));
  }

  /** The type that an Avro schema maps to, in DDL. */
  public static Column schema_of_avro(String jsonFormatSchema) {
    return call_function("schema_of_avro", lit(jsonFormatSchema));
  }

  /** The same, with the options of the Avro format. */
  public static Column schema_of_avro(String jsonFormatSchema, Map<String, String> options) {
    return call_function("schema_of_avro", lit(jsonFormatSchema), map(options));
  }

  private static Column map(Map<String, String> options) {
    List<Column> entries = new ArrayList<>();
    options.forEach((key, value) -> entries.addAll(List.of(lit(key), lit(value))));
    return dev.glint.sql.functions.map(entries.toArray(new Column[0]));
  }
}
