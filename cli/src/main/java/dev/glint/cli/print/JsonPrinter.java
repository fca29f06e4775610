package dev.glint.cli.print;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.execution.json.JsonWriter;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** Prints each row as an object that has every column, with timestamps to the microsecond. */
final class JsonPrinter implements ResultPrinter {
  private static final Map<String, String> OPTIONS =
      Map.of(
          "ignoreNullFields",
          "false",
          "timestampFormat",
          "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
          "timestampNTZFormat",
          "yyyy-MM-dd'T'HH:mm:ss.SSSSSS");

  private final StructType schema;
  private final JsonWriter writer;
  private final Writer out;

  JsonPrinter(StructType schema, Semantics semantics, Writer out) {
    this.schema = schema;
    this.writer =
        new JsonWriter(schema, new TextOptions(OPTIONS, semantics), ValueText::withoutExponent);
    this.out = out;
  }

  @Override
  public void print(Batch batch) throws IOException {
    try (Arena arena = Arena.unlimited()) {
      StructVector rows = new StructVector(schema, arena);
      for (int column = 0; column < schema.size(); column++) {
        rows.field(column).appendAll(batch.column(column));
      }
      rows.endValues(batch.size());
      BytesVector lines = new BytesVector(StringType, arena);
      for (int row = 0; row < batch.size(); row++) {
        writer.write(rows, row, lines);
        lines.write((byte) '\n');
      }
      lines.endValue();
      out.write(lines.getString(0));
    }
  }
}
