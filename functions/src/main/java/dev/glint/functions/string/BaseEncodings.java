package dev.glint.functions.string;

import java.util.Base64;
import java.util.regex.Pattern;
import org.apache.commons.codec.binary.Base32;
import org.jspecify.annotations.Nullable;

/** Bytes as text in base 32 and 64. */
final class BaseEncodings {
  private static final Base32 BASE_32 = new Base32();

  private static final Pattern WHITE_SPACE = Pattern.compile("\\s");

  private BaseEncodings() {}

  /** The bytes, or null for bad text. White space may stand anywhere before the padding. */
  static byte @Nullable [] fromBase64(String text) {
    int padding = text.indexOf('=');
    String digits = padding < 0 ? text : text.substring(0, padding);
    try {
      return Base64.getDecoder()
          .decode(WHITE_SPACE.matcher(digits).replaceAll("") + text.substring(digits.length()));
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  /** The library's encoder would allocate 8 KB for each value. */
  static String toBase32(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (long bit = 0; bit < 8L * bytes.length; bit += 5) {
      int at = (int) (bit / 8);
      int pair = (bytes[at] & 0xFF) << 8 | (at + 1 < bytes.length ? bytes[at + 1] & 0xFF : 0);
      text.append("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".charAt(pair >> (11 - (int) (bit % 8)) & 31));
    }
    return text.append("=".repeat(-text.length() & 7)).toString();
  }

  static byte[] fromBase32(String text) {
    return BASE_32.decode(text);
  }
}
