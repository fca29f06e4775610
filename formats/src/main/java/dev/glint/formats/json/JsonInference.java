package dev.glint.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.json.FlatObjects;
import dev.glint.execution.json.JsonSchemas;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.json.QuotedNumbers;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.MissingValues;
import dev.glint.execution.text.TextOptions;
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
  /** Bits beyond those of the tokens. */
  private static final int QUOTED_WHOLE = 1 << 29;

  private static final int QUOTED_FRACTION = 1 << 30;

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
          known =
              JsonSchemas.merge(
                  known, new StructType().add(options.corruptColumn(), DataTypes.StringType));
        }
      }
    }
    return new Finding(known, rows);
  }

  /** Whether some name of the flat record has a kind of value that it has not had before. */
  private boolean noteTokens(byte[] bytes) {
    int unseen = 0;
    for (int i = 0; i < flat.size(); i++) {
      FlatObjects.Member member = flat.member(i);
      int token = 1 << member.token().ordinal();
      if ((token & ~member.note) != 0
          && files.automatic()
          && member.token() == FlatObjects.Token.STRING) {
        token = kindOfString(bytes, member.from(), member.to());
      }
      unseen |= token & ~member.note;
      member.note |= token;
    }
    return unseen != 0;
  }

  /** The bit of a string that may turn out not to be text, or else that of any string. */
  private static int kindOfString(byte[] bytes, int from, int to) {
    DataType quoted = QuotedNumbers.typeOf(bytes, from, to);
    if (!quoted.equals(DataTypes.StringType)) {
      return quoted.equals(QuotedNumbers.WHOLE) ? QUOTED_WHOLE : QUOTED_FRACTION;
    }
    return 1
        << (MissingValues.matches(bytes, from, to)
                ? FlatObjects.Token.EMPTY_STRING
                : FlatObjects.Token.STRING)
            .ordinal();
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
    boolean isFlat = schemas.goesByTokens() && flat.split(bytes, from, to);
    if (isFlat && !noteTokens(bytes)) {
      return null;
    }
    DataType widened = known;
    try (JsonParser parser = syntax.open(bytes, from, to)) {
      for (JsonToken token = parser.nextToken();
          token != null;
          token = files.automatic() ? parser.nextToken() : null) {
        boolean array = token == JsonToken.START_ARRAY;
        for (JsonToken value = array ? parser.nextToken() : token;
            value != null && value != JsonToken.END_ARRAY;
            value = array ? parser.nextToken() : null) {
          if (value != JsonToken.START_OBJECT) {
            return "holds a value that is not a JSON object";
          }
          widened = schemas.widen(widened, parser);
        }
      }
    } catch (IOException e) {
      return "is not JSON (" + JsonSyntax.reason(e) + ")";
    }
    known = widened;
    return null;
  }
}
