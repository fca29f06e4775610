package dev.glint.connect.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.arrow.ArrowStreamChannel;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Batches as whole Arrow IPC streams, which is how each response carries its rows. */
final class ArrowResults {
  private static final int HEADER_BYTES = 4096;

  private final StructType schema;
  private final ZoneId zone;

  ArrowResults(StructType schema, ZoneId zone) {
    this.schema =
        new StructType(
            schema.toList().stream()
                .map(field -> renamed(field, field.name()))
                .toArray(StructField[]::new));
    this.zone = zone;
  }

  /** Clients expect exactly one batch in a stream, even where there are no rows. */
  ByteString encode(List<PackedBatch> batches) {
    PackedBatch whole = batches.size() == 1 ? batches.get(0) : concatenated(batches);
    ByteBuffer buffer = ByteBuffer.allocate(capacity(whole.sizeInBytes() + HEADER_BYTES));
    Listed listed = new Listed(List.of(whole).iterator());
    try (ArrowStreamChannel stream = new ArrowStreamChannel(schema, zone, listed)) {
      while (stream.read(buffer) >= 0) {
        if (!buffer.hasRemaining()) {
          buffer = ByteBuffer.allocate(capacity(buffer.capacity() * 3L / 2)).put(buffer.flip());
        }
      }
    } catch (IOException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new UncheckedIOException(e);
    }
    return UnsafeByteOperations.unsafeWrap(buffer.array(), 0, buffer.position());
  }

  private static int capacity(long bytes) {
    if (bytes > Integer.MAX_VALUE - HEADER_BYTES) {
      throw GeneralErrors.limitExceeded("The data of one batch", "2 GB");
    }
    return (int) bytes;
  }

  private PackedBatch concatenated(List<PackedBatch> batches) {
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder rows = new BatchBuilder(Schemas.types(schema), arena);
      for (PackedBatch batch : batches) {
        rows.append(batch);
      }
      return PackedBatch.of(rows);
    }
  }

  /** Clients expect the fields of a struct that share a name to be numbered. */
  private static DataType withUniqueFields(DataType type) {
    if (type instanceof ArrayType array) {
      return new ArrayType(withUniqueFields(array.elementType()), array.containsNull());
    } else if (type instanceof MapType map) {
      return new MapType(
          withUniqueFields(map.keyType()),
          withUniqueFields(map.valueType()),
          map.valueContainsNull());
    } else if (type instanceof StructType struct) {
      Map<String, Long> uses =
          Arrays.stream(struct.fieldNames())
              .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
      Map<String, Integer> seen = new HashMap<>();
      List<StructField> fields = new ArrayList<>();
      for (StructField field : struct) {
        int number = seen.merge(field.name(), 1, Integer::sum) - 1;
        fields.add(
            renamed(
                field,
                uses.getOrDefault(field.name(), 0L) > 1
                    ? field.name() + "_" + number
                    : field.name()));
      }
      return DataTypes.createStructType(fields);
    }
    return type;
  }

  private static StructField renamed(StructField field, String name) {
    return field.copy(name, withUniqueFields(field.dataType()), field.nullable(), field.metadata());
  }

  private record Listed(Iterator<PackedBatch> batches) implements ArrowStreamChannel.Batches {
    @Override
    public @Nullable PackedBatch next() {
      return batches.hasNext() ? batches.next() : null;
    }

    @Override
    public void close() {}

    @Override
    public IOException failure(RuntimeException cause) {
      return new IOException(cause);
    }
  }
}
