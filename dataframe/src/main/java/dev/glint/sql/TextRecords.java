package dev.glint.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.access.Internals;
import dev.glint.core.disk.SpillScope;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.error.RecordErrors;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.xml.XmlOptions;
import dev.glint.execution.xml.XmlSchemas;
import dev.glint.formats.FileSources;
import dev.glint.formats.Formats;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Dataset of strings as the records of a JSON, CSV or XML file. The format infers a schema
 * from a temporary copy of them; the rows themselves are parsed by a query, lazily and in parallel.
 */
final class TextRecords {
  private static final Column TEXT = new Column("value");
  private static final Column RECORD = new Column("record");

  /** What concerns a file or its inference, and not one record. */
  private static final List<String> FILE_OPTIONS =
      List.of("header", "inferSchema", "samplingRatio", "enforceSchema", "comment", "mode");

  /** How a file's bytes become records, which the strings already are. */
  private static final List<String> BYTE_OPTIONS =
      List.of("multiLine", "lineSep", "encoding", "charset");

  private final Dataset<Row> lines;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String mode;
  private final String corruptName;

  TextRecords(Dataset<String> texts, Map<String, String> given) {
    this.lines =
        texts.toDF("value").select(TEXT.cast(DataTypes.StringType)).where(TEXT.rlike("\\S"));
    options.putAll(given);
    BYTE_OPTIONS.forEach(options::remove);
    this.mode =
        PublicExceptions.call(
            () ->
                new Options(options)
                    .choice(
                        "mode", "permissive", List.of("permissive", "dropmalformed", "failfast")));
    this.corruptName = options.getOrDefault("columnNameOfCorruptRecord", "_corrupt_record");
  }

  /** A string holds an object, or an array of objects that each become a row. */
  Dataset<Row> json(@Nullable StructType given) {
    StructType schema = given != null ? given : infer("json", lines);
    StructType parsed = withCorruptField(schema);
    Column one = functions.array(functions.from_json(TEXT, parsed, recordOptions()));
    Column many = functions.from_json(TEXT, new ArrayType(parsed, true), recordOptions());
    Column all = functions.coalesce(functions.when(TEXT.rlike("^\\s*\\["), many), one);
    return fields(lines.select(functions.explode(all).as("record")), schema);
  }

  /** As in Spark, every string that equals the header is left out. */
  Dataset<Row> csv(@Nullable StructType given) {
    String comment = options.getOrDefault("comment", "");
    Dataset<Row> records =
        comment.isEmpty() ? lines : lines.where(functions.not(TEXT.startsWith(comment)));
    boolean hasHeader = PublicExceptions.call(() -> new Options(options).flag("header", false));
    Dataset<Row> first = records.limit(1);
    if (hasHeader) {
      for (Row header : first.collectAsList()) {
        records = records.where(TEXT.notEqual(header.get(0)));
      }
    }
    StructType schema = given;
    if (schema == null) {
      boolean typed = PublicExceptions.call(() -> new Options(options).flag("inferSchema", false));
      schema = infer("csv", !typed ? first : hasHeader ? first.union(records) : records);
    }
    Column record =
        functions.from_csv(TEXT, functions.lit(withCorruptField(schema).json()), recordOptions());
    return fields(records.select(record.as("record")), schema);
  }

  /** A string holds one element, of any name. */
  Dataset<Row> xml(@Nullable StructType given) {
    StructType schema = given != null ? given : PublicExceptions.call(this::inferXml);
    Column record = functions.from_xml(TEXT, withCorruptField(schema), recordOptions());
    return fields(lines.select(record.as("record")), schema);
  }

  private StructType inferXml() {
    TextOptions text = new TextOptions(options, lines.state().semantics());
    if (text.variantColumn() != null) {
      return new StructType().add(text.variantColumn(), DataTypes.VariantType);
    }
    XmlSchemas schemas = new XmlSchemas(XmlOptions.of(text));
    for (Iterator<Row> rows = lines.toLocalIterator(); rows.hasNext(); ) {
      String record = String.valueOf(rows.next().get(0));
      String problem = schemas.observe(record);
      if (problem != null && mode.equals("failfast")) {
        throw RecordErrors.malformed(record, "it " + problem);
      }
    }
    return schemas.schema();
  }

  private Dataset<Row> fields(Dataset<Row> records, StructType schema) {
    Dataset<Row> kept =
        mode.equals("dropmalformed")
            ? records.where(RECORD.getField(corruptName).isNull())
            : records;
    Dataset<Row> all = kept.select("record.*");
    return all.select(
        IntStream.range(0, schema.size()).mapToObj(all::columnAt).toArray(Column[]::new));
  }

  private StructType withCorruptField(StructType schema) {
    return mode.equals("dropmalformed") && schema.getFieldIndex(corruptName).isEmpty()
        ? schema.add(corruptName, DataTypes.StringType)
        : schema;
  }

  private Map<String, String> recordOptions() {
    Map<String, String> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    own.putAll(options);
    FILE_OPTIONS.forEach(own::remove);
    if (mode.equals("failfast")) {
      own.put("mode", mode);
    }
    return own;
  }

  private StructType infer(String format, Dataset<Row> sample) {
    try (SpillScope scope = Internals.newSpillScope(lines.session().context())) {
      String copy = Locations.toPathIgnoringDefault(scope.newFile().path());
      try (Writer out =
          new BufferedWriter(new OutputStreamWriter(FileSystems.of(copy).create(copy), UTF_8))) {
        for (Iterator<Row> rows = sample.toLocalIterator(); rows.hasNext(); ) {
          // A line break inside a record has no bearing on its types.
          out.append(String.valueOf(rows.next().get(0)).replace('\n', ' ').replace('\r', ' '))
              .append('\n');
        }
      }
      return PublicExceptions.call(
          () ->
              FileSources.open(
                      Formats.named(format),
                      List.of(Locations.toUri(copy)),
                      new Options(options),
                      null,
                      lines.state().semantics(),
                      null)
                  .schema());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
