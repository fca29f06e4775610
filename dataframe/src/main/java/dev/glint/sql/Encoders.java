package dev.glint.sql;

import dev.glint.core.serial.ClassGuard;
import dev.glint.encoder.ClassCodecs;
import dev.glint.encoder.OpaqueCodecs;
import dev.glint.encoder.TupleShape;
import dev.glint.encoder.ValueCodec;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;

/**
 * The encoders, which turn Java objects into columns and back.
 *
 * <pre>{@code
 * record Order(long id, String city, List<String> tags) {}
 * Dataset<Order> orders = session.read().parquet("orders").as(Encoders.record(Order.class));
 * }</pre>
 *
 * A field of a record or a bean may be a primitive or its box, String, byte[], BigDecimal,
 * BigInteger, a date or time class that has an encoder here, an enum or a UUID (stored as text), an
 * Optional (empty is NULL), an array, List, Set or Map, a tuple, or another record or bean.
 */
public final class Encoders {
  private Encoders() {}

  /** For Boolean, as a column of the type boolean. */
  public static Encoder<Boolean> BOOLEAN() {
    return of(Boolean.class);
  }

  /** For Byte, as a column of the type tinyint. */
  public static Encoder<Byte> BYTE() {
    return of(Byte.class);
  }

  /** For Short, as a column of the type smallint. */
  public static Encoder<Short> SHORT() {
    return of(Short.class);
  }

  /** For Integer, as a column of the type int. */
  public static Encoder<Integer> INT() {
    return of(Integer.class);
  }

  /** For Long, as a column of the type bigint. */
  public static Encoder<Long> LONG() {
    return of(Long.class);
  }

  /** For Float, as a column of the type float. */
  public static Encoder<Float> FLOAT() {
    return of(Float.class);
  }

  /** For Double, as a column of the type double. */
  public static Encoder<Double> DOUBLE() {
    return of(Double.class);
  }

  /** For String, as a column of the type string. */
  public static Encoder<String> STRING() {
    return of(String.class);
  }

  /** For byte[], as a column of the type binary. */
  public static Encoder<byte[]> BINARY() {
    return of(byte[].class);
  }

  /** For BigDecimal, as a column of the type decimal(38,18). */
  public static Encoder<BigDecimal> DECIMAL() {
    return of(BigDecimal.class);
  }

  /** For Date, as a column of the type date. */
  public static Encoder<Date> DATE() {
    return of(Date.class);
  }

  /** For LocalDate, as a column of the type date. */
  public static Encoder<LocalDate> LOCALDATE() {
    return of(LocalDate.class);
  }

  /** For Timestamp, as a column of the type timestamp. */
  public static Encoder<Timestamp> TIMESTAMP() {
    return of(Timestamp.class);
  }

  /** For Instant, as a column of the type timestamp. */
  public static Encoder<Instant> INSTANT() {
    return of(Instant.class);
  }

  /** For LocalDateTime, as a column of the type timestamp_ntz. */
  public static Encoder<LocalDateTime> LOCALDATETIME() {
    return of(LocalDateTime.class);
  }

  public static Encoder<LocalTime> LOCALTIME() {
    return of(LocalTime.class);
  }

  /** For Duration, as a column of the type interval day to second. */
  public static Encoder<Duration> DURATION() {
    return of(Duration.class);
  }

  /** For Period, as a column of the type interval year to month. */
  public static Encoder<Period> PERIOD() {
    return of(Period.class);
  }

  /**
   * For a Java record: a column for each component, in their order. Columns are matched to
   * components by name.
   *
   * @throws AnalysisException if a component's type has no encoder
   */
  public static <T extends Record> Encoder<T> record(Class<T> recordClass) {
    return of(recordClass);
  }

  /**
   * For a bean: a column for each public getter, in the order of their names. Reading needs a
   * constructor without parameters, and calls the setters. A record is accepted too.
   *
   * @throws AnalysisException if a property's type has no encoder
   */
  public static <T> Encoder<T> bean(Class<T> beanClass) {
    return of(beanClass);
  }

  /** For rows of a schema, as a {@code map} that returns rows needs. */
  public static Encoder<Row> row(StructType schema) {
    return new CodecEncoder<>(new RowCodecs(false).row(schema), Row.class);
  }

  /**
   * For any class, as one binary column that Kryo writes. SQL cannot look inside it. The bytes may
   * name the classes that an object file may, and those that this JVM has encoded.
   */
  public static <T> Encoder<T> kryo(Class<T> type) {
    return new CodecEncoder<>(OpaqueCodecs.kryo(type, ClassGuard.callerOf(Encoders.class)), type);
  }

  /**
   * For a serializable class, as one binary column. SQL cannot look inside it. The bytes may name
   * the same classes as those of {@link #kryo}.
   */
  public static <T> Encoder<T> javaSerialization(Class<T> type) {
    return new CodecEncoder<>(
        OpaqueCodecs.javaSerialization(type, ClassGuard.callerOf(Encoders.class)), type);
  }

  /** For pairs, as the columns {@code _1} and {@code _2}. Columns are matched by position. */
  public static <T1, T2> Encoder<Tuple2<T1, T2>> tuple(Encoder<T1> first, Encoder<T2> second) {
    return tupleOf(List.of(first, second));
  }

  /** For triples. */
  public static <T1, T2, T3> Encoder<Tuple3<T1, T2, T3>> tuple(
      Encoder<T1> first, Encoder<T2> second, Encoder<T3> third) {
    return tupleOf(List.of(first, second, third));
  }

  /** For tuples of four. */
  public static <T1, T2, T3, T4> Encoder<Tuple4<T1, T2, T3, T4>> tuple(
      Encoder<T1> first, Encoder<T2> second, Encoder<T3> third, Encoder<T4> fourth) {
    return tupleOf(List.of(first, second, third, fourth));
  }

  /** For tuples of five. */
  public static <T1, T2, T3, T4, T5> Encoder<Tuple5<T1, T2, T3, T4, T5>> tuple(
      Encoder<T1> first,
      Encoder<T2> second,
      Encoder<T3> third,
      Encoder<T4> fourth,
      Encoder<T5> fifth) {
    return tupleOf(List.of(first, second, third, fourth, fifth));
  }

  @SuppressWarnings("unchecked") // The caller names the tuple of these elements.
  static <T> Encoder<T> tupleOf(List<Encoder<?>> elements) {
    List<ValueCodec<?>> codecs =
        elements.stream().<ValueCodec<?>>map(element -> CodecEncoder.of(element).codec()).toList();
    Class<?> tuple =
        List.of(Tuple2.class, Tuple3.class, Tuple4.class, Tuple5.class).get(elements.size() - 2);
    List<Class<?>> classes = new ArrayList<>(List.of(tuple));
    elements.forEach(element -> classes.addAll(CodecEncoder.of(element).classes()));
    return new CodecEncoder<>((ValueCodec<T>) TupleShape.codec(codecs), classes);
  }

  /** For the values of one type, of the class that {@link Row} lists for it. */
  public static Encoder<Object> value(DataType type) {
    return new CodecEncoder<>(
        RowCodecs.of(GlintSession.activeSemantics()).value(type), Object.class);
  }

  private static <T> Encoder<T> of(Class<T> type) {
    return PublicExceptions.call(() -> new CodecEncoder<>(ClassCodecs.of(type), type));
  }
}
