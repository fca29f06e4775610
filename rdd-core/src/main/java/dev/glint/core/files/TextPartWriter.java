package dev.glint.core.files;

import dev.glint.core.task.Task;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.zip.GZIPOutputStream;

/** Writes each element as a line of UTF-8. */
public record TextPartWriter(boolean gzip) implements PartWriter {
  public static TextPartWriter compressedAs(String compression) {
    if (!compression.equalsIgnoreCase("gzip") && !compression.equalsIgnoreCase("none")) {
      throw new IllegalArgumentException(
          "The compression must be gzip or none, not " + compression + ".");
    }
    return new TextPartWriter(compression.equalsIgnoreCase("gzip"));
  }

  @Override
  public String extension() {
    return gzip ? ".gz" : "";
  }

  @Override
  public void write(Iterator<?> elements, OutputStream out, Task task) throws IOException {
    try (OutputStream lines =
        new BufferedOutputStream(gzip ? new GZIPOutputStream(out, 64 << 10) : out, 64 << 10)) {
      while (elements.hasNext()) {
        Object element = elements.next();
        if (element == null) {
          throw new IllegalArgumentException("A null element cannot be saved as a line of text.");
        }
        lines.write(element.toString().getBytes(StandardCharsets.UTF_8));
        lines.write('\n');
      }
    }
  }
}
