package dev.glint.error;

/** Errors about Avro schemas and values. A {@code field} is a phrase such as "the field `a.b`". */
public final class AvroErrors {
  private AvroErrors() {}

  public static SqlError invalidSchema(String reason) {
    return SqlError.analysis(
        "INVALID_SCHEMA.PARSE_ERROR", "42K07", "The Avro schema cannot be used: " + reason + ".");
  }

  /** The {@code source} is a file's path or a function's name. */
  public static SqlError cannotRead(String source, String field, String stored, String wanted) {
    return SqlError.execution(
        "AVRO_INCOMPATIBLE_READ_TYPE",
        "22KD3",
        "In %s, %s has the Avro type %s, which cannot be read as %s."
            .formatted(source, field, stored, wanted));
  }

  public static SqlError cannotWrite(String field, String type, String reason) {
    return SqlError.analysis(
        "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
        "0A000",
        "Cannot write %s of type %s as Avro: %s.".formatted(field, type, reason));
  }

  public static SqlError nullValue(String field, String stored) {
    return SqlError.execution(
        "AVRO_CANNOT_WRITE_NULL_FIELD",
        "22004",
        "Cannot write NULL to %s, whose Avro type %s has no null.".formatted(field, stored));
  }

  public static SqlError invalidValue(String field, String reason) {
    return SqlError.execution(
        "INVALID_PARAMETER_VALUE.AVRO",
        "22023",
        "Cannot write a value of %s as Avro: %s.".formatted(field, reason));
  }

  public static SqlError malformed(String reason) {
    return SqlError.execution(
        "MALFORMED_AVRO_MESSAGE",
        "KD000",
        "`from_avro` cannot read a value: "
            + reason
            + ". With the option mode set to PERMISSIVE, it gives NULL.");
  }
}
