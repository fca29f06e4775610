package dev.glint.execution.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataTypes;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BytesVectorTest {
  @Test
  void aStringOfAnyLengthIsEncodedAsTheJdkEncodesIt() {
    String edges = "\0a\u007f\u0080\u07ff\u0800\ud7ff\ue000\uffff\ud83d\ude00";
    Random random = new Random(1);
    try (Arena arena = Arena.unlimited()) {
      BytesVector vector = new BytesVector(DataTypes.StringType, arena);
      for (int row = 0; row < 2000; row++) {
        StringBuilder text = new StringBuilder();
        random
            .ints(row % 24, 0, 1 + row % edges.length())
            .forEach(c -> text.append(edges.charAt(c)));
        vector.appendString(text.toString());
        assertThat(vector.getBytes(row))
            .isEqualTo(text.toString().getBytes(StandardCharsets.UTF_8));
      }
    }
  }
}
