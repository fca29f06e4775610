package dev.glint.functions.record;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CallErrors;
import dev.glint.error.RecordErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.field.TextValues;
import dev.glint.execution.text.CsvQuoting;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.variant.TextVariants;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes single lines of CSV. */
public final class CsvFunctions extends Family {
  public CsvFunctions() {
    super("CSV");
    scalar(
            "from_csv",
            "The struct that a line of CSV spells, by a schema in DDL and the options of the CSV format.")
        .parameters("csv", "schema", "options")
        .example("from_csv('1;x', 'a INT, b STRING', map('sep', ';'))", "{1, x}")
        .named(RecordArguments::columnName)
        .resolvedBy(2, 3, CsvFunctions::fromCsv);
    scalar("to_csv", "A struct as a line of CSV.")
        .parameters("expr", "options")
        .example("to_csv(struct(1, 'x,y'))", "1,\"x,y\"")
        .named(RecordArguments::columnName)
        .resolvedBy(1, 2, CsvFunctions::toCsv);
    scalar("schema_of_csv", "The type of a constant line of CSV, in DDL.")
        .parameters("csv", "options")
        .example("schema_of_csv('1.5,2024-01-31')", "STRUCT<_c0: DOUBLE, _c1: DATE>")
        .named(RecordArguments::columnName)
        .resolvedBy(
            1,
            2,
            call ->
                Literal.of(
                    infer(
                            RecordArguments.sample(call),
                            RecordArguments.options(call, 1, "CSV", OptionNames.CSV_LINE))
                        .sql()));
  }

  private static Expression fromCsv(Invocation call) {
    if (!(RecordArguments.schema(call) instanceof StructType schema)) {
      throw RecordErrors.invalidSchema("NON_STRUCT_TYPE", call.name(), "a struct");
    }
    TextOptions options = RecordArguments.parsingOptions(call, schema, "CSV", OptionNames.CSV_LINE);
    for (StructField field : schema) {
      if (Kind.of(field.dataType()).isNested()) {
        throw RecordErrors.notInCsv(field.dataType().sql());
      }
    }
    int corruptField = options.corruptField(schema);
    int variantField = options.variantField(schema);
    boolean strict = options.mode() == TextOptions.Mode.FAILFAST;
    return RecordArguments.returning(call, schema, call.string(0), 2)
        .mayBeNull()
        .canFail(
            strict
                || CsvQuoting.of(options.given()).unescaped() == CsvQuoting.Unescaped.RAISE_ERROR)
        .rowsWith(
            (self, binder) -> {
              CsvLine lines = new CsvLine(options, false);
              TextValues values = new TextValues(options, false);
              TextVariants variants =
                  TypeCoercion.holds(schema, Kind.VARIANT) ? new TextVariants(options) : null;
              return (arguments, row, out) -> {
                String line = arguments[0].getString(row);
                StructVector structs = (StructVector) out;
                List<@Nullable String> texts = lines.split(line);
                boolean fits = true;
                if (variants != null && variantField >= 0) {
                  variants.appendRecord(List.of(), texts, structs.field(variantField));
                } else {
                  fits = appendFields(texts, values, variants, corruptField, structs);
                }
                if (!fits && strict) {
                  throw RecordErrors.malformed(line, "it does not fit the schema");
                }
                if (corruptField >= 0) {
                  structs.field(corruptField).append(fits ? null : line);
                }
                structs.endValues(1);
              };
            });
  }

  /** Appends to every field but the one for malformed lines, and returns whether all texts fit. */
  private static boolean appendFields(
      List<@Nullable String> texts,
      TextValues values,
      @Nullable TextVariants variants,
      int corruptField,
      StructVector out) {
    boolean fits = true;
    int next = 0;
    for (int i = 0; i < out.fieldCount(); i++) {
      if (i != corruptField) {
        String text = next < texts.size() ? texts.get(next) : null;
        if (variants != null && next < texts.size() && out.field(i).type() instanceof VariantType) {
          variants.appendField(text, out.field(i));
        } else {
          Object value = text == null ? null : values.parse(text, out.field(i).type());
          fits &= text == null || value != null;
          out.field(i).append(value);
        }
        next++;
      }
    }
    return fits && next == texts.size();
  }

  private static Expression toCsv(Invocation call) {
    TextOptions options = RecordArguments.options(call, 1, "CSV", OptionNames.CSV_LINE);
    if (call.kind(0) == Kind.NULL) {
      return Literal.ofNull(StringType);
    }
    if (!(call.type(0) instanceof StructType type) || TypeCoercion.holds(type, Kind.VARIANT)) {
      throw CallErrors.mismatch(
          "UNSUPPORTED_INPUT_TYPE",
          "`to_csv` needs a struct without a VARIANT, not " + call.type(0).sql() + ".");
    }
    return RecordArguments.returning(call, StringType, call.argument(0), 1)
        .mayBeNull()
        .rowsWith(
            (self, binder) -> {
              CsvLineWriter lines = new CsvLineWriter(type, options);
              return (arguments, row, out) ->
                  lines.append(
                      (StructVector) arguments[0].base(),
                      arguments[0].index(row),
                      (BytesVector) out);
            });
  }

  private static StructType infer(String line, TextOptions options) {
    TextValues values = new TextValues(options, false);
    StructType type = new StructType();
    for (String text : new CsvLine(options, false).split(line)) {
      type = type.add("_c" + type.size(), text == null ? StringType : values.infer(text));
    }
    return type;
  }
}
