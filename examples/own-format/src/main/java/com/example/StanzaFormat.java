package com.example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.spi.format.RowFormat;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records of {@code key: value} lines with an empty line after each, as in Debian's indexes. */
public final class StanzaFormat implements RowFormat {
  private static final long serialVersionUID = 1;

  @Override
  public String name() {
    return "stanza";
  }

  @Override
  public List<String> optionNames() {
    return List.of("separator");
  }

  /** A column of text for each key of the file. */
  @Override
  public StructType inferSchema(InputStream file, Map<String, String> options) throws IOException {
    BufferedReader lines = lines(file);
    Map<String, String> all = new LinkedHashMap<>();
    for (Map<String, String> one; (one = next(lines, options)) != null; ) {
      all.putAll(one);
    }
    StructType schema = new StructType();
    for (String key : all.keySet()) {
      schema = schema.add(key, DataTypes.StringType);
    }
    return schema;
  }

  @Override
  public Reader reader(InputStream file, StructType schema, Map<String, String> options) {
    BufferedReader lines = lines(file);
    return () -> {
      Map<String, String> stanza = next(lines, options);
      return stanza == null ? null : Arrays.stream(schema.fieldNames()).map(stanza::get).toList();
    };
  }

  @Override
  public Writer writer(OutputStream file, StructType schema, Map<String, String> options) {
    String[] keys = schema.fieldNames();
    return row -> {
      StringBuilder stanza = new StringBuilder();
      for (int i = 0; i < keys.length; i++) {
        if (row.get(i) != null) {
          String line = keys[i] + separator(options) + row.get(i);
          if (line.lines().count() > 1) {
            throw new IOException("A value of " + keys[i] + " has more than one line");
          }
          stanza.append(line).append('\n');
        }
      }
      file.write(stanza.append('\n').toString().getBytes(UTF_8));
    };
  }

  /** The next record, or null at the end of the file. */
  private static Map<String, String> next(BufferedReader lines, Map<String, String> options)
      throws IOException {
    String separator = separator(options);
    Map<String, String> stanza = new LinkedHashMap<>();
    String line = lines.readLine();
    if (line == null) {
      return null;
    }
    for (; line != null && !line.isEmpty(); line = lines.readLine()) {
      int end = line.indexOf(separator);
      if (end < 0) {
        throw new IOException("There is no key in '" + line + "'");
      }
      stanza.put(line.substring(0, end), line.substring(end + separator.length()));
    }
    return stanza;
  }

  private static BufferedReader lines(InputStream file) {
    return new BufferedReader(new InputStreamReader(file, UTF_8));
  }

  private static String separator(Map<String, String> options) {
    return options.getOrDefault("separator", ": ");
  }
}
