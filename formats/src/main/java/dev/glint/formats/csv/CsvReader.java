package dev.glint.formats.csv;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.text.MissingValues;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.variant.TextVariants;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.sql.types.VariantType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the wanted columns of chunks, from the file's bytes straight into vectors. */
final class CsvReader extends BatchReader<CsvSplit> {
  private static final int MAX_SHOWN = 40;

  private List<CsvColumn> columns;
  private int width;
  private final CsvOptions options;
  private final int batchSize;
  private CellParser[] parsers;
  private final CsvOptions.NullText nulls;
  private final boolean keepsEmptyStrings;
  private final byte[] emptyText;
  private final boolean drops;
  private final CsvTokenizer records;
  private final MalformedRecords malformed;
  private final BatchBuilder batch;
  private final Selection wellFormed;
  private final BitSet bad = new BitSet();
  private int[] rows = {};

  private boolean warnedOfQuote;

  /** The names of this file's fields, if records are read whole. */
  private List<String> names = List.of();

  private @Nullable TextVariants variants;

  /** A reader of splits whose columns have the types of these. */
  CsvReader(List<CsvColumn> columns, CsvOptions options, int batchSize, Arena arena) {
    super(arena);
    this.columns = columns;

    this.options = options;
    this.batchSize = arena.limits().rowsOfColumns(columns.size(), batchSize);
    this.parsers = newParsers(columns, options);
    this.nulls = options.nullText();
    this.keepsEmptyStrings =
        options.given().flag("keepEmptyStrings", false) && nulls.text().length > 0;
    this.emptyText = options.given().text("emptyValue", "").getBytes(StandardCharsets.UTF_8);
    this.drops = options.mode() == TextOptions.Mode.DROPMALFORMED;
    this.records =
        new CsvTokenizer(
            options,
            columns.stream().anyMatch(column -> column.field() == CsvColumn.CORRUPT_RECORD),
            arena);
    this.malformed = new MalformedRecords(options.mode());
    this.batch =
        new BatchBuilder(columns.stream().map(column -> column.format().type()).toList(), arena);
    this.wellFormed = new Selection(arena);
  }

  @Override
  public void open(CsvSplit split) {
    if (!split.columns().equals(columns)) {
      columns = split.columns();
      parsers = newParsers(columns, options);
    }
    width = split.width();
    if (options.text().variantColumn() != null) {
      names = split.chunk().layout().names(options);
    }
    records.open(split.chunk());
  }

  private static CellParser[] newParsers(List<CsvColumn> columns, CsvOptions options) {
    return columns.stream()
        .map(column -> column.format().newParser(options.given(), options.semantics()))
        .toArray(CellParser[]::new);
  }

  @Override
  protected @Nullable Batch nextBatch() {
    for (int count = records.advance(batchSize); count > 0; count = records.advance(batchSize)) {
      convert(count);
      if (!drops || bad.isEmpty()) {
        return batch;
      }
      rows = Rows.ensure(rows, count);
      int kept = 0;
      for (int row = bad.nextClearBit(0); row < count; row = bad.nextClearBit(row + 1)) {
        rows[kept++] = row;
      }
      if (kept > 0) {
        return wellFormed.of(batch, rows, kept);
      }
    }
    return null;
  }

  @Override
  public void close() {
    records.close();
    malformed.report();
  }

  private void convert(int count) {
    batch.reset();
    bad.clear();
    records.clearUndecodable(count, bad);
    for (int record = bad.nextSetBit(0); record >= 0; record = bad.nextSetBit(record + 1)) {
      malformed.addUndecodable(records.file(), records.position(record));
    }
    for (int record = 0; record < count; record++) {
      if ((records.width(record) != width || records.hasUnclosedQuote(record))
          && !bad.get(record)) {
        checkShape(record);
      }
    }
    for (int column = 0; column < parsers.length; column++) {
      if (columns.get(column).format().type() instanceof VariantType) {
        convertVariants(column, count);
      } else if (columns.get(column).field() != CsvColumn.CORRUPT_RECORD) {
        convertColumn(column, count);
      }
    }
    for (int column = 0; column < parsers.length; column++) {
      for (int record = 0;
          columns.get(column).field() == CsvColumn.CORRUPT_RECORD && record < count;
          record++) {
        batch.column(column).append(bad.get(record) ? records.text(record) : null);
      }
    }
    batch.endRows(count);
  }

