package dev.glint.jdbc;

import dev.glint.execution.type.ValueText;
import dev.glint.execution.variant.Variants;
import dev.glint.sql.VariantVal;
import dev.glint.sql.types.BinaryType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.types.DateTimeText;
import dev.glint.types.HybridCalendar;
import dev.glint.types.JavaTimes;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import dev.glint.types.Zone;
import java.math.BigDecimal;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.jspecify.annotations.Nullable;

/**
 * A value of the engine that is not NULL, and the Java objects that it can be read as.
 *
 * @param boxed as {@link Kind} describes
 * @param zone the session's, in which a timestamp has its date and its time of day
 */
record ResultValue(Object boxed, DataType type, ZoneId zone) {
  private static final BigDecimal BEYOND_LONG = new BigDecimal("1e19");

  static @Nullable Object toObject(@Nullable Object boxed, DataType type, ZoneId zone)
      throws SQLException {
    return boxed == null ? null : new ResultValue(boxed, type, zone).toObject();
  }

  /** The value in the class that {@link JdbcType} names. */
  Object toObject() throws SQLException {
    return switch (Kind.of(type).family()) {
      case NULL, BOOLEAN, FLOATING, DECIMAL, STRING, BINARY -> boxed;
      case INTEGRAL -> boxed instanceof Long ? boxed : (Object) ((Number) boxed).intValue();
      case DATE -> toDate(null);
      case ANY_TIMESTAMP -> toTimestamp(null);
      case ANSI_INTERVAL ->
          boxed instanceof Integer months
              ? Period.ofMonths(months).normalized()
              : JavaTimes.duration((Long) boxed);
      case TIME -> toTime(null);
      case VARIANT ->
          new VariantVal(Variants.value((byte[]) boxed), Variants.metadata((byte[]) boxed));
      case CALENDAR_INTERVAL -> toText();
      case ARRAY -> new GlintArray(this);
      case STRUCT -> new GlintStruct(this);
      case MAP -> toMap((MapValue) boxed, (MapType) type);
    };
  }

