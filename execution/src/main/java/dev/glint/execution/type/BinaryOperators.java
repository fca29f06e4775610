package dev.glint.execution.type;

import dev.glint.types.Zone;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** BINARY. */
final class BinaryOperators extends BytesOperators {
  @Override
  public int compareBoxed(Object left, Object right) {
    return Arrays.compareUnsigned((byte[]) left, (byte[]) right);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return style.isCast()
        ? new String((byte[]) value, StandardCharsets.UTF_8)
        : "[" + HexFormat.ofDelimiter(" ").withUpperCase().formatHex((byte[]) value) + "]";
  }

  @Override
  public String literal(Object value, Zone zone) {
    return "X'" + HexFormat.of().withUpperCase().formatHex((byte[]) value) + "'";
  }
}
