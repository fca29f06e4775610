package dev.glint.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** A line of SQL from a resource, and the indented line under it that says what it gives. */
record Example(String sql, String expected) {
  static List<Example> read(String resource) throws IOException {
    try (InputStream in = requireNonNull(Example.class.getResourceAsStream("/" + resource))) {
      List<String> lines = new String(in.readAllBytes(), UTF_8).lines().toList();
      List<Example> examples = new ArrayList<>();
      for (int i = 1; i < lines.size(); i++) {
        if (lines.get(i).startsWith("  ")) {
          examples.add(new Example(lines.get(i - 1), lines.get(i).strip()));
        }
      }
      return examples;
    }
  }

  @Override
  public String toString() {
    return sql;
  }
}
