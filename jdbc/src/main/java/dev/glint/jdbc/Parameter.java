package dev.glint.jdbc;

import dev.glint.encoder.Scalar;
import dev.glint.error.ValueErrors;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimestampType;
import dev.glint.syntax.Expr;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;

/**
 * The value of a {@code ?}. Some Java values have no one SQL type, and take the one that suits
 * their place: the type that they are stored as, cast to or compared with, or VOID if there is
 * none.
 */
sealed interface Parameter {

  Expr at(DataType place);

  /** False if the value is the same whatever type the statement expects of it. */
  default boolean dependsOnPlace() {
    return true;
  }

  /** The value with the wall clock of each {@link Moment} in it; an equal one if it has none. */
  default Parameter withWallClocks() {
    return this;
  }

  /** A value that is the same anywhere. */
  record Constant(Expr value) implements Parameter {
    @Override
    public Expr at(DataType place) {
      return value;
    }

    @Override
    public boolean dependsOnPlace() {
      return false;
    }
  }

  /**
   * Tools give a NULL an arbitrary type, so it takes the expected type if that would refuse its
   * own.
   */
  record TypedNull(DataType type) implements Parameter {
    @Override
    public Expr at(DataType place) {
      Kind own = Kind.of(type);
      Kind wanted = Kind.of(place);
      boolean suits = wanted == Kind.NULL || (own.isNumeric() && wanted.isNumeric());
      return suits ? new Expr.Literal(type, null) : Expr.Literal.NULL;
    }
  }

  /**
   * A {@link Timestamp}: an instant, which shows a wall clock in the JVM's or a calendar's zone.
   */
  record Moment(Timestamp instant, LocalDateTime wallClock) implements Parameter {
    @Override
    public Expr at(DataType place) {
      Kind kind = Kind.of(place);
      return kind.isWallClock() || kind == Kind.DATE || kind == Kind.STRING
          ? literal(Scalar.LOCAL_DATE_TIME, wallClock)
          : literal(Scalar.SQL_TIMESTAMP, instant);
    }

    @Override
    public Parameter withWallClocks() {
      return new Constant(at(DataTypes.TimestampNTZType));
    }
  }

  /** A {@link java.sql.Date}: a date, which starts at an instant in such a zone. */
  record Day(LocalDate date, TimeZone zone) implements Parameter {
    Moment start() {
      return Calendars.moment(date.atStartOfDay(), zone);
    }

    @Override
    public Expr at(DataType place) {
      return place instanceof TimestampType ? start().at(place) : literal(Scalar.LOCAL_DATE, date);
    }
  }

  /** A number of more digits than a DECIMAL has. It is rounded once, to what its place can hold. */
  record LongDecimal(BigDecimal value) implements Parameter {
    private static final int DOUBLE_DIGITS = 17;

    @Override
    public Expr at(DataType place) {
      Kind kind = Kind.of(place);
      long whole = (long) value.precision() - value.scale();
      boolean tiny = whole + DecimalType.MAX_PRECISION < DOUBLE_DIGITS;
      if (kind == Kind.STRING) {
        return Expr.Literal.of(value.toString());
      } else if (kind == Kind.FLOAT && Float.isFinite(value.floatValue())) {
        return literal(Scalar.FLOAT, value.floatValue());
      } else if ((kind == Kind.DOUBLE && Double.isFinite(value.doubleValue()))
          || (tiny && !kind.isNumeric())) {
        return literal(Scalar.DOUBLE, value.doubleValue());
      } else if (whole > DecimalType.MAX_PRECISION) {
        throw ValueErrors.precisionTooLarge((int) Math.min(whole, Integer.MAX_VALUE));
      } else if (whole < -DecimalType.MAX_PRECISION) {
        return decimal(BigDecimal.ZERO);
      }
      int scale = DecimalType.MAX_PRECISION - (int) Math.max(whole, 0);
      // Cutting digits off does not change how the place rounds what is left.
      boolean roundedLater =
          kind.isIntegral() || (place instanceof DecimalType type && type.scale() < scale);
      BigDecimal rounded =
          value.setScale(scale, roundedLater ? RoundingMode.DOWN : RoundingMode.HALF_UP);
      return decimal(
          rounded.precision() > DecimalType.MAX_PRECISION ? rounded.stripTrailingZeros() : rounded);
    }
  }

  /** A call of {@code array}, {@code map} or {@code struct}. */
  record Nested(String function, List<Parameter> parts) implements Parameter {
    @Override
    public Expr at(DataType place) {
      List<Expr> values = new ArrayList<>(parts.size());
      for (Parameter part : parts) {
        DataType own = placeOfPart(place, values.size());
        Expr value = part.at(own);
        // Elements share one type, which would give one decimal the scale of another.
        boolean leavesDecimals =
            value instanceof Expr.Literal literal
                && literal.type() instanceof DecimalType
                && (Kind.of(own).isFloating() || Kind.of(own) == Kind.STRING);
        values.add(leavesDecimals ? new Expr.Cast(value, own, false, null) : value);
      }
      return new Expr.Call(function, values, null);
    }

    @Override
    public Parameter withWallClocks() {
      return new Nested(function, parts.stream().map(Parameter::withWallClocks).toList());
    }

    private static DataType placeOfPart(DataType place, int position) {
      if (place instanceof ArrayType array) {
        return array.elementType();
      } else if (place instanceof MapType map) {
        return position % 2 == 0 ? map.keyType() : map.valueType();
      }
      return place instanceof StructType struct && position < struct.size()
          ? struct.apply(position).dataType()
          : DataTypes.NullType;
    }
  }

  /** An array or struct of the driver's own, whose times a caller knows as {@code java.sql}'s. */
  record WithTimes(Expr.Literal whole, Parameter parts) implements Parameter {
    @Override
    public Expr at(DataType place) {
      return place instanceof NullType || place.catalogString().equals(whole.type().catalogString())
          ? whole
          : parts.at(place);
    }

    @Override
    public Parameter withWallClocks() {
      return parts.withWallClocks();
    }
  }

  static Expr.Literal literal(Scalar scalar, Object value) {
    return new Expr.Literal(scalar.type(), scalar.box(value));
  }

  static Expr.Literal decimal(BigDecimal value) {
    DecimalType type = DecimalTypes.of(value);
    return new Expr.Literal(type, value.setScale(type.scale(), RoundingMode.UNNECESSARY));
  }
}
