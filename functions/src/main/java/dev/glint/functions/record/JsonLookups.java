package dev.glint.functions.record;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.FusedCalls;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.json.JsonScanner;
import dev.glint.execution.json.JsonTape;
import dev.glint.execution.json.JsonTape.Token;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.kernel.TextArgument;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The work of the functions that look into JSON text without a schema, for one task. */
final class JsonLookups {
  private final JsonScanner scanner =
      new JsonScanner(
          new TextOptions(
              Map.of("allowUnquotedControlChars", "true", "allowNonNumericNumbers", "false"),
              Semantics.DEFAULT));

  /** {@code get_json_object} with a constant path. Those on one document parse it once. */
  enum ConstantPath implements FusedCalls.Fusible {
    INSTANCE;

    @Override
    public Evaluator bind(Call call, ExpressionBinder binder) {
      JsonLookups lookups = new JsonLookups();
      JsonPath path = pathAt(call, 1);
      return Loops.rows(
              (self, task) ->
                  (in, row, out) -> path.select(lookups.parse(in[0], row), (BytesVector) out))
          .bind(call, binder);
    }

    @Override
    public Call fuse(List<Call> calls) {
      List<Expression> arguments = new ArrayList<>(calls.get(0).arguments().subList(0, 1));
      StructType results = new StructType();
      for (Call call : calls) {
        arguments.add(call.arguments().get(1));
        results = results.add("path" + results.size(), DataTypes.StringType);
      }
      return new CallBuilder("get_json_objects", this, results, arguments)
          .nulls(ScalarFunction.Nulls.NEVER)
          .infallible()
          .rowsWith((self, binder) -> new JsonLookups().selectAll(self));
    }
  }

  private static JsonPath pathAt(Call call, int position) {
    return new JsonPath(String.valueOf(((Literal) call.arguments().get(position)).value()));
  }

  private Loops.RowFunction selectAll(Call call) {
    JsonPath[] paths = new JsonPath[call.arguments().size() - 1];
    Arrays.setAll(paths, i -> pathAt(call, i + 1));
    return (arguments, row, out) -> {
      JsonTape tape = parse(arguments[0], row);
      StructVector results = (StructVector) out;
      for (int i = 0; i < paths.length; i++) {
        paths[i].select(tape, (BytesVector) results.field(i));
      }
      results.endValues(1);
    };
  }

  /** {@code get_json_object} with a path that may change from row to row. */
  Loops.RowFunction select(Call call) {
    TextArgument<JsonPath> paths = new TextArgument<>(call, 1, JsonPath::new);
    return (arguments, row, out) ->
        paths.get(arguments, row).select(parse(arguments[0], row), (BytesVector) out);
  }

  void arrayLength(Vector[] arguments, int row, FlatVector out) {
    JsonTape tape = parse(arguments[0], row);
    if (tape == null || !tape.is(JsonTape.ROOT, Token.ARRAY)) {
      out.appendNull();
      return;
    }
    int count = 0;
    for (int at = JsonTape.firstChild(JsonTape.ROOT); at < tape.end(); at = tape.next(at)) {
      count++;
    }
    ((FixedVector) out).appendInt(count);
  }

  void objectKeys(Vector[] arguments, int row, FlatVector out) {
    JsonTape tape = parse(arguments[0], row);
    if (tape == null || !tape.is(JsonTape.ROOT, Token.OBJECT)) {
      out.appendNull();
      return;
    }
    BytesVector keys = (BytesVector) ((ListVector) out).elements();
    for (int at = JsonTape.firstChild(JsonTape.ROOT); at < tape.end(); at = tape.nextMember(at)) {
      tape.writeText(at, keys);
      keys.endValue();
    }
    ((ListVector) out).endValue();
  }

  /** An array of one struct, with the last value that is not {@code null} of each named member. */
  void tuple(Vector[] arguments, int row, FlatVector out) {
    JsonTape tape = parse(arguments[0], row);
    StructVector tuple = (StructVector) ((ListVector) out).elements();
    for (int i = 1; i < arguments.length; i++) {
      BytesVector field = (BytesVector) tuple.field(i - 1);
      int value =
          tape == null || arguments[i].isNull(row)
              ? -1
              : lastValue(
                  tape, ((BytesVector) arguments[i].base()).getBytes(arguments[i].index(row)));
      if (tape == null || value < 0) {
        field.appendNull();
      } else {
        tape.writeText(value, field);
        field.endValue();
      }
    }
    tuple.endValues(1);
    ((ListVector) out).endValue();
  }

  private static int lastValue(JsonTape tape, byte[] name) {
    int value = -1;
    if (tape.is(JsonTape.ROOT, Token.OBJECT)) {
      for (int at = JsonTape.firstChild(JsonTape.ROOT); at < tape.end(); at = tape.nextMember(at)) {
        value =
            tape.spells(at, name) && !tape.is(JsonTape.valueOf(at), Token.NULL)
                ? JsonTape.valueOf(at)
                : value;
      }
    }
    return value;
  }

  /** The first value of a document; null if that is NULL, blank or malformed. */
  private @Nullable JsonTape parse(Vector documents, int row) {
    try {
      JsonTape tape = documents.isNull(row) ? null : scanner.scan(documents, row);
      return tape == null || tape.end() == JsonTape.ROOT ? null : tape;
    } catch (IOException malformed) {
      return null;
    }
  }
}
