package dev.glint.formats.json;

import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.json.JsonScanner;
import dev.glint.execution.json.JsonSchemas;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.json.JsonTape;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.TextOptions;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.text.LineCursor;
import dev.glint.formats.text.RecordCursor;
import dev.glint.formats.text.TextRange;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the schema that holds every record of some files, reading their ranges in parallel. */
final class JsonInference {

  private final JsonFiles files;
  private final TextOptions options;
  private final JsonScanner scanner;
  private final JsonSchemas schemas;

  /** The type of a range's records, and how many they are. */
  record Finding(DataType type, long rows) implements Serializable {}

  private JsonInference(JsonFiles files) {
    this.files = files;
    this.options = files.textOptions(files.mode());
    this.scanner = new JsonScanner(options);
    this.schemas = new JsonSchemas(options);
  }

  /** The completed struct type of all records. */
  static Finding infer(JsonFiles all, @Nullable GlintContext context) {
    JsonFiles files = all.withoutFiles();
    List<TextRange> ranges = all.ranges();
    List<Finding> findings =
        context == null || ranges.size() < 2
            ? ranges.stream().map(range -> new JsonInference(files).read(range)).toList()
            : context
                .parallelize(ranges, FileInput.tasksFor(ranges.size(), context))
                .map(range -> new JsonInference(files).read(range))
                .collect();
    DataType merged =
        new JsonInference(files)
            .schemas.complete(
                findings.stream().map(Finding::type).reduce(new StructType(), JsonSchemas::merge));
    return new Finding(
        merged == null ? new StructType() : merged,
        findings.stream().mapToLong(Finding::rows).sum());
  }

  private Finding read(TextRange range) {
    long rows = 0;
    StructType corrupt = new StructType();
    try (Arena arena = Arena.unlimited();
        RecordCursor records =
            files.isInLines(range.file())
                ? new LineCursor(files.options(), arena)
                : new JsonDocuments(files.options(), arena)) {
      records.open(range);
      for (; records.next(); rows++) {
        String problem = observe(records);
        if (problem != null && options.mode() == TextOptions.Mode.FAILFAST) {
          throw TextFileErrors.malformed(
              range.file().path(),
              range.file().lineAt(records.buffer().position(records.from())),
              problem);
        } else if (problem != null && options.mode() == TextOptions.Mode.PERMISSIVE) {
          corrupt = new StructType().add(options.corruptColumn(), DataTypes.StringType);
        }
      }
    }
    return new Finding(JsonSchemas.merge(schemas.type(), corrupt), rows);
  }

  /** Widens the known type by a record, or says what is wrong with it. */
  private @Nullable String observe(RecordCursor record) {
    try {
      return record.isUndecodable()
          ? "has bytes outside its encoding"
          : observe(record.buffer().bytes(), record.from(), record.to());
    } catch (SqlError e) {
      files.checkTolerated(e, record);
      return "is nested too deeply";
    }
  }

  private @Nullable String observe(byte[] bytes, int from, int to) {
    JsonTape tape;
    try {
      tape = scanner.scan(bytes, from, to);
    } catch (IOException e) {
      return "is not JSON (" + JsonSyntax.reason(e) + ")";
    }
    if (!holdsOnlyRows(tape)) {
      return "holds a value that is not a JSON object";
    }
    for (int at = JsonTape.ROOT; at < tape.end(); ) {
      if (tape.is(at, JsonTape.Token.ARRAY)) {
        at = JsonTape.firstChild(at);
      } else {
        schemas.observe(tape, at);
        at = tape.next(at);
      }
    }
    return null;
  }

  /** Whether each value at the top level is an object, or an array of objects. */
  private static boolean holdsOnlyRows(JsonTape tape) {
    for (int root = JsonTape.ROOT; root < tape.end(); root = tape.next(root)) {
      int first = tape.is(root, JsonTape.Token.ARRAY) ? JsonTape.firstChild(root) : root;
      for (int at = first; at < tape.next(root); at = tape.next(at)) {
        if (!tape.is(at, JsonTape.Token.OBJECT)) {
          return false;
        }
      }
    }
    return true;
  }
}
