package dev.glint.formats.csv;

import dev.glint.error.FileErrors;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.TextOptions;
import dev.glint.formats.file.FileInput;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.NumericType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** CSV files as a table. */
final class CsvSource implements Source {
  private static final long serialVersionUID = 1;
  private static final int GUESSED_BYTES_A_FIELD = 8;

  private final String location;
  private final List<CsvLayout> layouts;
  private final List<CsvColumn> columns;
  private final CsvOptions options;
  private final StructType schema;
  private final long chunkBytes;
  private final transient @Nullable GlintContext context;
  private transient @Nullable Survey survey;

  private CsvSource(
      FileInput input,
      List<CsvLayout> layouts,
      List<CsvColumn> columns,
      CsvOptions options,
      @Nullable Survey survey,
      long chunkBytes) {
    this.location = input.location();
    this.context = input.context();
    this.layouts = layouts;
    this.columns = columns;
    this.options = options;
    this.survey = survey;
    this.chunkBytes = chunkBytes;
    this.schema =
        DataTypes.createStructType(
            columns.stream()
                .map(column -> new StructField(column.name(), column.format().type(), true))
                .toList());
  }

  /**
   * Opens files under the user's schema, or else under one from their header and, if asked, from
   * all their values.
   */
  static CsvSource open(
      FileInput input, @Nullable StructType schema, boolean automatic, long chunkBytes) {
    CsvOptions options = CsvOptions.of(input.options(), automatic, input.semantics());
    options.mode();
    List<CsvLayout> layouts =
        input.files().stream()
            .map(file -> CsvLayout.of(file, options))
            .filter(layout -> !layout.header().isEmpty())
            .toList();
    if (schema != null) {
      List<CsvColumn> columns = stated(schema, options);
      checkHeaders(
          layouts,
          columns.stream().filter(column -> column.field() >= 0).map(CsvColumn::name).toList(),
          options);
      return new CsvSource(input, layouts, columns, options, null, chunkBytes);
    }
    if (layouts.isEmpty()) {
      if (automatic) {
        throw FileErrors.cannotInferSchema("CSV", input.location());
      }
      return new CsvSource(input, layouts, List.of(), options, null, chunkBytes);
    }
    CsvLayout first = layouts.get(0);
    checkHeaders(layouts, first.header(), options);
    List<String> names = first.names(input.semantics().caseSensitive());
    List<CellFormat> formats =
        Collections.nCopies(names.size(), new CellFormat(DataTypes.StringType, Spelling.STANDARD));
    Survey survey = null;
    int width = names.size();
    if (input.options().flag("inferSchema", automatic)) {
      survey = Survey.of(layouts, width, options, input.context(), chunkBytes);
      try (Arena arena = Arena.unlimited()) {
        formats =
            new Guesser(options, arena)
                .choose(survey.columns(), names, first.dialect().separator(), input.location());
      }
      while (automatic
          && width > 1
          && first.header().get(width - 1).isEmpty()
          && !survey.columns().get(width - 1).hasValues) {
        width--;
      }
    }
    List<CsvColumn> columns = new ArrayList<>();
    for (int field = 0; field < width; field++) {
      columns.add(new CsvColumn(names.get(field), field, formats.get(field)));
    }
    return new CsvSource(input, layouts, columns, options, survey, chunkBytes);
  }

  private static List<CsvColumn> stated(StructType schema, CsvOptions options) {
    CsvFormat.checkTypes(schema);
    List<CsvColumn> columns = new ArrayList<>();
    int field = 0;
    for (StructField column : schema.fields()) {
      boolean corrupt = column.name().equals(options.corruptColumn());
      if (corrupt && Kind.of(column.dataType()) != Kind.STRING) {
        throw FileErrors.invalidOption(
            "columnNameOfCorruptRecord", column.name(), "a column of type STRING");
      }
      Spelling spelling =
          column.dataType() instanceof NumericType ? options.numberSpelling() : Spelling.STANDARD;
      columns.add(
          new CsvColumn(
              column.name(),
              corrupt ? CsvColumn.CORRUPT_RECORD : field++,
              new CellFormat(column.dataType(), spelling)));
    }
    return columns;
  }

  /**
   * Fields are read by position; unless the schema is enforced, as Spark does, the names must
   * agree.
   */
  private static void checkHeaders(
      List<CsvLayout> layouts, List<String> expected, CsvOptions options) {
    if (options.given().flag("enforceSchema", !options.automatic())) {
      return;
    }
    for (CsvLayout layout : layouts) {
      List<String> found = layout.header();
      if (!comparable(found, options).isEmpty()
          && !comparable(found, options).equals(comparable(expected, options))) {
        throw TextFileErrors.otherHeader(layout.file().path(), found, expected);
      }
    }
  }

  private static String comparable(List<String> names, CsvOptions options) {
    String joined = String.join("\n", names).stripTrailing();
    return options.semantics().caseSensitive() ? joined : joined.toLowerCase(Locale.ROOT);
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public String describe() {
    return "csv " + location;
  }

  @Override
  public synchronized long estimateRows() {
    return survey != null
        ? survey.rows()
        : 1
            + layouts.stream().mapToLong(layout -> layout.file().length()).sum()
                / (GUESSED_BYTES_A_FIELD * (columns.size() + 1L));
  }

  @Override
  public Splits<Chunk> split(ScanRequest request) {
    // Whether a record is corrupt depends on all its fields.
    List<CsvColumn> wanted = new ArrayList<>(request.columns().stream().map(columns::get).toList());
    if (options.mode() == TextOptions.Mode.DROPMALFORMED
        || wanted.stream().anyMatch(column -> column.field() == CsvColumn.CORRUPT_RECORD)) {
      columns.stream()
          .filter(
              column -> !wanted.contains(column) && !(column.format().type() instanceof StringType))
          .toList()
          .forEach(wanted::add);
    }
    int width = (int) columns.stream().filter(column -> column.field() >= 0).count();
    CsvOptions read = options;
    return new Splits<>(
        chunks(), arena -> new CsvReader(wanted, width, read, request.batchSize(), arena));
  }

  private synchronized List<Chunk> chunks() {
    if (survey == null
        && layouts.stream()
            .anyMatch(
                layout -> layout.file().isSeekable() && layout.file().length() > 2 * chunkBytes)) {
      survey = Survey.of(layouts, 0, options, context, chunkBytes);
    }
    return survey != null
        ? survey.chunks()
        : layouts.stream()
            .map(layout -> new Chunk(layout, layout.start(), Long.MAX_VALUE))
            .toList();
  }
}
