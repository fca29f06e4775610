package dev.glint.delta.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.glint.delta.log.LogJson;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.formats.file.ColumnBounds;
import dev.glint.formats.table.TableFileSink;
import dev.glint.sql.types.ByteType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.FloatType;
import dev.glint.sql.types.IntegerType;
import dev.glint.sql.types.LongType;
import dev.glint.sql.types.ShortType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.JavaTimes;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The statistics of a file, as an action has them. Other writers round and cut their bounds. */
final class LoggedStatistics implements IntFunction<ColumnBounds> {
  private static final String ROWS_FIRST = "{\"numRecords\":";
  private static final String HIGHEST_CHARACTER = Character.toString(Character.MAX_CODE_POINT);
  private static final DateTimeFormatter MILLIS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);

  /** The digits of a decimal that survive a writer which holds it as a double. */
  private static final int DOUBLE_DIGITS = 15;

  /** Before 1980, zones had offsets with seconds, which some writers drop. */
  private static final long ROUND_OFFSETS_SINCE = 10 * 365 * Micros.DAY;

  private final LoggedFile file;
  private final DeltaSchema schema;
  private final Map<Integer, ColumnBounds> known = new ConcurrentHashMap<>(2);

  LoggedStatistics(LoggedFile file, DeltaSchema schema) {
    this.file = file;
    this.schema = schema;
  }

  /** How many rows a file stores, or -1. Writers put that first, so the rest need not be parsed. */
  static long rows(LoggedFile file) {
    String text = requireNonNullElse(file.body().textOrNull("stats"), "");
    int end = ROWS_FIRST.length();
    while (end < text.length() && Character.isDigit(text.charAt(end))) {
      end++;
    }
    return text.startsWith(ROWS_FIRST) && end > ROWS_FIRST.length()
        ? Long.parseLong(text, ROWS_FIRST.length(), end, 10)
        : file.statistics().number("numRecords", -1);
  }

  /** The text for a new file, with bounds for its first so many fields. */
  static String print(TableFileSink.NewFile file, StructType stored, long fields) {
    LogObject min = LogObject.EMPTY;
    LogObject max = LogObject.EMPTY;
    LogObject nulls = LogObject.EMPTY;
    for (List<String> path : file.bounds().keySet().stream().limit(fields).toList()) {
      ColumnBounds bounds = requireNonNull(file.bounds().get(path));
      DataType type = stored;
      for (String name : path) {
        type = ((StructType) type).apply(name).dataType();
      }
      Object low = toJson(bounds.min(), type, false);
      Object high = toJson(bounds.max(), type, true);
      if (low != null && high != null) {
        min = put(min, path, low);
        max = put(max, path, high);
      }
      nulls = bounds.nulls() < 0 ? nulls : put(nulls, path, bounds.nulls());
    }
    return LogJson.print(
        LogObject.of(
            "numRecords", file.rows(), "minValues", min, "maxValues", max, "nullCount", nulls));
  }

  @Override
  public ColumnBounds apply(int column) {
    return known.computeIfAbsent(column, this::parse);
  }

  private ColumnBounds parse(int column) {
    if (column >= schema.stored().size()) {
      return ColumnBounds.UNKNOWN;
    }
    StructField field = schema.stored().apply(column);
    LogObject all = file.statistics();
    long nulls = all.object("nullCount").number(field.name(), -1);
    // The digits of a float do not bound the double that it has become.
    if (field.dataType() instanceof DoubleType
        && schema.logged().apply(column).metadata().contains(DeltaSchema.TYPE_CHANGES)) {
      return new ColumnBounds(null, null, nulls);
    }
    try {
      return new ColumnBounds(
          bound(all.object("minValues").get(field.name()), field.dataType(), -1),
          bound(all.object("maxValues").get(field.name()), field.dataType(), 1),
          nulls);
    } catch (DateTimeException | ArithmeticException otherForm) {
      return new ColumnBounds(null, null, nulls);
    }
  }

  /** A boxed value that is no tighter than the true one; {@code side} is 1 for an upper bound. */
  private static @Nullable Object bound(@Nullable Object json, DataType type, int side) {
    if (json instanceof String text) {
      return textBound(text, type, side);
    }
    if (!(json instanceof Number)) {
      return null;
    }
    BigDecimal number = json instanceof BigDecimal exact ? exact : BigDecimal.valueOf((Long) json);
    if (type instanceof DecimalType decimal) {
      return decimal.precision() <= DOUBLE_DIGITS
          ? number
          : number.add(
              number.abs().movePointLeft(DOUBLE_DIGITS).multiply(BigDecimal.valueOf(side)));
    } else if (type instanceof LongType) {
      return number.longValueExact();
    } else if (type instanceof IntegerType) {
      return number.intValueExact();
    } else if (type instanceof ShortType) {
      return number.shortValueExact();
    } else if (type instanceof ByteType) {
      return number.byteValueExact();
    } else if (type instanceof FloatType) {
      return number.floatValue();
    }
    return type instanceof DoubleType ? Double.valueOf(number.doubleValue()) : null;
  }

  private static @Nullable Object textBound(String text, DataType type, int side) {
    if (type instanceof DateType) {
      return JavaTimes.days(LocalDate.parse(text));
    } else if (Kind.of(type).isTimestamp()) {
      long micros =
          JavaTimes.micros(
              (type instanceof TimestampType
                      ? OffsetDateTime.parse(text)
                      : LocalDateTime.parse(text).atOffset(ZoneOffset.UTC))
                  .toInstant());
      return micros + side * (micros < ROUND_OFFSETS_SINCE ? Micros.MINUTE : Micros.MILLISECOND);
    } else if (Kind.of(type) != Kind.STRING) {
      return null;
    }
    // A long string is cut, and some writers end it with a character that is not the highest.
    int mark = text.indexOf('\uFFFD');
    String prefix = mark >= 0 ? text.substring(0, mark) : text;
    if (side < 0) {
      return prefix;
    }
    return (prefix.endsWith("\u007F") ? prefix.substring(0, prefix.length() - 1) : prefix)
        + HIGHEST_CHARACTER.repeat(2);
  }

  private static @Nullable Object toJson(@Nullable Object value, DataType type, boolean upper) {
    if (value instanceof Integer days && type instanceof DateType) {
      LocalDate date = LocalDate.ofEpochDay(days);
      return isPlainYear(date.getYear()) ? date.toString() : null;
    } else if (value instanceof Long micros && Kind.of(type).isTimestamp()) {
      LocalDateTime time = JavaTimes.localDateTime(micros).plusNanos(upper ? 999_000 : 0);
      return isPlainYear(time.getYear())
          ? MILLIS.format(time) + (type instanceof TimestampType ? "Z" : "")
          : null;
    } else if (value instanceof Number number && Kind.of(type).isFloating()) {
      return !Double.isFinite(number.doubleValue())
          ? null
          : number.doubleValue() == 0 ? Double.valueOf(0) : value;
    }
    return value instanceof Number || value instanceof String ? value : null;
  }

  private static boolean isPlainYear(int year) {
    return year >= 1 && year <= 9999;
  }

  private static LogObject put(LogObject object, List<String> path, Object value) {
    return object.with(
        path.get(0),
        path.size() == 1
            ? value
            : put(object.object(path.get(0)), path.subList(1, path.size()), value));
  }
}
