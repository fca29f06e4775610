package dev.glint.functions.cast;

import static java.util.Objects.requireNonNull;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantEncoder;
import dev.glint.execution.variant.VariantPrinter;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.CastRules;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Gives values inside variants as a type that is not nested. It sorts them into a vector for each
 * type that they have, runs the ordinary cast on each vector, and restores their order. Most
 * batches need only one vector.
 */
final class ScalarConverter implements VariantConverter {
  private static final int TAGS = VariantTag.values().length;
  private static final int SCALES = DecimalType.MAX_PRECISION + 1;
  private static final long MAX_SECONDS = Long.MAX_VALUE / Micros.SECOND;

  /** The values of one type, and their cast; none if the type has no cast to the target. */
  private static final class Source {
    final FlatVector values;
    final @Nullable Evaluator cast;

    /** Where its results start among those of all sources. */
    int first;

    Source(FlatVector values, @Nullable Evaluator cast) {
      this.values = values;
      this.cast = cast;
    }
  }

  private final DataType type;
  private final Kind target;
  private final Context context;
  private final Arena arena;
  private final VariantPrinter printer;
  private final Int128 decimal = new Int128();

  /** By tag, and then the short and the long decimals by scale. */
  private final @Nullable Source[] sources = new Source[TAGS + 2 * SCALES];

  private final FlatVector results;
  private final FlatVector out;

  /** For each row, the number of its source. A NULL goes to the source of a value beside it. */
  private int[] origins = {};

  private int size;
  private int leadingNulls;
  private int latest;
  private boolean mixed;

  ScalarConverter(DataType type, Context context) {
    this.type = type;
    this.target = Kind.of(type);
    this.context = context;
    this.arena = context.binder().arena();
    this.printer = new VariantPrinter(Zone.of(context.semantics().zone()));
    this.results = FlatVector.of(type, arena);
    this.out = FlatVector.of(type, arena);
  }

  @Override
  public void reset() {
    for (Source source : sources) {
      if (source != null) {
        source.values.reset();
      }
    }
    size = 0;
    leadingNulls = 0;
    latest = -1;
    mixed = false;
  }

  @Override
  public void add(Variant value) {
    VariantTag tag = value.tag();
    if (target == Kind.STRING
        && (tag.isContainer() || tag == VariantTag.DECIMAL || tag == VariantTag.UUID)) {
      addAsText(value);
      return;
    }
    int number = tag == VariantTag.DECIMAL ? numberOfDecimal(value) : tag.ordinal();
    Source source = source(number, tag);
    if (source.cast == null || (target == Kind.TIMESTAMP && isPastAllInstants(value))) {
      context.reject(value, type, this);
      return;
    }
    FlatVector into = nextRow(source, number);
    switch (tag) {
      case LONG, DATE, FLOAT, DOUBLE -> ((FixedVector) into).appendInteger(value.getLong());
      case STRING, BINARY -> {
        Slice bytes = value.getBytes();
        ((BytesVector) into).appendBytes(bytes.address(), bytes.length());
      }
      case BOOLEAN -> ((FixedVector) into).appendBoolean(value.getBoolean());
      case TIMESTAMP, TIMESTAMP_NTZ -> ((FixedVector) into).appendLong(value.getMicros());
      case TIME -> ((FixedVector) into).appendLong(value.getTime());
      case DECIMAL -> {
        if (number < TAGS + SCALES) {
          ((FixedVector) into).appendLong(decimal.low());
        } else {
          ((FixedVector) into).appendInt128(decimal.high(), decimal.low());
        }
      }
      case NULL, UUID, ARRAY, OBJECT -> throw GeneralErrors.internal(tag + " has no cast.");
    }
  }

  private void addAsText(Variant value) {
    int number = VariantTag.STRING.ordinal();
    BytesVector text = (BytesVector) nextRow(source(number, VariantTag.STRING), number);
    if (value.tag() == VariantTag.UUID) {
      text.appendString(value.getUuid());
    } else {
      printer.write(value, text);
      text.endValue();
    }
  }

  private int numberOfDecimal(Variant value) {
    int scale = value.getDecimal(decimal);
    boolean isShort =
        scale <= Layout.SHORT_DECIMAL_DIGITS && decimal.fits(Layout.SHORT_DECIMAL_DIGITS);
    return TAGS + (isShort ? 0 : SCALES) + scale;
  }

  /** The ordinary cast of so many seconds would give the last instant, or wrap around. */
  private static boolean isPastAllInstants(Variant value) {
    return value.tag() == VariantTag.LONG
        ? value.getLong() > MAX_SECONDS || value.getLong() < -MAX_SECONDS
        : value.tag() == VariantTag.DECIMAL
            && value.getDecimal().movePointRight(6).toBigInteger().bitLength() >= Long.SIZE;
  }

  private FlatVector nextRow(Source source, int number) {
    if (number != latest) {
      mixed |= latest >= 0;
      latest = number;
      for (; leadingNulls > 0; leadingNulls--) {
        addNull();
      }
    }
    if (size == origins.length) {
      origins = arena.grow(origins, size + 1);
    }
    origins[size++] = number;
    return source.values;
  }

  @Override
  public void addNull() {
    if (latest < 0) {
      leadingNulls++;
    } else {
      nextRow(requireNonNull(sources[latest]), latest).appendNull();
    }
  }

  private Source source(int number, VariantTag tag) {
    Source known = sources[number];
    return known != null ? known : newSource(number, tag);
  }

  @OutOfLine
  private Source newSource(int number, VariantTag tag) {
    DataType from =
        tag == VariantTag.DECIMAL
            ? new DecimalType(
                number < TAGS + SCALES ? Layout.SHORT_DECIMAL_DIGITS : DecimalType.MAX_PRECISION,
                (number - TAGS) % SCALES)
            : tag.type();
    Evaluator cast =
        from != null && CastRules.canCast(from, type, true)
            ? context
                .binder()
                .evaluator(Casts.tryCast(new ColumnRef(0, from), type, context.semantics()))
            : null;
    Source source = new Source(FlatVector.of(from == null ? type : from, arena), cast);
    sources[number] = source;
    return source;
  }

  @Override
  public Vector finish() {
    out.reset();
    if (latest < 0) {
      while (out.size() < leadingNulls) {
        out.appendNull();
      }
      return out;
    } else if (!mixed) {
      return convert(requireNonNull(sources[latest]));
    }
    results.reset();
    for (Source source : sources) {
      if (source != null && source.values.size() > 0) {
        source.first = results.size();
        results.appendAll(convert(source));
      }
    }
    for (int row = 0; row < size; row++) {
      origins[row] = requireNonNull(sources[origins[row]]).first++;
    }
    out.appendRows(results, origins, 0, size);
    return out;
  }

  private Vector convert(Source source) {
    FlatVector values = source.values;
    Vector converted = requireNonNull(source.cast).evaluate(Batch.of(values.size(), values));
    if (!context.lenient() && converted != values && converted.mayHaveNulls()) {
      for (int row = 0; row < values.size(); row++) {
        if (converted.isNull(row) && !values.isNull(row)) {
          throw misfit(values, row);
        }
      }
    }
    return converted;
  }

  private SqlError misfit(FlatVector values, int row) {
    VariantBuilder builder = new VariantBuilder();
    FlatVector variant = FlatVector.of(DataTypes.VariantType, arena);
    VariantEncoder.of(values.type()).append(values, row, builder);
    builder.finish(variant);
    return context.misfit(new Variant().open(variant, 0), type);
  }
}
