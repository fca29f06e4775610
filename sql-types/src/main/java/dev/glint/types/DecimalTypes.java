package dev.glint.types;

import dev.glint.error.ValueErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The precision and scale of the results of decimal operations. */
public final class DecimalTypes {
  /** The type that stands in where any decimal is wanted and nothing says which. */
  public static final DecimalType DEFAULT = new DecimalType(38, 18);

  private static final int MOST = DecimalType.MAX_PRECISION;
  private static final int MIN_FRACTION_DIGITS = 6;

  private DecimalTypes() {}

  /** The decimal type that stands for a numeric type; any other type gets {@link #DEFAULT}. */
  public static DecimalType of(DataType numeric) {
    Kind kind = Kind.of(numeric);
    if (!kind.isNumeric()) {
      return DEFAULT;
    }
    return switch (kind) {
      case BYTE -> new DecimalType(3, 0);
      case SHORT -> new DecimalType(5, 0);
      case INT -> new DecimalType(10, 0);
      case LONG -> new DecimalType(20, 0);
      case FLOAT -> new DecimalType(14, 7);
      case DOUBLE -> new DecimalType(30, 15);
      case DECIMAL -> (DecimalType) numeric;
      default -> throw kind.unexpected();
    };
  }

  /** The narrowest type for a literal; an error past 38 digits. */
  public static DecimalType of(BigDecimal value) {
    int scale = Math.max(0, value.scale());
    long precision = Math.max((long) value.precision() - value.scale(), 0) + scale;
    if (precision > MOST) {
      throw ValueErrors.precisionTooLarge((int) Math.min(precision, Integer.MAX_VALUE));
    }
    return new DecimalType((int) precision, scale);
  }

  /** Precision and scale, each cut to 38. */
  public static DecimalType bounded(int precision, int scale) {
    return new DecimalType(Math.max(1, Math.min(precision, MOST)), Math.min(scale, MOST));
  }

  /** The type that holds both, giving up fraction digits if 38 are too few. */
  public static DecimalType wider(DecimalType a, DecimalType b) {
    int whole = Math.max(wholeDigits(a), wholeDigits(b));
    int scale = Math.min(Math.max(a.scale(), b.scale()), MOST - whole);
    return new DecimalType(whole + scale, scale);
  }

  /** The fewest bytes that hold every unscaled value in two's complement. */
  public static int storedBytes(DecimalType type) {
    return BigInteger.TEN.pow(type.precision()).bitLength() / 8 + 1;
  }

  /** The digits before the point. */
  public static int wholeDigits(DecimalType type) {
    return type.precision() - type.scale();
  }

  /** Of a sum or difference. For {@code lossy}, see {@link #allowsLoss}. */
  public static DecimalType sum(DecimalType a, DecimalType b, boolean lossy) {
    int scale = Math.max(a.scale(), b.scale());
    return limit(Math.max(wholeDigits(a), wholeDigits(b)) + scale + 1, scale, lossy);
  }

  public static DecimalType product(DecimalType a, DecimalType b, boolean lossy) {
    return limit(a.precision() + b.precision() + 1, a.scale() + b.scale(), lossy);
  }

  public static DecimalType quotient(DecimalType a, DecimalType b, boolean lossy) {
    int whole = wholeDigits(a) + b.scale();
    int scale = Math.max(MIN_FRACTION_DIGITS, a.scale() + b.precision() + 1);
    if (!lossy) {
      whole = Math.min(whole, MOST);
      scale = Math.min(scale, MOST);
      if (whole + scale > MOST) {
        scale -= (whole + scale - MOST) / 2 + 1;
        whole = MOST - scale;
      }
    }
    return limit(whole + scale, scale, lossy);
  }

  public static DecimalType remainder(DecimalType a, DecimalType b, boolean lossy) {
    int scale = Math.max(a.scale(), b.scale());
    return limit(Math.min(wholeDigits(a), wholeDigits(b)) + scale, scale, lossy);
  }

  /** Whether a result past 38 digits gives up fraction digits, rather than whole ones. */
  public static boolean allowsLoss(Semantics semantics) {
    return semantics.flag("spark.sql.decimalOperations.allowPrecisionLoss", true);
  }

  private static DecimalType limit(int precision, int scale, boolean lossy) {
    if (precision <= MOST || !lossy) {
      return bounded(precision, scale);
    }
    return new DecimalType(
        MOST, Math.max(MOST - (precision - scale), Math.min(scale, MIN_FRACTION_DIGITS)));
  }
}