  /**
   * A stray quote is text, as in Spark, unless it comes with a wrong width. Spreadsheets pad and
   * cut rows at will.
   */
  private void checkShape(int record) {
    if (records.hasQuoteOverRows(record) && !warnedOfQuote) {
      warnedOfQuote = true;
      MalformedRecords.warn(
          "Line "
              + records.file().lineAt(records.position(record))
              + " of "
              + records.file().path()
              + " opens a quote that only a later row closes. The rows were kept apart; multiLine = true joins them.");
    }
    int found = records.width(record);
    Supplier<String> problem =
        () ->
            "has "
                + found
                + (found == 1 ? " field" : " fields")
                + " instead of "
                + width
                + (records.hasUnclosedQuote(record) ? ", and a quote that is not closed" : "");
    if (found == width
        || (options.automatic()
            && found > width
            && records.fields(record).stream().skip(width).allMatch(String::isEmpty))) {
      return;
    }
    bad.set(record);
    if (options.automatic()
        && found < width
        && options.given().get("mode") == null
        && !records.hasUnclosedQuote(record)) {
      malformed.note(records.file(), records.position(record), problem);
    } else {
      malformed.add(records.file(), records.position(record), problem);
    }
  }

  private void convertColumn(int column, int count) {
    FlatVector out = batch.column(column);
    CellParser parser = parsers[column];
    int position = columns.get(column).field();
    boolean keepsEmpty = keepsEmptyStrings && out instanceof BytesVector;
    byte[] bytes = records.bytes();
    for (int record = 0; record < count; record++) {
      int field = records.firstField(record) + position;
      if (position >= records.width(record)
          || (nulls.matches(records, field)
              && !(keepsEmpty && records.from(field) == records.to(field)))) {
        out.appendNull();
      } else if (records.from(field) == records.to(field) && out instanceof BytesVector text) {
        text.appendBytes(emptyText);
      } else if (!parser.parse(bytes, records.from(field), records.to(field), out)) {
        out.appendNull();
        if (!options.automatic()
            || !MissingValues.matches(bytes, records.from(field), records.to(field))) {
          noteBadValue(record, field, columns.get(column));
        }
      }
    }
  }

  private void convertVariants(int column, int count) {
    if (variants == null) {
      variants = new TextVariants(options.text());
    }
    FlatVector out = batch.column(column);
    int position = columns.get(column).field();
    for (int record = 0; record < count; record++) {
      if (position == CsvColumn.WHOLE_RECORD) {
        List<@Nullable String> fields = new ArrayList<>();
        for (int i = 0; i < records.width(record); i++) {
          fields.add(text(record, i));
        }
        variants.appendRecord(names, fields, out);
      } else if (position < records.width(record)) {
        variants.appendField(text(record, position), out);
      } else {
        out.appendNull();
      }
    }
  }

  private @Nullable String text(int record, int position) {
    int field = records.firstField(record) + position;
    return nulls.matches(records, field) ? null : records.field(field);
  }

  private void noteBadValue(int record, int field, CsvColumn column) {
    if (!bad.get(record)) {
      bad.set(record);
      malformed.add(
          records.file(),
          records.position(record),
          () -> {
            String text = records.field(field);
            return "has '"
                + (text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text)
                + "' in the "
                + column.format().type().sql()
                + " column `"
                + column.name()
                + "`";
          });
    }
  }
}
