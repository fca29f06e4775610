package dev.glint.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.json.FlatObjects;
import dev.glint.execution.json.JsonSchemas;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.TextOptions;
import dev.glint.formats.text.Lines;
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
  private final JsonSyntax syntax;
  private final JsonSchemas schemas;
  private final FlatObjects flat = new FlatObjects();
  private DataType known = new StructType();

  /** The type of a range's records, and how many they are. */
  record Finding(DataType type, long rows) implements Serializable {}

  private JsonInference(JsonFiles files) {
    this.files = files;
    this.options = files.textOptions(files.mode());
    this.syntax = new JsonSyntax(options);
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
                .parallelize(ranges, ranges.size())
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
    try (Arena arena = Arena.unlimited();
        RecordCursor records =
            files.isInLines(range.file())
                ? new Lines(files.options(), arena)
                : new Documents(arena)) {
      records.open(range);
      for (; records.next(); rows++) {
        String problem = observe(records.buffer().bytes(), records.from(), records.to());
        if (problem != null && options.mode() == TextOptions.Mode.FAILFAST) {
          throw TextFileErrors.malformed(
              range.file().path(),
              range.file().lineAt(records.buffer().position(records.from())),
              problem);
        } else if (problem != null && options.mode() == TextOptions.Mode.PERMISSIVE) {
          known =
              JsonSchemas.merge(
                  known, new StructType().add(options.corruptColumn(), DataTypes.StringType));
        }
      }
    }
    return new Finding(known, rows);
  }

  /** Whether some name of the flat record has a kind of value that it has not had before. */
  private boolean noteTokens() {
    int unseen = 0;
    for (int i = 0; i < flat.size(); i++) {
      FlatObjects.Member member = flat.member(i);
      int token = 1 << member.token().ordinal();
      unseen |= token & ~member.note;
      member.note |= token;
    }
    return unseen != 0;
  }

  /** Widens the known type by a record, or says what is wrong with it. */
  private @Nullable String observe(byte[] bytes, int from, int to) {
    boolean isFlat = schemas.goesByTokens() && flat.split(bytes, from, to);
    if (isFlat && !noteTokens()) {
      return null;
    }
    DataType widened = known;
    try (JsonParser parser = syntax.open(bytes, from, to)) {
      JsonToken token = parser.nextToken();
      boolean array = token == JsonToken.START_ARRAY;
      for (token = array ? parser.nextToken() : token;
          token != null && token != JsonToken.END_ARRAY;
          token = array ? parser.nextToken() : null) {
        if (token != JsonToken.START_OBJECT) {
          return "holds a value that is not a JSON object";
        }
        widened = schemas.widen(widened, parser);
      }
    } catch (IOException e) {
      return "is not JSON (" + JsonSyntax.reason(e) + ")";
    }
    known = widened;
    return null;
  }
}
