package dev.glint.execution.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlabsTest {
  private static final List<DataType> TYPES = List.of(DataTypes.LongType, DataTypes.StringType);

  @Test
  void batchesThatShareAnArrayStaySeparate() throws Exception {
    Slabs slabs = new Slabs(Long.MAX_VALUE);
    List<PackedBatch> packed = new ArrayList<>();
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder batch = new BatchBuilder(TYPES, arena);
      for (long i = 0; i < 1000; i++) {
        batch.reset();
        batch.column(0).append(i);
        batch.column(1).append(text(i));
        batch.endRows(1);
        packed.add(slabs.pack(batch, 7));
      }
      Unpacker unpacker = new Unpacker(TYPES, arena);
      for (int i = 0; i < packed.size(); i += 37) {
        PackedBatch original = packed.get(i);
        assertThat(original.sizeInBytes()).isLessThan(101_000);
        for (PackedBatch copy : List.of(original, spilled(original), serialized(original))) {
          Batch read = unpacker.unpack(copy);
          assertThat(read.column(0).get(0)).isEqualTo((long) i);
          assertThat(read.column(1).get(0)).isEqualTo(text(i));
          assertThat(copy.tag()).isEqualTo(7);
        }
      }
    }
  }

  private static String text(long number) {
    return "x".repeat(100_000) + number;
  }

  private static PackedBatch spilled(PackedBatch batch) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    batch.writeTo(new DataOutputStream(bytes));
    assertThat(bytes.size()).isLessThan(101_000);
    return PackedBatch.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }

  private static PackedBatch serialized(PackedBatch batch) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(batch);
    }
    assertThat(bytes.size()).isLessThan(101_000);
    return (PackedBatch)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
