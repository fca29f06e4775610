package dev.glint.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.text.Compression;
import dev.glint.core.text.TextStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a script or a file of settings. It is UTF-8, unless a byte-order mark says otherwise. */
public final class ScriptText {
  private ScriptText() {}

  public static String of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file.");
    }
    return of(Files.newInputStream(file), file.toString());
  }

  /** Reads all of a stream and closes it; {@code name} is for messages. */
  public static String of(InputStream in, String name) throws IOException {
    ByteBuffer bytes;
    try (TextStream text = TextStream.open(in, Compression.NONE, UTF_8)) {
      bytes = ByteBuffer.wrap(text.utf8().readAllBytes());
    }
    try {
      return UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      // The decoder stops at the first byte that it cannot read.
      long line = new String(bytes.array(), 0, bytes.position() + 1, UTF_8).lines().count();
      throw new IOException(
          "Line " + line + " of " + name + " has bytes that are not UTF-8. Save it as UTF-8.", e);
    }
  }
}
