package dev.glint.types.ddl;

/** The characters that a string literal stands for. */
public final class StringLiterals {
  private StringLiterals() {}

  /** {@code literal} has its quotes, and a leading {@code r} if it is raw. */
  public static String decode(String literal, boolean keepBackslashes) {
    char quote = literal.charAt(0);
    if (quote == 'r' || quote == 'R') {
      return literal.substring(2, literal.length() - 1);
    }
    String body = literal.substring(1, literal.length() - 1);
    if (body.indexOf('\\') < 0 && body.indexOf(quote) < 0) {
      return body;
    }
    StringBuilder text = new StringBuilder(body.length());
    int i = 0;
    while (i < body.length()) {
      char c = body.charAt(i);
      if (c != '\\') {
        text.append(c);
        i += c == quote ? 2 : 1;
      } else if (keepBackslashes) {
        text.append(body, i, i + 2);
        i += 2;
      } else {
        i = escape(body, i + 1, text);
      }
    }
    return text.toString();
  }

  /** Appends the escape that starts at {@code from}, after its backslash, and gives its end. */
  private static int escape(String body, int from, StringBuilder text) {
    char c = body.charAt(from);
    if (c == 'u' || c == 'U') {
      int digits = c == 'u' ? 4 : 8;
      long code = number(body, from + 1, digits, 16);
      if (code >= 0 && code <= Character.MAX_CODE_POINT) {
        text.appendCodePoint((int) code);
        return from + 1 + digits;
      }
    }
    long octal = number(body, from, 3, 8);
    if (octal >= 0 && octal < 128) {
      text.append((char) octal);
      return from + 3;
    }
    switch (c) {
      case '0' -> text.append('\0');
      case 'b' -> text.append('\b');
      case 'n' -> text.append('\n');
      case 'r' -> text.append('\r');
      case 't' -> text.append('\t');
      case 'Z' -> text.append((char) 0x1A);
      // These keep their backslash, for LIKE to see.
      case '%', '_' -> text.append('\\').append(c);
      default -> text.append(c);
    }
    return from + 1;
  }

  /** The value of exactly {@code digits} digits, or -1. */
  private static long number(String body, int from, int digits, int radix) {
    long value = 0;
    for (int i = from; i < from + digits; i++) {
      int digit =
          i < body.length() && body.charAt(i) < 128 ? Character.digit(body.charAt(i), radix) : -1;
      if (digit < 0) {
        return -1;
      }
      value = value * radix + digit;
    }
    return value;
  }
}
