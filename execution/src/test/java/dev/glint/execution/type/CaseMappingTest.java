package dev.glint.execution.type;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.collation.Collation;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CaseMappingTest {
  private static final int[] REGULAR = "aAzZ@[ \0éÉяЯσςßḀḁ中😀".codePoints().toArray();
  private static final int[] AWKWARD = "İıſ\u212AẞΣȺ𐐀𐐨".codePoints().toArray();

  /** Texts that often share a start, of which some are damaged. */
  private static BytesVector texts(Arena arena, int count) {
    Random random = new Random(1);
    BytesVector texts = new BytesVector(DataTypes.StringType, arena);
    for (int row = 0; row < count; row++) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      if (row > 0 && random.nextBoolean()) {
        String other = texts.getString(random.nextInt(row));
        CaseMapping change = random.nextBoolean() ? CaseMapping.UPPER : CaseMapping.LOWER;
        text.writeBytes(change.convert(other).getBytes(UTF_8));
      }
      for (int left = random.nextInt(8); left > 0; left--) {
        int[] from = random.nextInt(30) == 0 ? AWKWARD : REGULAR;
        text.writeBytes(Character.toString(from[random.nextInt(from.length)]).getBytes(UTF_8));
        if (random.nextInt(60) == 0) {
          text.write(0x80 + random.nextInt(0x80));
        }
      }
      texts.appendBytes(text.toByteArray());
    }
    return texts;
  }

  @Test
  void convertsBytesAsItDoesStrings() {
    try (Arena arena = Arena.unlimited()) {
      BytesVector texts = texts(arena, 2000);
      long out = arena.newBuffer().ensure(1 << 16);
      for (CaseMapping mapping :
          List.of(
              CaseMapping.UPPER,
              CaseMapping.LOWER,
              CaseMapping.FOLDED,
              CaseMapping.FOLDED_FOR_PATTERN)) {
        int regular = 0;
        for (int row = 0; row < texts.size(); row++) {
          if (mapping.convert(texts.address(row), texts.length(row), out)) {
            byte[] converted = new byte[texts.length(row)];
            Memory.copy(out, converted, 0, converted.length);
            assertThat(converted).isEqualTo(mapping.convert(texts.getString(row)).getBytes(UTF_8));
            regular++;
          }
        }
        assertThat(regular).isGreaterThan(500);
      }
    }
  }

  @Test
  void foldedTextComparesHashesAndSortsAsItsKey() {
    FoldingOperators operators = new FoldingOperators(Collation.LOWER_CASE);
    try (Arena arena = Arena.unlimited()) {
      BytesVector texts = texts(arena, 1000);
      byte[][] keys = new byte[texts.size()][];
      Arrays.setAll(keys, row -> Collation.foldCase(texts.getString(row)).getBytes(UTF_8));
      BytesVector folded = new BytesVector(DataTypes.StringType, arena);
      Arrays.stream(keys).forEach(folded::appendBytes);
      for (int row = 0; row < keys.length; row++) {
        assertThat(operators.hash(texts, row)).isEqualTo(operators.hash(folded, row));
        for (int depth = 0; depth == 0 || 7 * depth < keys[row].length; depth++) {
          long[] expected = new long[1];
          StoredValueWords.BYTES.extract(folded, depth, 0, new int[] {row}, 0, 1, expected);
          assertThat(operators.sortWord(texts, row, 7 * depth)).isEqualTo(expected[0]);
        }
        int[] expected = new int[keys.length];
        int[] found = new int[keys.length];
        for (int other = 0; other < keys.length; other++) {
          expected[other] = Integer.signum(Arrays.compareUnsigned(keys[row], keys[other]));
          found[other] = Integer.signum(operators.order().compareValues(texts, row, texts, other));
        }
        assertThat(found).isEqualTo(expected);
      }
    }
  }
}
