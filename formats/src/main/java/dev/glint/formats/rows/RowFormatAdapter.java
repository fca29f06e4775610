package dev.glint.formats.rows;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.spi.format.RowFormat;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link RowFormat} as the engine sees any format. */
public record RowFormatAdapter(RowFormat format) implements FileFormat {
  @Override
  public String name() {
    return format.name();
  }

  @Override
  public List<String> optionNames() {
    return format.optionNames();
  }

  @Override
  public StructType inferSchema(FileInput input) {
    DataFile first = input.files().get(0);
    try (InputStream in = RowFileReader.open(first)) {
      return format.inferSchema(in, input.options().asMap());
    } catch (IOException | RuntimeException e) {
      throw RowFileReader.failure(first, "the schema", e);
    }
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    return new RowFiles(format, input, schema);
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    return new Writers(format, schema, options);
  }

  private record RowFiles(RowFormat format, FileInput input, StructType schema) implements Source {
    @Override
    public String describe() {
      return format.name() + " " + input.location();
    }

    @Override
    public long estimateRows() {
      return DataFile.bytes(input.files()) / (8L * schema.size() + 1);
    }

    @Override
    public boolean inFiles() {
      return true;
    }

    @Override
    public Splits<?> split(ScanRequest request) {
      return new Splits<>(
          input.files().stream().map(RowFileReader.WholeFile::new).toList(),
          new RowFileReader.Factory(format, schema, input.options(), request));
    }
  }

  private record Writers(RowFormat format, StructType schema, Options options)
      implements WriterFactory {
    @Override
    public String suffix() {
      return "." + format.name();
    }

    @Override
    public BatchWriter create(OutputStream out, Arena arena) throws IOException {
      OutputStream buffered =
          new BufferedOutputStream(out) {
            @Override
            public void close() throws IOException {
              // A format may close its stream, but the file is the caller's to close.
              flush();
            }
          };
      RowFormat.Writer writer = format.writer(buffered, schema, options.asMap());
      return new BatchWriter() {
        @Override
        public void write(Batch batch) throws IOException {
          for (int row = 0; row < batch.size(); row++) {
            List<@Nullable Object> values = new ArrayList<>(batch.width());
            for (int i = 0; i < batch.width(); i++) {
              values.add(JavaValues.toJava(batch.column(i).get(row), schema.apply(i).dataType()));
            }
            writer.write(values);
          }
        }

        @Override
        public void finish() throws IOException {
          writer.finish();
          buffered.flush();
        }
      };
    }
  }
}
