package dev.glint.formats.xml;

import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.xml.XmlOptions;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.text.TextFile;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of some XML files. */
final class XmlSource implements Source {
  private static final long serialVersionUID = 1;
  private static final int GUESSED_BYTES_PER_FIELD = 30;

  private final String location;
  private final List<TextFile> files;
  private final XmlOptions options;
  private final StructType schema;
  private final transient @Nullable GlintContext context;
  private volatile @Nullable List<XmlRange> ranges;

  XmlSource(FileInput input, List<TextFile> files, XmlOptions options, StructType schema) {
    this.location = input.location();
    this.files = files;
    this.options = options;
    this.schema = schema;
    this.context = input.context();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  private List<XmlRange> ranges() {
    List<XmlRange> found = ranges;
    if (found == null) {
      found = new XmlSplitter(options).split(files, context);
      ranges = found;
    }
    return found;
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public String describe() {
    return "xml " + location;
  }

  @Override
  public long estimateRows() {
    long bytes = files.stream().mapToLong(TextFile::length).sum();
    return 1 + bytes / (GUESSED_BYTES_PER_FIELD * (schema.size() + 1L));
  }

  @Override
  public Splits<XmlRange> split(ScanRequest request) {
    List<StructField> wanted =
        new ArrayList<>(request.columns().stream().map(schema::apply).toList());
    // Whether a record is corrupt, and what is left for the wildcard, depends on all its fields.
    if (options.text().mode() == TextOptions.Mode.DROPMALFORMED
        || request.columns().contains(options.text().corruptField(schema))
        || schema.getFieldIndex(options.wildcard()).isPresent()) {
      for (int column = 0; column < schema.size(); column++) {
        if (!request.columns().contains(column)) {
          wanted.add(schema.apply(column));
        }
      }
    }
    StructType fields = DataTypes.createStructType(wanted);
    XmlOptions reading = options;
    int batchSize = request.batchSize();
    return new Splits<>(ranges(), arena -> new XmlFileReader(reading, fields, batchSize, arena));
  }
}
