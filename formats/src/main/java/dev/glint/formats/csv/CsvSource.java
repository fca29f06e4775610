package dev.glint.formats.csv;

import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.TextOptions;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.formats.text.TextFile;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CSV files as a table. */
final class CsvSource implements Source {
  private static final long serialVersionUID = 1;
  private static final int GUESSED_BYTES_PER_FIELD = 8;

  private final String location;
  private final CsvOptions options;
  private final StructType schema;
  private final long chunkBytes;
  private final transient @Nullable GlintContext context;

  /**
   * Fixed at opening. A scan may count the rows later, but a plan must not depend on earlier
   * queries.
   */
  private final long estimatedRows;

  private List<CsvFile> files;

  private CsvSource(
      FileInput input,
      List<CsvFile> files,
      List<CsvColumn> columns,
      CsvOptions options,
      long chunkBytes) {
    this.location = input.location();
    this.context = input.context();
    this.files = files;
    this.options = options;
    this.chunkBytes = chunkBytes;
    this.schema =
        DataTypes.createStructType(
            columns.stream()
                .map(column -> new StructField(column.name(), column.format().type(), true))
                .toList());
    this.estimatedRows = estimateRows(files, columns.size());
  }

  /**
   * Opens files under the user's schema, or else under one from their headers and, if asked, from
   * all their values.
   */
  static CsvSource open(
      FileInput input, @Nullable StructType schema, boolean automatic, long chunkBytes) {
    CsvOptions options = CsvOptions.of(input.options(), automatic, input.semantics());
    options.mode();
    String variantColumn = options.text().variantColumn();
    List<CsvColumn> stated =
        schema != null
            ? stated(schema, options)
            : variantColumn != null
                ? stated(new StructType().add(variantColumn, DataTypes.VariantType), options)
                : List.of();
    List<CsvLayout> layouts =
        DataFile.readAll(input.files(), file -> CsvLayout.of(file, options, input.location()))
            .stream()
            .filter(layout -> !layout.header().isEmpty())
            .toList();
    if (layouts.isEmpty()) {
      if (automatic && schema == null && variantColumn == null) {
        throw FileErrors.cannotInferSchema("CSV", input.location());
      }
      return new CsvSource(input, List.of(), stated, options, chunkBytes);
    }
    List<CsvFile> files =
        variantColumn != null
            ? layouts.stream()
                .map(layout -> new CsvFile(layout, layout.header().size(), stated, null))
                .toList()
            : automatic
                ? byName(input, layouts, schema, options, chunkBytes)
                : schema == null
                    ? inferredByPosition(input, layouts, options, chunkBytes)
                    : byPosition(layouts, stated, options);
    return new CsvSource(input, files, files.get(0).columns(), options, chunkBytes);
  }

  private static List<CsvFile> byName(
      FileInput input,
      List<CsvLayout> layouts,
      @Nullable StructType schema,
      CsvOptions options,
      long chunkBytes) {
    List<CsvFileScan> surveys =
        new ArrayList<>(
            CsvFileScan.of(layouts, CsvFileScan.OWN_WIDTH, options, input.context(), chunkBytes));
    for (int file = 0; file < surveys.size() && options.given().get("skipFooter") == null; file++) {
      CsvLayout layout = layouts.get(file);
      Set<Long> footer =
          surveys.get(file).mayHaveFooter()
              ? ReportFooter.find(layout, options, input.location())
              : Set.of();
      if (!footer.isEmpty()) {
        surveys.set(
            file,
            CsvFileScan.of(
                    List.of(layout.without(footer)),
                    CsvFileScan.OWN_WIDTH,
                    options,
                    input.context(),
                    chunkBytes)
                .get(0));
      }
    }
    try (Arena arena = Arena.unlimited()) {
      return new ColumnsByName(
              surveys, schema, options, new CsvTypeInference(options, arena), input.location())
          .files();
    }
  }

  /** Spark's way: one file's header names the columns of all. */
  private static List<CsvFile> inferredByPosition(
      FileInput input, List<CsvLayout> layouts, CsvOptions options, long chunkBytes) {
    CsvLayout largest = layouts.get(0);
    for (CsvLayout layout : layouts) {
      largest = layout.file().file().size() > largest.file().file().size() ? layout : largest;
    }
    List<String> names = largest.names(options);
    checkHeaders(layouts, largest.header(), options);
    List<CsvFileScan> surveys =
        options.infersTypes()
            ? CsvFileScan.of(layouts, names.size(), options, input.context(), chunkBytes)
            : null;
    List<CsvColumn> columns = new ArrayList<>();
    try (Arena arena = Arena.unlimited()) {
      CsvTypeInference guesser = surveys == null ? null : new CsvTypeInference(options, arena);
      for (String name : names) {
        DataType type = DataTypes.StringType;
        if (surveys != null && guesser != null) {
          ColumnGuess guess = new ColumnGuess();
          for (CsvFileScan survey : surveys) {
            guess.merge(survey.columns().get(columns.size()));
          }
          type = guesser.commonType(guess, List.of(guesser.possible(guess)));
        }
        columns.add(new CsvColumn(name, columns.size(), options.statedFormat(type)));
      }
    }
    List<CsvFile> files = new ArrayList<>();
    for (CsvLayout layout : layouts) {
      files.add(
          new CsvFile(
              layout, names.size(), columns, surveys == null ? null : surveys.get(files.size())));
    }
    return files;
  }

