package dev.glint.execution.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.type.RowHashes;
import dev.glint.sql.types.DataTypes;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The loops that take strings a word at a time see each byte, and none beyond. */
class ShortRunsTest {
  @Test
  void everyByteOfEveryLengthCounts() {
    Random random = new Random(1);
    for (int length = 0; length <= 100; length++) {
      byte[] value = new byte[length];
      random.nextBytes(value);
      try (Arena arena = Arena.unlimited()) {
        BytesVector values = new BytesVector(DataTypes.BinaryType, arena);
        for (int changed = 0; changed < length; changed++) {
          byte[] other = value.clone();
          other[changed] ^= 1;
          values.appendBytes(other);
        }
        values.appendBytes(value);
        values.appendBytes(value);
        values.appendString("what follows is no part of it");
        BytesVector copies = new BytesVector(DataTypes.BinaryType, arena);
        copies.appendRows(values, Rows.sequence(new int[0], 0, length + 2), 0, length + 2);
        long[] hashes = new long[length + 2];
        RowHashes.hash(new Vector[] {values}, length + 2, hashes);

        assertThat(copies.getBytes(length)).isEqualTo(value);
        assertThat(hashes[length]).isEqualTo(hashes[length + 1]);
        assertThat(Arrays.copyOf(hashes, length + 1)).doesNotHaveDuplicates();
        for (int row = 0; row < length + 2; row++) {
          assertThat(Memory.equal(values.address(row), copies.address(length), length))
              .isEqualTo(row >= length);
        }
      }
    }
  }
}
