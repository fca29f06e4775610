package dev.glint.functions.string;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.TextErrors;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes values as text, and reads numbers, by a format. */
public final class Formatting extends Family {
  private static final String GROUPED = "#,###,###,###,###,###,##0";

  /** The most digits after the point that a double can have. */
  private static final int MAX_DECIMALS = 340;

  public Formatting() {
    super(BasicStrings.TITLE);
    scalar("format_string", "The values in a format of `java.util.Formatter`.")
        .alias("printf")
        .parameters("strfmt", "obj")
        .example("format_string('%s has %03d', 'Ann', 7)", "Ann has 007")
        .resolvedBy(1, ANY, Formatting::formatString);
    scalar(
            "format_number",
            "The number with thousands separators and so many decimals, or in a pattern of `java.text.DecimalFormat`.")
        .parameters("number", "format")
        .example("format_number(1234.567, 2)", "1,234.57")
        .resolvedBy(2, 2, Formatting::formatNumber);
    scalar(
            "to_char",
            "A number in a format of `0`, `9`, `,`, `.`, `$`, `S`, `MI` and `PR`; a date, time or timestamp as `date_format` gives it; or a binary value in `base64`, `hex` or `utf-8`.")
        .alias("to_varchar")
        .parameters("expr", "format")
        .example("to_char(-1234.5, '9,999.00S')", "1,234.50-")
        .namedByTypes(Formatting::toCharName)
        .resolvedBy(2, 2, Formatting::toChar);
    scalar("to_number", "The decimal that a string spells in a number format of `to_char`.")
        .parameters("expr", "fmt")
        .example("to_number('$1,200.5', '$9,999.99')", "1200.50")
        .resolvedBy(2, 2, call -> toNumber(call, true));
    scalar("try_to_number", "As `to_number`, but NULL if the string does not match.")
        .parameters("expr", "fmt")
        .example("try_to_number('12', '000')", "NULL")
        .resolvedBy(2, 2, call -> toNumber(call, false));
  }

  private static Expression formatString(Invocation call) {
    List<Expression> arguments = new ArrayList<>(List.of(call.argument(0, StringType)));
    if (arguments.get(0) instanceof Literal literal
        && String.valueOf(literal.value()).contains("%0$")) {
      throw TextErrors.invalidParameter(
          "ZERO_INDEX", call.name(), "counts its values from %1$, and has no %0$.");
    }
    for (Expression value : call.arguments().subList(1, call.count())) {
      arguments.add(value.type() instanceof VariantType ? call.invoke("to_json", value) : value);
    }

    return call.returning(StringType, arguments)
        .nulls(
            arguments.get(0).nullable() ? ScalarFunction.Nulls.CUSTOM : ScalarFunction.Nulls.NEVER)
        .bound(
            (self, binder) -> {
              List<DataType> types = Expression.types(self.arguments());
              ArgumentCache<FormatTemplate> formats =
                  new ArgumentCache<>(binder.arena(), format -> new FormatTemplate(format, types));
              return TextRow.evaluator(
                  self,
                  binder,
                  row -> {
                    if (row.isNull(0)) {
                      row.giveNull();
                    } else {
                      formats.of(row, 0).apply(row);
                    }
                  });
            });
  }

  private static Expression formatNumber(Invocation call) {
    if (!call.kind(0).isNumeric() && call.kind(0) != Kind.NULL) {
      throw call.unexpectedType(0, "a number");
    }
    if (call.kind(1) != Kind.INT && call.kind(1) != Kind.STRING && call.kind(1) != Kind.NULL) {
      throw call.unexpectedType(1, "INT or STRING");
    }
    if (call.kind(1) == Kind.INT) {
      return call.returning(StringType, call.arguments())
          .mayBeNull()
          .infallible()
          .bound(TextRow.loopWith(arena -> withDecimals()));
    }
    return call.returning(StringType, call.argument(0), call.argument(1, StringType))
        .mayBeNull()
        .bound(
            TextRow.loopWith(
                arena -> {
                  ArgumentCache<DecimalFormat> formats =
                      new ArgumentCache<>(arena, Formatting::decimalFormat);
                  return row -> row.give(formats.of(row, 1).format(row.base(0).get(row.index(0))));
                }));
  }

