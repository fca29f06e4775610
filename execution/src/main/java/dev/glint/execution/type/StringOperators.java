package dev.glint.execution.type;

import dev.glint.types.StringLiteral;
import dev.glint.types.Zone;

/** STRING, CHAR and VARCHAR, in the order of their UTF-8 bytes. */
final class StringOperators extends BytesOperators {
  /** By code point, which is the order of UTF-8 bytes and not that of Java's chars. */
  @Override
  public int compareBoxed(Object left, Object right) {
    String a = (String) left;
    String b = (String) right;
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return value.toString();
  }

  @Override
  public String literal(Object value, Zone zone) {
    return StringLiteral.of((String) value);
  }
}
