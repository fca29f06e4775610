package dev.glint.functions.variant;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.StringType;
import static dev.glint.sql.types.DataTypes.VariantType;

import dev.glint.error.CallErrors;
import dev.glint.error.RecordErrors;
import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.json.JsonScanner;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.json.JsonTape;
import dev.glint.execution.json.JsonVariants;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.StructVector;
import dev.glint.functions.cast.VariantCasts;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.record.RecordArguments;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.types.CastRules;
import dev.glint.types.Kind;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Makes, reads and describes VARIANT values. */
public final class VariantFunctions extends Family {
  static final String TITLE = "VARIANT";

  private static final Map<String, String> STRICT_JSON =
      Map.of("allowSingleQuotes", "false", "allowNonNumericNumbers", "false");

  public VariantFunctions() {
    super(TITLE);
    scalar("parse_json", "The VARIANT that JSON text spells.")
        .parameters("json")
        .example("parse_json('{\"b\": 1.50, \"a\": [true]}')", "{\"a\":[true],\"b\":1.5}")
        .resolvedBy(1, 1, call -> parse(call, true));
    scalar("try_parse_json", "As `parse_json`, but NULL for bad text.")
        .parameters("json")
        .example("try_parse_json('{')", "NULL")
        .resolvedBy(1, 1, call -> parse(call, false));
    scalar(
            "to_variant_object",
            "A struct, map or array as a VARIANT, with objects for its structs and maps.")
        .parameters("expr")
        .example("to_variant_object(named_struct('a', array(1)))", "{\"a\":[1]}")
        .resolvedBy(1, 1, VariantFunctions::toObject);
    declareExtraction();
    declareDescriptions();
  }

  private void declareExtraction() {
    scalar(
            "variant_get",
            "The value at a path of `$`, `.name`, `['name']` and `[3]`, cast to a type in DDL; NULL if there is none.")
        .parameters("variant", "path", "type")
        .example("variant_get(parse_json('{\"a\": [\"7\"]}'), '$.a[0]', 'INT')", "7")
        .named(VariantFunctions::withoutType)
        .resolvedBy(2, 3, call -> get(call, false));
    scalar("try_variant_get", "As `variant_get`, but NULL for a value that cannot be cast.")
        .parameters("variant", "path", "type")
        .example("try_variant_get(parse_json('[\"x\"]'), '$[0]', 'INT')", "NULL")
        .named(VariantFunctions::withoutType)
        .resolvedBy(2, 3, call -> get(call, true));
    internal("$variant_path", "What `variant:path` finds.")
        .named((function, arguments) -> withoutType("variant_get", arguments))
        .resolvedBy(
            2,
            2,
            call -> {
              if (call.kind(0) != Kind.VARIANT) {
                throw VariantErrors.pathIntoOtherType(call.type(0).sql());
              }
              return get(call, false);
            });
    generator(
            "variant_explode",
            "A row of `pos`, `key` and `value` for each member of an object or element of an array. The outer form gives a row of NULLs where there is none.")
        .alias("variant_explode_outer")
        .parameters("input")
        .example("variant_explode(parse_json('{\"a\": [1]}'))", "0\ta\t[1]")
        .resolvedBy(1, 1, VariantFunctions::explode);
  }

  private void declareDescriptions() {
    scalar("is_variant_null", "Whether a VARIANT is JSON's null; false for SQL's NULL.")
        .parameters("variant")
        .example("is_variant_null(parse_json('null'))", "true")
        .resolvedBy(1, 1, VariantFunctions::isNull);
    scalar("is_valid_variant", "Whether all of a VARIANT's bytes can be read.")
        .parameters("variant")
        .example("is_valid_variant(parse_json('[1]'))", "true")
        .resolvedBy(1, 1, VariantFunctions::isValid);
    scalar("schema_of_variant", "The type of what a VARIANT holds.")
        .parameters("variant")
        .example("schema_of_variant(parse_json('{\"a\": [1]}'))", "OBJECT<a: ARRAY<BIGINT>>")
        .resolvedBy(1, 1, VariantFunctions::describe);
    aggregate("schema_of_variant_agg", "The type that holds what all the variants hold.")
        .parameters("variant")
        .example(
            "schema_of_variant_agg(parse_json(j)) FROM VALUES ('[1]'), ('[1e0]') AS t(j)",
            "ARRAY<DOUBLE>")
        .resolvedBy(1, 1, call -> call.aggregate(new CommonShape(), variant(call, 0)));
  }

  /** An argument that must be a VARIANT as it stands, or NULL. */
  static Expression variant(Invocation call, int position) {
    if (call.kind(position) != Kind.VARIANT && call.kind(position) != Kind.NULL) {
      throw call.unexpectedType(position, "VARIANT");
    }
    return call.argument(position, VariantType);
  }

