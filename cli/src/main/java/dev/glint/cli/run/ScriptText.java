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

/** Reads statements. They are UTF-8, unless a byte-order mark says otherwise. */
public final class ScriptText {
  private ScriptText() {}

  public static String of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file of statements.");
    }
    return of(Files.newInputStream(file), file.toString());
  }

  /** Reads all of a stream and closes it; {@code name} is for messages. */
  public static String of(InputStream in, String name) throws IOException {
    try (TextStream text = TextStream.open(in, Compression.NONE, UTF_8)) {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(text.utf8().readAllBytes())).toString();
    } catch (CharacterCodingException e) {
      throw new IOException("The statements in " + name + " are not UTF-8. Save them as that.", e);
    }
  }
}
