package dev.glint.formats.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.memory.MemoryAccount;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.FileSources;
import dev.glint.formats.Formats;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.MapValue;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Writes rows of boxed values to Parquet and Arrow files, and reads them back through the scan
 * contract.
 */
public final class Tables {
  private static final long MEMORY_LIMIT = 256 << 20;

  private Tables() {}

  public static StructType schema(Object... namesAndTypes) {
    StructType schema = new StructType();
    for (int i = 0; i < namesAndTypes.length; i += 2) {
      schema = schema.add((String) namesAndTypes[i], (DataType) namesAndTypes[i + 1]);
    }
    return schema;
  }

  public static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  public static List<List<Object>> rows(int count, IntFunction<List<Object>> row) {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rows.add(row.apply(i));
    }
    return rows;
  }

  public static Options options(String... keysAndValues) {
    Options options = Options.NONE;
    for (int i = 0; i < keysAndValues.length; i += 2) {
      options = options.with(keysAndValues[i], keysAndValues[i + 1]);
    }
    return options;
  }

  public static Path write(
      Path path, StructType schema, List<List<Object>> rows, String... options) {
    return write(path, schema, rows, options(options), Semantics.DEFAULT);
  }

  public static Path write(
      Path path, StructType schema, List<List<Object>> rows, Options options, Semantics semantics) {
    WriterFactory factory = formatOf(path).writers(schema, options, semantics);
    List<DataType> types = schema.toList().stream().map(StructField::dataType).toList();
    try (Arena arena = Arena.unlimited();
        OutputStream out = Files.newOutputStream(path)) {
      BatchWriter writer = factory.create(out, arena);
      BatchBuilder batch = new BatchBuilder(types, arena);
      for (int i = 0; i < rows.size(); i++) {
        batch.appendRow(rows.get(i));
        if (batch.size() == 700 || i == rows.size() - 1) {
          writer.write(batch);
          batch.reset();
        }
      }
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return path;
  }

  private static FileFormat formatOf(Path path) {
    return Objects.requireNonNullElse(Formats.ofPath(path.toString()), Formats.named("parquet"));
  }

  public static Source open(Path path, String... options) {
    return open(path, null, options(options));
  }

  public static Source open(Path path, StructType schema, Options options) {
    return open(path, schema, options, Semantics.DEFAULT);
  }

  public static Source open(Path path, StructType schema, Options options, Semantics semantics) {
    return FileSources.open(
        formatOf(path), List.of(path.toString()), options, schema, semantics, null);
  }

  public static ScanRequest request(Source source, int batchSize, Domain... domains) {
    List<Integer> columns = new ArrayList<>();
    for (int i = 0; i < source.schema().size(); i++) {
      columns.add(i);
    }
    return new ScanRequest(columns, List.of(domains), Map.of(), batchSize, 2);
  }

  public static List<List<Object>> read(Source source, Domain... domains) {
    return read(source, request(source, 1000, domains), row -> true);
  }

  /** The rows that {@code wanted} picks by their number among those that the reader offers. */
  public static List<List<Object>> read(Source source, ScanRequest request, IntPredicate wanted) {
    return read(source.split(request), request.columns().size(), wanted);
  }

  public static <S extends Split> List<List<Object>> read(
      Splits<S> splits, int width, IntPredicate wanted) {
    List<List<Object>> result = new ArrayList<>();
    int seen = 0;
    try (Arena arena = new Arena(new LimitedAccount(), "test");
        SplitReader<S> reader = splits.readers().create(arena)) {
      for (S split : splits.list()) {
        reader.open(split);
        for (int size = reader.advance(); size > 0; size = reader.advance()) {
          int[] chosen = new int[size];
          int count = 0;
          for (int row = 0; row < size; row++) {
            if (wanted.test(seen++)) {
              chosen[count++] = row;
            }
          }
          if (count > 0) {
            result.addAll(readWindow(reader, width, count == size ? null : chosen, count));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return result;
  }

  private static List<List<Object>> readWindow(
      SplitReader<?> reader, int width, int[] chosen, int count) throws IOException {
    List<List<Object>> rows = rows(count, row -> new ArrayList<>());
    for (int column = 0; column < width; column++) {
      Vector vector = reader.read(column, chosen, count);
      assertThat(vector.size()).isEqualTo(count);
      for (int row = 0; row < count; row++) {
        rows.get(row).add(vector.get(row));
      }
    }
    return rows;
  }

  /** A value in a form whose {@code equals} compares contents. */
  public static Object comparable(Object value) {
    if (value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes);
    } else if (value instanceof MapValue map) {
      return List.of(comparable(map.keys()), comparable(map.values()));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Tables::comparable).toList();
    }
    return value;
  }

  public static void assertSameRows(List<List<Object>> actual, List<List<Object>> expected) {
    for (int row = 0; row < Math.min(actual.size(), expected.size()); row++) {
      Object wanted = comparable(expected.get(row));
      if (!wanted.equals(comparable(actual.get(row)))) {
        assertThat(comparable(actual.get(row))).as("row %d", row).isEqualTo(wanted);
      }
    }
    assertThat(actual.size()).isEqualTo(expected.size());
  }

  /** Stands for a session's budget, which is what stops a file that claims a huge page. */
  private static final class LimitedAccount implements MemoryAccount {
    private long used;

    @Override
    public void reserve(long bytes, String consumer) {
      if (used + bytes > MEMORY_LIMIT) {
        throw GeneralErrors.limitExceeded("The memory of " + consumer, MEMORY_LIMIT + " bytes");
      }
      used += bytes;
    }

    @Override
    public void release(long bytes) {
      used -= bytes;
    }
  }
}