  private static String withoutType(String function, List<String> arguments) {
    return Declaration.callText(function, arguments.subList(0, 2));
  }

  private static Expression parse(Invocation call, boolean strict) {
    TextOptions options = new TextOptions(STRICT_JSON, call.semantics());
    CallBuilder builder = call.returning(VariantType, call.string(0));
    return (strict ? builder : builder.mayBeNull())
        .rowsWith(
            (self, binder) -> {
              JsonScanner scanner = new JsonScanner(options);
              JsonVariants variants = new JsonVariants(options.semantics());
              return (in, row, out) -> {
                try {
                  variants.append(scanner.scan(in[0], row), JsonTape.ROOT, out);
                } catch (IOException malformed) {
                  if (strict) {
                    throw RecordErrors.malformed(in[0].getString(row), JsonSyntax.reason(malformed))
                        .causedBy(
                            malformed.getCause() instanceof SqlError cause ? cause : malformed);
                  }
                  out.appendNull();
                }
              };
            });
  }

  private static Expression toObject(Invocation call) {
    DataType type = call.type(0);
    if (!Kind.of(type).isNested() || !CastRules.fitsVariant(type, true)) {
      throw noCast(type, VariantType);
    }
    return VariantCasts.encode(call.returning(VariantType, call.argument(0)), type);
  }

  private static SqlError noCast(DataType from, DataType to) {
    return CallErrors.mismatch(
        "CAST_WITHOUT_SUGGESTION", "There is no cast from " + from.sql() + " to " + to.sql() + ".");
  }

  private static Expression get(Invocation call, boolean lenient) {
    DataType type = call.count() == 2 ? VariantType : RecordArguments.schema(call, 2);
    if (!CastRules.canCast(VariantType, type, true)) {
      throw noCast(VariantType, type);
    }
    return VariantCasts.extract(variant(call, 0), call.string(1), type, lenient, call.semantics());
  }

  private static Expression explode(Invocation call) {
    StructType member = new StructType().add("key", StringType).add("value", VariantType, false);
    Expression members =
        call.as("variant_members")
            .returning(new ArrayType(member, false), variant(call, 0))
            .rowsWith(
                (self, binder) -> {
                  Variant cursor = new Variant();
                  VariantBuilder builder = new VariantBuilder();
                  return (in, row, out) ->
                      appendMembers(cursor.open(in[0], row), builder, (ListVector) out);
                });
    boolean outer = call.name().endsWith("_outer");
    StructType columns =
        new StructType()
            .add("pos", DataTypes.IntegerType, outer)
            .add("key", StringType)
            .add("value", VariantType, outer);
    return new Explode(members, true, true, outer, columns);
  }

  private static void appendMembers(Variant value, VariantBuilder builder, ListVector out) {
    StructVector members = (StructVector) out.elements();
    int count = value.tag().isContainer() ? value.countForWalk() : 0;
    for (int i = 0; i < count; i++) {
      if (value.tag() == VariantTag.OBJECT) {
        Slice key = value.key(i);
        ((BytesVector) members.field(0)).appendBytes(key.address(), key.length());
      } else {
        members.field(0).appendNull();
      }
      builder.copy(value.child(i), members.field(1));
    }
    members.endValues(count);
    out.endValue();
  }

  private static Expression isNull(Invocation call) {
    return call.returning(BooleanType, variant(call, 0))
        .nulls(ScalarFunction.Nulls.NEVER)
        .rowsWith(
            (self, binder) -> {
              Variant cursor = new Variant();
              return (in, row, out) ->
                  ((FixedVector) out)
                      .appendBoolean(
                          !in[0].isNull(row) && cursor.open(in[0], row).tag() == VariantTag.NULL);
            });
  }

  private static Expression isValid(Invocation call) {
    return call.returning(BooleanType, variant(call, 0))
        .rowsWith(
            (self, binder) -> {
              Variant cursor = new Variant();
              return (in, row, out) -> {
                try {
                  cursor.open(in[0], row).validate();
                  out.append(true);
                } catch (SqlError error) {
                  if (!VariantErrors.isDamage(error)) {
                    throw error;
                  }
                  out.append(false);
                }
              };
            });
  }

  private static Expression describe(Invocation call) {
    return call.returning(StringType, variant(call, 0))
        .rowsWith(
            (self, binder) -> {
              Variant cursor = new Variant();
              return (in, row, out) -> {
                VariantShape shape = new VariantShape();
                shape.observe(cursor.open(in[0], row));
                out.append(shape.toString());
              };
            });
  }
}