  private Map<@Nullable Object, @Nullable Object> toMap(MapValue map, MapType types)
      throws SQLException {
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < map.size(); i++) {
      entries.put(
          toObject(map.keys().get(i), types.keyType(), zone),
          toObject(map.values().get(i), types.valueType(), zone));
    }
    return entries;
  }

  <T> T to(Class<T> target) throws SQLException {
    Object converted =
        switch (target.getName()) {
          case "java.lang.String" -> Errors.translating(this::toText);
          case "java.lang.Boolean", "boolean" -> toBoolean();
          case "java.lang.Byte", "byte" -> (byte) toInteger(Byte.MAX_VALUE, target);
          case "java.lang.Short", "short" -> (short) toInteger(Short.MAX_VALUE, target);
          case "java.lang.Integer", "int" -> (int) toInteger(Integer.MAX_VALUE, target);
          case "java.lang.Long", "long" -> toInteger(Long.MAX_VALUE, target);
          case "java.lang.Float", "float" -> toFloat();
          case "java.lang.Double", "double" -> toDouble();
          case "java.math.BigDecimal" -> toDecimal(target);
          case "java.math.BigInteger" -> toDecimal(target).toBigInteger();
          case "[B" -> toBytes();
          case "java.sql.Blob" -> new SerialBlob(toBytes());
          case "java.sql.Clob" -> new SerialClob(toText().toCharArray());
          case "java.sql.Date" -> toDate(null);
          case "java.sql.Time" -> toTime(null);
          case "java.sql.Timestamp", "java.util.Date" -> toTimestamp(null);
          case "java.time.LocalDate" -> wallClock().toLocalDate();
          case "java.time.LocalTime" -> wallClock().toLocalTime();
          case "java.time.LocalDateTime" -> wallClock();
          case "java.time.Instant" -> instant();
          case "java.time.OffsetDateTime" -> instant().atZone(zone).toOffsetDateTime();
          case "java.time.ZonedDateTime" -> instant().atZone(zone);
          case "java.util.Calendar" -> toCalendar();
          case "java.util.UUID" -> toUuid();
          case "java.net.URL" -> toUrl();
          default -> asNested(toObject(), target);
        };
    if (!target.isPrimitive() && !target.isInstance(converted)) {
      throw Errors.cannotConvert(boxed, type, target);
    }
    @SuppressWarnings("unchecked") // The class of a primitive cannot cast its box.
    T result = (T) converted;
    return result;
  }

  private static Object asNested(Object value, Class<?> target) throws SQLException {
    if (value instanceof GlintArray array && (target.isArray() || target == List.class)) {
      return target.isArray() ? array.getArray() : Arrays.asList(array.getArray());
    }
    return value;
  }

  /** As {@code show} prints it. */
  String toText() {
    return boxed instanceof String text ? text : ValueText.show(boxed, type, zone);
  }

  private byte[] toBytes() throws SQLException {
    if (boxed instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8);
    } else if (boxed instanceof byte[] bytes && type instanceof BinaryType) {
      return bytes;
    }
    throw Errors.cannotConvert(boxed, type, byte[].class);
  }

  private Calendar toCalendar() throws SQLException {
    Calendar calendar = new GregorianCalendar();
    calendar.setTimeInMillis(toTimestamp(null).getTime());
    return calendar;
  }

  private URL toUrl() throws SQLException {
    try {
      return URI.create(toText()).toURL();
    } catch (IllegalArgumentException | MalformedURLException e) {
      throw Errors.cannotConvert(boxed, type, URL.class);
    }
  }

  private UUID toUuid() throws SQLException {
    try {
      return UUID.fromString(toText());
    } catch (IllegalArgumentException e) {
      throw Errors.cannotConvert(boxed, type, UUID.class);
    }
  }

  private boolean toBoolean() throws SQLException {
    if (boxed instanceof String text && text.strip().matches("(?i)true|false")) {
      return Boolean.parseBoolean(text.strip());
    }
    return toDecimal(Boolean.class).signum() != 0;
  }

  /** Drops any fraction. */
  private long toInteger(long greatest, Class<?> target) throws SQLException {
    BigDecimal number = toDecimal(target);
    BigDecimal size = number.abs();
    if (size.compareTo(BigDecimal.ONE) < 0) {
      return 0;
    }
    if (size.compareTo(BEYOND_LONG) > 0
        || number.toBigInteger().bitLength() > Long.SIZE - Long.numberOfLeadingZeros(greatest)) {
      throw Errors.outOfRange(boxed, target);
    }
    return number.longValue();
  }

  float toFloat() throws SQLException {
    double wide = toDouble();
    float narrow = boxed instanceof Number number ? number.floatValue() : (float) wide;
    if (Float.isInfinite(narrow) && Double.isFinite(wide)) {
      throw Errors.outOfRange(boxed, float.class);
    }
    return narrow;
  }

  private double toDouble() throws SQLException {
    if (Kind.of(type).isNumeric()) {
      return ((Number) boxed).doubleValue();
    }
    return boxed instanceof String text && text.matches("NaN|-?Infinity")
        ? Double.parseDouble(text)
        : toDecimal(Double.class).doubleValue();
  }

  private BigDecimal toDecimal(Class<?> target) throws SQLException {
    try {
      return switch (Kind.of(type)) {
        case DECIMAL -> (BigDecimal) boxed;
        case BYTE, SHORT, INT, LONG -> BigDecimal.valueOf(((Number) boxed).longValue());
        case BOOLEAN -> (Boolean) boxed ? BigDecimal.ONE : BigDecimal.ZERO;
        case FLOAT, DOUBLE, STRING -> new BigDecimal(boxed.toString().strip());
        default -> throw Errors.cannotConvert(boxed, type, target);
      };
    } catch (NumberFormatException e) {
      throw Errors.cannotConvert(boxed, type, target);
    }
  }

  /** Midnight of the value's date, in the calendar's zone or else the JVM's. */
  Date toDate(@Nullable Calendar calendar) throws SQLException {
    TimeZone place = Calendars.zone(calendar);
    return new Date(Calendars.millis(fieldsIn(place).toLocalDate().atStartOfDay(), place));
  }

  Time toTime(@Nullable Calendar calendar) throws SQLException {
    TimeZone place = Calendars.zone(calendar);
    return new Time(Calendars.millis(LocalDate.EPOCH.atTime(fieldsIn(place).toLocalTime()), place));
  }

  /** An instant stays as it is; the calendar places the values that have no zone. */
  Timestamp toTimestamp(@Nullable Calendar calendar) throws SQLException {
    Long micros = instantMicros();
    return micros != null
        ? JavaTimes.sqlTimestamp(micros)
        : Calendars.moment(wallClock(), Calendars.zone(calendar)).instant();
  }

  /** The fields that the value's {@link #toTimestamp} shows in a zone. */
  private LocalDateTime fieldsIn(TimeZone place) throws SQLException {
    if (instantMicros() == null) {
      return wallClock();
    }
    Timestamp instant = toTimestamp(null);
    return HybridCalendar.wallClock(instant.getTime(), place).withNano(instant.getNanos());
  }

  /** Null unless the value is a TIMESTAMP, or the text of one that names its zone. */
  private @Nullable Long instantMicros() {
    if (boxed instanceof String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      long micros = DateTimeText.parseTimestamp(text, Zone.of(zone));
      return micros != DateTimeText.INVALID && DateTimeText.hasZone(bytes, 0, bytes.length)
          ? micros
          : null;
    }
    return Kind.of(type) == Kind.TIMESTAMP ? (Long) boxed : null;
  }

  private Instant instant() throws SQLException {
    Long micros = instantMicros();
    return micros != null ? JavaTimes.instant(micros) : wallClock().atZone(zone).toInstant();
  }

  /** An instant has that of the session's zone. */
  private LocalDateTime wallClock() throws SQLException {
    Long micros = instantMicros();
    if (micros != null) {
      return LocalDateTime.ofInstant(JavaTimes.instant(micros), zone);
    }
    return switch (Kind.of(type).family()) {
      case DATE -> LocalDate.ofEpochDay((Integer) boxed).atStartOfDay();
      case ANY_TIMESTAMP -> JavaTimes.localDateTime((Long) boxed);
      case TIME -> LocalDate.EPOCH.atTime(LocalTime.ofNanoOfDay((Long) boxed));
      case STRING -> parseWallClock(((String) boxed).strip());
      default -> throw Errors.cannotConvert(boxed, type, LocalDateTime.class);
    };
  }

  private LocalDateTime parseWallClock(String text) throws SQLException {
    long micros = DateTimeText.parseTimestampNtz(text);
    if (micros != DateTimeText.INVALID) {
      return JavaTimes.localDateTime(micros);
    }
    try {
      return LocalDate.EPOCH.atTime(LocalTime.parse(text));
    } catch (DateTimeParseException e) {
      throw Errors.cannotConvert(boxed, type, LocalDateTime.class);
    }
  }
}
