package dev.glint.formats.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.glint.core.task.Cancellation;
import dev.glint.error.RecordErrors;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.xml.XmlOptions;
import dev.glint.execution.xml.XmlReader;
import dev.glint.execution.xml.XmlSchemas;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.WriterFactory;
import dev.glint.formats.text.TextFile;
import dev.glint.rdd.GlintContext;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** XML, with an element for each row. */
public record XmlFormat() implements FileFormat {
  private static final int DECLARATION_BYTES = 200;

  /** A declaration that can be read as ASCII is mistaken if it claims UTF-16 or UTF-32. */
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("<\\?xml\\s[^>]*encoding\\s*=\\s*[\"'](?!(?i:UTF))([\\w.:-]+)");

  @Override
  public String name() {
    return "xml";
  }

  @Override
  public List<String> optionNames() {
    return OptionNames.XML;
  }

  @Override
  public StructType inferSchema(FileInput input) {
    XmlOptions options = readingOptions(input);
    String variantColumn = options.text().variantColumn();
    if (variantColumn != null) {
      return new StructType().add(variantColumn, DataTypes.VariantType);
    }
    GlintContext context = input.context();
    List<XmlRange> ranges = new XmlSplitter(options).split(files(input), context);
    List<DataType> types =
        context == null || ranges.size() < 2
            ? ranges.stream().map(range -> infer(range, options)).toList()
            : context
                .parallelize(ranges, FileInput.tasksFor(ranges.size(), context))
                .map(range -> infer(range, options))
                .collect();
    XmlSchemas schemas = new XmlSchemas(options);
    types.forEach(schemas::add);
    return schemas.schema();
  }

  private static DataType infer(XmlRange range, XmlOptions options) {
    XmlSchemas schemas = new XmlSchemas(options);
    try (Arena arena = Arena.unlimited();
        XmlRecords records = new XmlRecords(options.rowTag(), options.text().given(), arena)) {
      records.open(range);
      for (String record = records.nextText(); record != null; record = records.nextText()) {
        Cancellation.checkCaller();
        String problem = schemas.observe(records.isUndecodable() ? "" : record);
        if (problem != null && options.text().mode() == TextOptions.Mode.FAILFAST) {
          TextFile file = range.text().file();
          throw TextFileErrors.malformed(file.path(), file.lineAt(records.position()), problem);
        }
      }
    }
    return schemas.known();
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    XmlOptions options = readingOptions(input);
    options.text().variantField(schema);
    XmlReader.checkReadable(schema);
    return new XmlSource(input, files(input), options, schema);
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    return new Writers(
        schema,
        XmlOptions.of(new TextOptions(options, semantics)),
        ".xml" + TextFile.compressionOption(options).suffix());
  }

  private static XmlOptions readingOptions(FileInput input) {
    if (input.options().get("rowTag") == null) {
      throw RecordErrors.rowTagMissing();
    }
    return XmlOptions.of(new TextOptions(input.options(), input.semantics()));
  }

  private static List<TextFile> files(FileInput input) {
    Options options = input.options();
    return DataFile.readAll(input.files(), file -> text(file, options));
  }

  /**
   * Without a byte-order mark or the option {@code encoding}, the declaration names the charset.
   */
  private static TextFile text(DataFile file, Options options) {
    TextFile text = TextFile.of(file, options);
    if (text.markBytes() > 0 || TextFile.encodingOption(options) != null) {
      return text;
    }
    try (InputStream in = text.open(0)) {
      Matcher declared =
          DECLARED_ENCODING.matcher(new String(in.readNBytes(DECLARATION_BYTES), ISO_8859_1));
      return declared.lookingAt()
          ? TextFile.of(file, options.with("encoding", declared.group(1)))
          : text;
    } catch (IOException e) {
      throw text.failure(e);
    }
  }

  private record Writers(StructType schema, XmlOptions options, String suffix)
      implements WriterFactory {
    @Override
    public BatchWriter create(OutputStream out, Arena arena) throws IOException {
      return new XmlFileWriter(schema, options, out, arena);
    }
  }
}
