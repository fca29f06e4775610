package dev.glint.avro;

import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Family;
import dev.glint.sql.types.DataTypes;

/** The functions between SQL values and Avro's binary encoding. */
public final class AvroFunctions extends Family {
  public AvroFunctions() {
    super("Avro");
    Literal absent = Literal.ofNull(DataTypes.NullType);
    scalar(
            "from_avro",
            "The value that Avro's binary encoding holds, by the writer's schema in JSON.")
        .parameters("child", "jsonFormatSchema", "options")
        .defaults(absent)
        .example("from_avro(X'54', '\"int\"')", "42")
        .resolvedBy(2, 3, call -> AvroCalls.fromAvro(call));
    scalar(
            "to_avro",
            "A value in Avro's binary encoding, by a schema in JSON or by that of its type.")
        .parameters("child", "jsonFormatSchema")
        .defaults(absent)
        .example("hex(to_avro(42))", "54")
        .resolvedBy(1, 2, call -> AvroCalls.toAvro(call));
    scalar("schema_of_avro", "The type that an Avro schema in JSON maps to, in DDL.")
        .parameters("jsonFormatSchema", "options")
        .defaults(absent)
        .example("schema_of_avro('[\"int\", \"long\"]')", "BIGINT")
        .resolvedBy(1, 2, call -> AvroCalls.schemaOf(call));
  }
}
