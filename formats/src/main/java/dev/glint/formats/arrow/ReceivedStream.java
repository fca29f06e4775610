package dev.glint.formats.arrow;

import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;

/** An Arrow stream that a program has handed over, as a table. Its columns may share a name. */
final class ReceivedStream implements Source {
  private static final long serialVersionUID = 1;

  private final StructType schema;

  /** The same columns, each named by its position. */
  private final ArrowSource numbered;

  ReceivedStream(ArrowInput.Received input) {
    ArrowFile stream = ArrowFile.index(input);
    // Arrow does not hold a vector to what its field says about NULLs.
    this.schema = stream.schema().asNullable();
    List<ArrowField> fields = new ArrayList<>();
    List<StructField> columns = new ArrayList<>();
    for (ArrowField field : stream.fields()) {
      String number = Integer.toString(fields.size());
      columns.add(new StructField(number, schema.apply(fields.size()).dataType(), true));
      fields.add(
          new ArrowField(number, field.code(), field.stored(), field.children(), field.indices()));
    }
    this.numbered =
        new ArrowSource(
            "stream",
            List.of(new ArrowFile(input, fields, null, stream.runs())),
            DataTypes.createStructType(columns),
            true);
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public String describe() {
    return numbered.describe();
  }

  @Override
  public long estimateRows() {
    return numbered.estimateRows();
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    return numbered.split(request);
  }
}
