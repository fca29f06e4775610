package dev.glint.functions.cast;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.StringType;
import dev.glint.types.CastRules;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import dev.glint.types.TypeCoercion;
import dev.glint.types.Zone;
import dev.glint.types.collation.Derivation;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes the expressions that convert values from one type to another. */
public final class Casts {
  private Casts() {}

  /** ANSI or legacy, as the settings say. It fails now if no value can be converted. */
  public static Expression cast(Expression value, DataType target, Semantics semantics) {
    return convert(value, target, EvalMode.of(semantics), semantics);
  }

  /** {@code TRY_CAST}: NULL where the ANSI cast would raise an error. */
  public static Expression tryCast(Expression value, DataType target, Semantics semantics) {
    return convert(value, target, EvalMode.TRY, semantics);
  }

  /** A CAST or TRY_CAST that the user wrote. */
  public static Expression written(
      Expression value, DataType target, boolean nullOnError, Semantics semantics) {
    TypeDemands.note(value, target, true);
    EvalMode mode = nullOnError ? EvalMode.TRY : EvalMode.of(semantics);
    if (value instanceof Literal && value.type().equals(target) && Kind.of(target).isIntegral()) {
      // Beside a decimal, a bare literal counts only its digits, and a cast one its whole type.
      return new CastImplementation(target, target, mode, semantics)
          .call(value)
          .infallible()
          .bound((call, binder) -> binder.evaluator(call.arguments().get(0)));
    }
    Expression converted = convert(value, target, mode, semantics);
    if (!StringTypes.statesCollation(converted.type()) && !StringTypes.statesCollation(target)) {
      return converted;
    }
    DataType stated = StringTypes.unbounded(target);
    if (stated instanceof StringType text
        && StringTypes.derivation(text) != null
        && Kind.of(value.type()) != Kind.STRING) {
      stated = StringTypes.collated(StringTypes.collation(text), Derivation.DEFAULT);
    }
    return converted.type().equals(stated)
        ? CollationCasts.restate(converted, stated, semantics)
        : converted;
  }

  /** The conversion that a function may apply to an argument unasked, or null if there is none. */
  public static @Nullable Expression implicit(
      Expression value, DataType target, Semantics semantics) {
    return TypeCoercion.castsImplicitly(value.type(), target, semantics.ansi())
        ? cast(value, target, semantics)
        : null;
  }

  /** Each value cast to one type, and folded if it is constant. */
  public static List<Expression> all(
      List<Expression> values, DataType target, Semantics semantics) {
    values.forEach(value -> TypeDemands.note(value, target, true));
    return values.stream().map(value -> Constants.fold(cast(value, target, semantics))).toList();
  }

  /** A cast in a given mode, whatever the settings say. */
  public static Expression convert(
      Expression value, DataType type, EvalMode mode, Semantics semantics) {
    DataType from = value.type();
    if (from.equals(type)) {
      return value;
    }
    TypeDemands.note(value, type, false);
    // A cast to CHAR or VARCHAR neither pads nor cuts.
    DataType to = StringTypes.unbounded(type);
    Kind source = Kind.of(from);
    Kind target = Kind.of(to);
    if (from.equals(to)) {
      return value;
    }
    if (!CastRules.canCast(from, to, mode != EvalMode.LEGACY)) {
      throw CallErrors.mismatch(
          "CAST_WITHOUT_SUGGESTION",
          "There is no cast from "
              + from.sql()
              + " to "
              + to.sql()
              + (CastRules.canCast(from, to, false) ? " in ANSI mode." : "."));
    }
    CastImplementation conversion = new CastImplementation(from, to, mode, semantics);
    if (source == Kind.NULL) {
      return value instanceof Leaf
          ? Literal.ofNull(to)
          : conversion.call(value).mayBeNull().infallible().values(unused -> null);
    }
    if (source == Kind.VARIANT || target == Kind.VARIANT) {
      return VariantCasts.cast(value, conversion);
    }
    if (source == Kind.STRING && target == Kind.STRING) {
      Expression original = CollationCasts.original(value);
      if (original != value) {
        return convert(original, to, mode, semantics);
      }
    }
    if (target == Kind.STRING || target == Kind.BINARY) {
      return ToText.cast(value, conversion);
    }
    if (source == Kind.STRING) {
      Expression special = target.isDatetime() ? special(value, to, semantics) : null;
      return special != null ? special : FromText.cast(value, conversion);
    }
    if (source.isNested()) {
      return NestedCasts.cast(value, conversion);
    }
    if (source == Kind.TIME || target == Kind.TIME) {
      return TimeOfDayCasts.cast(value, conversion);
    }
    if (source.isDatetime()
        || target.isDatetime()
        || source.isAnsiInterval()
        || target.isAnsiInterval()) {
      return TimeCasts.cast(value, conversion);
    }
    return target == Kind.DECIMAL
        ? ToDecimal.cast(value, conversion)
        : NumberCasts.cast(value, conversion);
  }

  /** The value of constant text such as 'epoch' or 'today'; null for any other value. */
  private static @Nullable Expression special(
      Expression value, DataType target, Semantics semantics) {
    Zone zone = Zone.of(semantics.zone());
    if (!(Constants.fold(value) instanceof Literal literal
            && literal.value() instanceof String text)
        || DateTimeText.parseSpecial(text, zone, 0) == DateTimeText.INVALID) {
      return null;
    }
    if (text.strip().toLowerCase(Locale.ROOT).startsWith("epoch")) {
      return new Literal(target instanceof DateType ? (Object) 0 : (Object) 0L, target);
    }
    CallBuilder call =
        new CallBuilder(
            text.strip(), semantics, DataTypes.TimestampType, List.of(QueryTime.INSTANCE));
    return cast(
        IntegerLoops.unary(call.infallible(), now -> DateTimeText.parseSpecial(text, zone, now)),
        target,
        semantics);
  }
}
