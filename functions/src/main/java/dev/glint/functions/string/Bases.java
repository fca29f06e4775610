package dev.glint.functions.string;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Bytes as text in base 16, 32 and 64. */
final class Bases {
  private static final String BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

  private Bases() {}

  /** The bytes, or null for bad text. An odd digit out is the first. */
  static byte @Nullable [] fromHex(String text) {
    return text.chars().allMatch(HexFormat::isHexDigit)
        ? HexFormat.of().parseHex(text.length() % 2 == 0 ? text : "0" + text)
        : null;
  }

  /** The bytes, or null for bad text. White space may stand anywhere before the padding. */
  static byte @Nullable [] fromBase64(String text) {
    int padding = text.indexOf('=');
    String digits = padding < 0 ? text : text.substring(0, padding);
    try {
      return Base64.getDecoder()
          .decode(digits.replaceAll("\\s", "") + text.substring(digits.length()));
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  static String toBase32(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    int pending = 0;
    int bits = 0;
    for (byte next : bytes) {
      pending = pending << 8 | next & 0xFF;
      for (bits += 8; bits >= 5; bits -= 5) {
        text.append(BASE_32.charAt(pending >>> (bits - 5) & 31));
      }
    }
    if (bits > 0) {
      text.append(BASE_32.charAt(pending << (5 - bits) & 31));
    }
    return text + "=".repeat(-text.length() & 7);
  }

  static byte[] fromBase32(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int pending = 0;
    int bits = 0;
    for (int i = 0; i < text.length() && text.charAt(i) != '='; i++) {
      int digit =
          text.charAt(i) < 128 ? BASE_32.indexOf(Character.toUpperCase(text.charAt(i))) : -1;
      if (digit >= 0) {
        pending = pending << 5 | digit;
        bits += 5;
        if (bits >= 8) {
          bits -= 8;
          bytes.write(pending >>> bits);
        }
      }
    }
    return bytes.toByteArray();
  }
}