  private static TextRow.Body withDecimals() {
    FixedPointText quick = new FixedPointText();
    DecimalFormat general = decimalFormat(GROUPED);
    return row -> {
      int decimals = Math.min(row.integer(1), MAX_DECIMALS);
      if (decimals < 0) {
        row.giveNull();
      } else if (quick.set(
          (FixedVector) row.base(0), row.index(0), decimals, RoundingMode.HALF_EVEN)) {
        quick.write(0, true, row.text());
        row.text().endValue();
      } else {
        general.setMaximumFractionDigits(decimals);
        general.setMinimumFractionDigits(decimals);
        row.give(general.format(row.base(0).get(row.index(0))));
      }
    };
  }

  private static DecimalFormat decimalFormat(String pattern) {
    try {
      return new DecimalFormat(
          pattern.isEmpty() ? GROUPED : pattern, DecimalFormatSymbols.getInstance(Locale.US));
    } catch (IllegalArgumentException e) {
      throw TextErrors.invalidParameter(
              "PATTERN", "format_number", "cannot use its pattern: " + e.getMessage() + ".")
          .causedBy(e);
    }
  }

  private static String toCharName(String function, List<String> names, List<DataType> types) {
    Kind kind = types.isEmpty() ? Kind.DECIMAL : Kind.of(types.get(0));
    if (kind != Kind.BINARY) {
      return Declaration.callText(
          kind.isDatetime() || kind == Kind.TIME ? "date_format" : "to_char", names);
    }
    String format = names.get(1).toLowerCase(Locale.ROOT).strip();
    if (format.equals("utf-8")) {
      return Declaration.callText(function.equals("to_char") ? "decode" : function, names);
    }
    return Declaration.callText(
        function.equals("to_char") ? format : function, names.subList(0, 1));
  }

  private static Expression toChar(Invocation call) {
    Expression value = call.argument(0);
    Kind kind = call.kind(0);
    if (kind.isDatetime() || kind == Kind.TIME) {
      return call.invoke("date_format", value, call.argument(1));
    }
    String format = (String) call.constant(1, StringType);
    if (kind == Kind.BINARY) {
      return switch (String.valueOf(format).toLowerCase(Locale.ROOT).strip()) {
        case "base64" -> call.invoke("base64", value);
        case "hex" -> call.invoke("hex", value);
        case "utf-8" -> call.invoke("decode", value, Literal.of("utf-8"));
        default ->
            throw TextErrors.invalidParameter(
                "BINARY_FORMAT",
                call.name(),
                "writes binary values in 'base64', 'hex' or 'utf-8', not '" + format + "'.");
      };
    }
    Expression number =
        call.argument(
            0, kind.isNumeric() ? DecimalTypes.of(value.type()) : new DecimalType(38, 18));
    if (format == null) {
      return Literal.ofNull(StringType);
    }
    NumberFormatPattern picture = NumberFormatPattern.of(format);
    return call.returning(StringType, number, Literal.of(format))
        .infallible()
        .values(values -> picture.format((BigDecimal) values[0]));
  }

  private static Expression toNumber(Invocation call, boolean strict) {
    Expression text = call.argument(0, StringType);
    if (!(call.constant(1, StringType) instanceof String format)) {
      return Literal.ofNull(new DecimalType(10, 0));
    }
    NumberFormatPattern picture = NumberFormatPattern.of(format);

    int precision = picture.wholeDigits() + picture.scale();
    if (precision > 38) {
      throw ValueErrors.precisionTooLarge(precision);
    }
    CallBuilder builder =
        call.returning(new DecimalType(precision, picture.scale()), text, Literal.of(format));
    return (strict ? builder : builder.mayBeNull().infallible())
        .values(
            values -> {
              BigDecimal number = picture.parse((String) values[0]);
              if (number == null && strict) {
                throw TextErrors.numberMismatch((String) values[0], picture.text());
              }
              return number;
            });
  }
}
