package dev.glint.sql;

import dev.glint.error.DatasetErrors;
import dev.glint.sql.types.StructType;
import dev.glint.types.JavaTimes;
import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullUnmarked;

/**
 * One row of a result, or one value of a struct. Make one with {@link RowFactory#create}.
 *
 * <table>
 *   <caption>The classes of values</caption>
 *   <tr><th>SQL</th><th>Java</th></tr>
 *   <tr><td>boolean, tinyint, smallint, int, bigint, float, double</td><td>Boolean, Byte, Short, Integer, Long, Float, Double</td></tr>
 *   <tr><td>decimal, string, binary</td><td>BigDecimal, String, byte[]</td></tr>
 *   <tr><td>date, timestamp</td><td>java.sql.Date, java.sql.Timestamp; or LocalDate, Instant when {@code spark.sql.datetime.java8API.enabled} is set</td></tr>
 *   <tr><td>timestamp_ntz</td><td>LocalDateTime</td></tr>
 *   <tr><td>interval year to month, day to second</td><td>Period, Duration</td></tr>
 *   <tr><td>array, map, struct</td><td>List, Map, Row</td></tr>
 * </table>
 *
 * NULL is null. The getters of primitives fail on it, so ask {@link #isNullAt} first.
 */
@NullUnmarked
public interface Row extends Serializable {
  /** The row of no values. */
  static Row empty() {
    return RowFactory.create();
  }

  /** The number of values. */
  int length();

  /** The value at a position, counted from 0. */
  Object get(int i);

  /** The names and types of the values; null for a row from {@link RowFactory}. */
  default StructType schema() {
    return null;
  }

  /** The same as {@link #length}. */
  default int size() {
    return length();
  }

  /** The same as {@link #get}. */
  default Object apply(int i) {
    return get(i);
  }

  /** Whether a value is NULL. */
  default boolean isNullAt(int i) {
    return get(i) == null;
  }

  /** Whether any value is NULL. */
  default boolean anyNull() {
    return toList().contains(null);
  }

  /** A boolean that is not NULL. */
  default boolean getBoolean(int i) {
    return (Boolean) present(i);
  }

  /** A tinyint that is not NULL. */
  default byte getByte(int i) {
    return (Byte) present(i);
  }

  /** A smallint that is not NULL. */
  default short getShort(int i) {
    return (Short) present(i);
  }

  /** An int that is not NULL. */
  default int getInt(int i) {
    return (Integer) present(i);
  }

  /** A bigint that is not NULL. */
  default long getLong(int i) {
    return (Long) present(i);
  }

  /** A float that is not NULL. */
  default float getFloat(int i) {
    return (Float) present(i);
  }

  /** A double that is not NULL. */
  default double getDouble(int i) {
    return (Double) present(i);
  }

  /** A string. */
  default String getString(int i) {
    return (String) get(i);
  }

  /** A decimal. */
  default BigDecimal getDecimal(int i) {
    return (BigDecimal) get(i);
  }

  /** A date, whichever class the row holds it as. */
  default Date getDate(int i) {
    return get(i) instanceof LocalDate date ? Date.valueOf(date) : (Date) get(i);
  }

  /** A date, whichever class the row holds it as. */
  default LocalDate getLocalDate(int i) {
    return get(i) instanceof Date date
        ? LocalDate.ofEpochDay(JavaTimes.days(date))
        : (LocalDate) get(i);
  }

  /** A timestamp, whichever class the row holds it as. */
  default Timestamp getTimestamp(int i) {
    return get(i) instanceof Instant time
        ? JavaTimes.sqlTimestamp(JavaTimes.micros(time))
        : (Timestamp) get(i);
  }

  /** A timestamp, whichever class the row holds it as. */
  default Instant getInstant(int i) {
    return get(i) instanceof Timestamp time
        ? JavaTimes.instant(JavaTimes.micros(time))
        : (Instant) get(i);
  }

  /** An array. */
  default <T> List<T> getList(int i) {
    return getAs(i);
  }

  /** The same as {@link #getList}. */
  default <T> List<T> getSeq(int i) {
    return getList(i);
  }

  /** A map. */
  default <K, V> Map<K, V> getJavaMap(int i) {
    return getAs(i);
  }

  /** The same as {@link #getJavaMap}. */
  default <K, V> Map<K, V> getMap(int i) {
    return getJavaMap(i);
  }

  /** A struct. */
  default Row getStruct(int i) {
    return (Row) get(i);
  }

  /** A value, as the class that the caller expects. */
  @SuppressWarnings("unchecked")
  default <T> T getAs(int i) {
    return (T) get(i);
  }

  /**
   * The value of a column, as in {@code row.<Integer>getAs("age")}. The name must match in letter
   * case.
   */
  default <T> T getAs(String fieldName) {
    return getAs(fieldIndex(fieldName));
  }

  /** The position of a column. */
  default int fieldIndex(String name) {
    StructType schema = schema();
    if (schema == null) {
      throw new UnsupportedOperationException(
          "A row from RowFactory has no names; ask for `" + name + "` by its position.");
    }
    return schema.fieldIndex(name);
  }

  /** The values, in a new list. */
  default List<Object> toList() {
    List<Object> values = new ArrayList<>(length());
    for (int i = 0; i < length(); i++) {
      values.add(get(i));
    }
    return values;
  }

  /** An equal row that does not change; this one, unless a subclass can change. */
  default Row copy() {
    return this;
  }

  /** The values as text, with nothing between them. */
  default String mkString() {
    return mkString("");
  }

  /** The values as text, with a separator between them. */
  default String mkString(String separator) {
    return mkString("", separator, "");
  }

  /**
   * The values as text, with a separator between them and text around them. A row of a query spells
   * its arrays and maps as Spark does: {@code ArraySeq(1, 2)} and {@code Map(a -> 1)}.
   */
  default String mkString(String start, String separator, String end) {
    return toList().stream()
        .map(value -> schema() == null ? String.valueOf(value) : RowText.of(value))
        .collect(Collectors.joining(separator, start, end));
  }

  /** The row as a JSON object on one line. It needs a schema. */
  default String json() {
    return RowJson.of(this, false);
  }

  /** The row as an indented JSON object. It needs a schema. */
  default String prettyJson() {
    return RowJson.of(this, true);
  }

  private Object present(int i) {
    Object value = get(i);
    if (value == null) {
      throw PublicExceptions.translate(DatasetErrors.nullInRow(i));
    }
    return value;
  }
}
