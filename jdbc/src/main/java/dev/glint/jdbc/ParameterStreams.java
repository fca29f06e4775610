package dev.glint.jdbc;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.sql.SQLDataException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads the streams that are given as parameters. One that is null gives null. */
final class ParameterStreams {
  private ParameterStreams() {}

  static byte @Nullable [] bytes(@Nullable InputStream in) throws SQLException {
    try {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw Errors.unreadable(e);
    }
  }

  /** Exactly {@code length} bytes. */
  static byte @Nullable [] bytes(@Nullable InputStream in, long length) throws SQLException {
    if (in == null) {
      return null;
    }
    try {
      byte[] bytes = in.readNBytes(checked(length));
      checkWhole(bytes.length, length);
      return bytes;
    } catch (IOException e) {
      throw Errors.unreadable(e);
    }
  }

  static @Nullable String ascii(byte @Nullable [] bytes) {
    return bytes == null ? null : new String(bytes, StandardCharsets.US_ASCII);
  }

  static @Nullable String text(@Nullable Reader in) throws SQLException {
    return in == null ? null : read(in, Integer.MAX_VALUE);
  }

  /** Exactly {@code length} characters. */
  static @Nullable String text(@Nullable Reader in, long length) throws SQLException {
    if (in == null) {
      return null;
    }
    String text = read(in, checked(length));
    checkWhole(text.length(), length);
    return text;
  }

  private static String read(Reader in, int most) throws SQLException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    try {
      while (text.length() < most) {
        int count = in.read(buffer, 0, Math.min(most - text.length(), buffer.length));
        if (count < 0) {
          break;
        }
        text.append(buffer, 0, count);
      }
    } catch (IOException e) {
      throw Errors.unreadable(e);
    }
    return text.toString();
  }

  private static int checked(long length) throws SQLException {
    if (length < 0 || length > Integer.MAX_VALUE) {
      throw Errors.invalidArgument(
          "A stream's length must be from 0 to " + Integer.MAX_VALUE + ", not " + length + ".");
    }
    return (int) length;
  }

  private static void checkWhole(int read, long length) throws SQLException {
    if (read < length) {
      throw new SQLDataException(
          "The stream ended after " + read + " of its stated length of " + length + ".", "22026");
    }
  }
}
