package dev.glint.functions.record;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.glint.error.CallErrors;
import dev.glint.error.RecordErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.json.JsonReader;
import dev.glint.execution.json.JsonScanner;
import dev.glint.execution.json.JsonSchemas;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.json.JsonTape;
import dev.glint.execution.json.JsonWriter;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.io.IOException;

/** Reads and writes JSON. */
public final class JsonFunctions extends Family {

  public JsonFunctions() {
    super("JSON");
    declareConversions();
    scalar(
            "get_json_object",
            "The text at a path of `$`, `.name`, `['name']`, `[3]` and `[*]`, or NULL.")
        .parameters("json", "path")
        .example("get_json_object('{\"a\": [{\"b\": 1}, {\"b\": 2}]}', '$.a[*].b')", "[1,2]")
        .resolvedBy(2, 2, JsonFunctions::select);
    scalar(
            "json_array_length",
            "The number of elements of the outermost array, or NULL if the text is none.")
        .parameters("jsonArray")
        .example("json_array_length('[1, [2, 3]]')", "2")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(IntegerType, call.string(0))
                    .mayBeNull()
                    .infallible()
                    .rowsWith((self, binder) -> new JsonLookups()::arrayLength));
    scalar("json_object_keys", "The keys of the outermost object, or NULL if the text is none.")
        .parameters("jsonObject")
        .example("json_object_keys('{\"a\": 1, \"b\": {\"c\": 2}}')", "[a, b]")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(new ArrayType(StringType, true), call.string(0))
                    .mayBeNull()
                    .infallible()
                    .rowsWith((self, binder) -> new JsonLookups()::objectKeys));
    generator(
            "json_tuple",
            "One row with the text of each named field of an object, in `c0`, `c1` and so on.")
        .parameters("json", "field")
        .example("json_tuple('{\"a\": 1, \"b\": \"x\"}', 'b', 'c')", "x\tNULL")
        .resolvedBy(2, ANY, JsonFunctions::tuple);
  }

  private void declareConversions() {
    scalar(
            "from_json",
            "The struct, array, map or VARIANT that JSON text spells, by a schema in DDL and the options of the JSON format.")
        .parameters("json", "schema", "options")
        .example("from_json('{\"a\": 1, \"b\": [true]}', 'a INT, b ARRAY<BOOLEAN>')", "{1, [true]}")
        .named(
            (function, names) ->
                names.get(1).matches("(?is)\\s*(map\\s*<.*|\\{\\s*\"type\"\\s*:\\s*\"map\".*)")
                    ? "entries"
                    : RecordArguments.columnName(function, names))
        .resolvedBy(2, 3, JsonFunctions::fromJson);
    scalar("to_json", "A struct, array, map or VARIANT as JSON text.")
        .parameters("expr", "options")
        .example("to_json(named_struct('a', 1, 'b', array('x')))", "{\"a\":1,\"b\":[\"x\"]}")
        .named(RecordArguments::columnName)
        .resolvedBy(1, 2, JsonFunctions::toJson);
    scalar("schema_of_json", "The type of constant JSON text, in DDL.")
        .parameters("json", "options")
        .example("schema_of_json('{\"a\": [1.5]}')", "STRUCT<a: ARRAY<DOUBLE>>")
        .named(RecordArguments::columnName)
        .resolvedBy(
            1,
            2,
            call ->
                Literal.of(
                    infer(
                            RecordArguments.sample(call),
                            RecordArguments.options(call, 1, "JSON", OptionNames.JSON))
                        .sql()));
  }

  private static byte[] bytes(Vector texts, int row) {
    return ((BytesVector) texts.base()).getBytes(texts.index(row));
  }

  private static Expression select(Invocation call) {
    Expression path = Constants.fold(call.string(1));
    CallBuilder builder = call.returning(StringType, call.string(0), path).mayBeNull().infallible();
    return path instanceof Literal
        ? builder.bound(JsonLookups.ConstantPath.INSTANCE)
        : builder.rowsWith((self, binder) -> new JsonLookups().select(self));
  }

  private static void checkNested(Invocation call, DataType type) {
    if (!Kind.of(type).isNested() && Kind.of(type) != Kind.VARIANT) {
      throw CallErrors.mismatch(
          "INVALID_JSON_SCHEMA",
          "`"
              + call.name()
              + "` needs a struct, an array, a map or a VARIANT, not "
              + type.sql()
              + ".");
    }
  }

  private static Expression fromJson(Invocation call) {
    DataType schema = RecordArguments.schema(call);
    TextOptions options = RecordArguments.parsingOptions(call, schema, "JSON", OptionNames.JSON);
    checkNested(call, schema);
    if (RecordArguments.holds(
        schema, type -> type instanceof MapType map && Kind.of(map.keyType()) != Kind.STRING)) {
      throw CallErrors.mismatch(
          "INVALID_JSON_MAP_KEY_TYPE",
          "The keys of a map in JSON are strings, unlike those in " + schema.sql() + ".");
    }
    return RecordArguments.returning(call, schema, call.string(0), 2)
        .mayBeNull()
        .canFail(options.mode() == TextOptions.Mode.FAILFAST)
        .rowsWith(
            (self, binder) -> {
              JsonReader reader = new JsonReader(schema, options, false);
              return (arguments, row, out) -> {
                byte[] document = bytes(arguments[0], row);
                reader.read(document, 0, document.length, out);
                if (out.size() == row) {
                  out.appendNull();
                }
              };
            });
  }

  private static Expression toJson(Invocation call) {
    TextOptions options = RecordArguments.options(call, 1, "JSON", OptionNames.JSON);
    DataType type = call.type(0);
    if (Kind.of(type) == Kind.NULL) {
      return Literal.ofNull(StringType);
    }
    checkNested(call, type);
    return RecordArguments.returning(call, StringType, call.argument(0), 1)
        .mayBeNull()
        .rowsWith(
            (self, binder) -> {
              JsonWriter writer = new JsonWriter(type, options);
              return (arguments, row, out) -> {
                writer.write(arguments[0], row, (BytesVector) out);
                ((BytesVector) out).endValue();
              };
            });
  }

  private static DataType infer(String text, TextOptions options) {
    JsonSchemas schemas = new JsonSchemas(options);
    byte[] document = text.getBytes(UTF_8);
    try {
      JsonTape tape = new JsonScanner(options).scan(document, 0, document.length);
      if (tape.end() > JsonTape.ROOT) {
        schemas.observe(tape, JsonTape.ROOT);
      }
      DataType type = schemas.type();
      boolean objects =
          type instanceof ArrayType array && array.elementType() instanceof StructType;
      return requireNonNullElse(
          schemas.complete(type),
          objects
              ? new ArrayType(new StructType(), true)
              : type instanceof StructType ? new StructType() : StringType);
    } catch (IOException e) {
      throw RecordErrors.malformed(text, JsonSyntax.reason(e)).causedBy(e);
    }
  }

  private static Expression tuple(Invocation call) {
    StructType columns = new StructType();
    for (int i = 0; i < call.count(); i++) {
      if (call.kind(i) != Kind.STRING) {
        throw CallErrors.mismatch(
            "NON_STRING_TYPE",
            "Every argument of `json_tuple` must be a string, not " + call.type(i).sql() + ".");
      }
      columns = i == 0 ? columns : columns.add("c" + (i - 1), StringType);
    }
    Expression rows =
        call.returning(new ArrayType(columns, false), call.arguments())
            .nulls(ScalarFunction.Nulls.NEVER)
            .infallible()
            .rowsWith((self, binder) -> new JsonLookups()::tuple);
    return new Explode(rows, false, true, false, columns);
  }
}