  private static List<CsvFile> byPosition(
      List<CsvLayout> layouts, List<CsvColumn> columns, CsvOptions options) {
    List<String> names =
        columns.stream().filter(column -> column.field() >= 0).map(CsvColumn::name).toList();
    checkHeaders(layouts, names, options);
    return layouts.stream()
        .map(layout -> new CsvFile(layout, names.size(), columns, null))
        .toList();
  }

  private static List<CsvColumn> stated(StructType schema, CsvOptions options) {
    CsvFormat.checkTypes(schema, false);
    int whole = options.text().variantField(schema);
    List<CsvColumn> columns = new ArrayList<>();
    int field = 0;
    for (StructField column : schema.fields()) {
      boolean corrupt = column.name().equals(options.corruptColumn());
      if (corrupt && Kind.of(column.dataType()) != Kind.STRING) {
        throw FileErrors.invalidOption(
            "columnNameOfCorruptRecord", column.name(), "a column of type STRING");
      }
      columns.add(
          new CsvColumn(
              column.name(),
              corrupt ? CsvColumn.CORRUPT_RECORD : whole >= 0 ? CsvColumn.WHOLE_RECORD : field++,
              options.statedFormat(column.dataType())));
    }
    return columns;
  }

  /**
   * A file whose header has other names is an error; or, if the schema is enforced, as it is by
   * default, it is read by position with a warning, as in Spark.
   */
  private static void checkHeaders(
      List<CsvLayout> layouts, List<String> expected, CsvOptions options) {
    for (CsvLayout layout : layouts) {
      List<String> found = layout.header();
      if (layout.hasNames() && !comparable(found, options).equals(comparable(expected, options))) {
        SqlError mismatch = TextFileErrors.otherHeader(layout.file().path(), found, expected);
        if (!options.given().flag("enforceSchema", true)) {
          throw mismatch;
        }
        MalformedRecords.warn(
            mismatch.detail()
                + " They are read by position; read().auto and FROM 'path' match them by name.");
        return;
      }
    }
  }

  private static String comparable(List<String> names, CsvOptions options) {
    return options.key(String.join("\n", names).stripTrailing());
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
  public long estimateRows() {
    return estimatedRows;
  }

  private static long estimateRows(List<CsvFile> files, int width) {
    long rows = 0;
    for (CsvFile file : files) {
      CsvFileScan survey = file.survey();
      rows +=
          survey != null
              ? survey.rows()
              : 1 + file.layout().file().length() / (GUESSED_BYTES_PER_FIELD * (width + 1L));
    }
    return rows;
  }

  @Override
  public Splits<CsvSplit> split(ScanRequest request) {
    // Whether a record is corrupt depends on all its fields.
    List<Integer> wanted = new ArrayList<>(request.columns());
    if (options.mode() == TextOptions.Mode.DROPMALFORMED
        || wanted.contains(schema.getFieldIndex(options.corruptColumn()).orElse(-1))) {
      for (int column = 0; column < schema.size(); column++) {
        if (!wanted.contains(column) && !(schema.apply(column).dataType() instanceof StringType)) {
          wanted.add(column);
        }
      }
    }
    List<CsvSplit> splits = new ArrayList<>();
    for (CsvFile file : dividedFiles()) {
      List<CsvColumn> columns = wanted.stream().map(file.columns()::get).toList();
      CsvFileScan survey = file.survey();
      for (CsvRange chunk :
          survey != null ? survey.chunks() : List.of(CsvRange.whole(file.layout()))) {
        splits.add(new CsvSplit(chunk, file.width(), columns));
      }
    }
    List<CsvColumn> first = splits.isEmpty() ? List.of() : splits.get(0).columns();
    CsvOptions read = options;
    return new Splits<>(splits, arena -> new CsvReader(first, read, request.batchSize(), arena));
  }

  /** The files, with a {@link CsvFileScan} for each that is large enough to split. */
  private synchronized List<CsvFile> dividedFiles() {
    List<CsvLayout> large = files.stream().filter(this::needsSurvey).map(CsvFile::layout).toList();
    if (!large.isEmpty()) {
      Iterator<CsvFileScan> surveys =
          CsvFileScan.of(large, 0, options, context, chunkBytes).iterator();
      List<CsvFile> divided = new ArrayList<>();
      for (CsvFile file : files) {
        divided.add(
            needsSurvey(file)
                ? new CsvFile(file.layout(), file.width(), file.columns(), surveys.next())
                : file);
      }
      files = divided;
    }
    return files;
  }

  private boolean needsSurvey(CsvFile file) {
    TextFile text = file.layout().file();
    return file.survey() == null && text.isSeekable() && text.length() > 2 * chunkBytes;
  }
}
