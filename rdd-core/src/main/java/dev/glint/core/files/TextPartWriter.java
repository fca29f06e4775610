package dev.glint.core.files;

import dev.glint.core.task.Task;
import dev.glint.core.text.Compression;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;

/** Writes each element as a line of UTF-8. */
public record TextPartWriter(Compression compression) implements PartWriter {
  public static TextPartWriter compressedAs(String compression) {
    return new TextPartWriter(Compression.named(compression));
  }

  @Override
  public String extension() {
    return compression.suffix();
  }

  @Override
  public void write(Iterator<?> elements, OutputStream out, Task task) throws IOException {
    try (OutputStream lines = new BufferedOutputStream(compression.compress(out), 64 << 10)) {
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
