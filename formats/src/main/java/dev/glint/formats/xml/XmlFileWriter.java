package dev.glint.formats.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.xml.XmlOptions;
import dev.glint.execution.xml.XmlWriter;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.text.TextFile;
import dev.glint.formats.text.TextOutput;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes a declaration, and a root element that holds an element for each row. */
final class XmlFileWriter implements BatchWriter {
  private final StructType schema;
  private final XmlWriter writer;
  private final TextOutput out;
  private final String rootName;
  private final @Nullable String variantColumn;

  XmlFileWriter(StructType schema, XmlOptions options, OutputStream target, Arena arena)
      throws IOException {
    Options given = options.text().given();
    Charset charset = requireNonNullElse(TextFile.encodingOption(given), UTF_8);
    String root = XmlOptions.tag(given, "rootTag", "ROWS").strip();
    this.schema = schema;
    this.variantColumn = options.text().variantColumn();
    this.writer = new XmlWriter(options, arena);
    // Attributes may follow the name.
    this.rootName = root.split("\\s", 2)[0];
    if (!XmlWriter.isName(rootName)) {
      throw FileErrors.invalidOption("rootTag", root, "the name of an element");
    }
    this.out = new TextOutput(target, TextFile.compressionOption(given), charset);
    String declaration =
        given.text(
            "declaration",
            "version=\"1.0\" encoding=\"" + charset.name() + "\" standalone=\"yes\"");
    if (!declaration.isEmpty()) {
      line("<?xml " + declaration + "?>");
    }
    line("<" + root + ">");
  }

  @Override
  public void write(Batch batch) throws IOException {
    @Nullable Object[] values = new Object[schema.size()];
    boolean isVariant = schema.size() == 1 && schema.apply(0).name().equals(variantColumn);
    for (int row = 0; row < batch.size(); row++) {
      for (int column = 0; column < values.length; column++) {
        values[column] = batch.column(column).get(row);
      }
      Object variant = isVariant ? values[0] : null;
      line(
          variant != null
              ? writer.write(variant, schema.apply(0).dataType(), 1)
              : writer.write(Arrays.asList(values), schema, 1));
    }
  }

  @Override
  public void finish() throws IOException {
    line("</" + rootName + ">");
    out.finish();
  }

  private void line(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.write((byte) '\n');
    out.endRecord();
  }
}
