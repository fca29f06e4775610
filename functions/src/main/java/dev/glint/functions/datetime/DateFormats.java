package dev.glint.functions.datetime;

import dev.glint.error.DateTimeErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.BytesVector;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.functions.kernel.TextArgument;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dates and timestamps to and from text in a pattern. */
public final class DateFormats extends Family {
  private static final Literal PLAIN = Literal.of("yyyy-MM-dd HH:mm:ss");

  public DateFormats() {
    super(DateTimeArguments.TITLE);
    scalar("date_format", "A timestamp or a time as text in a pattern.")
        .parameters("timestamp", "format")
        .example("date_format('2024-02-10', 'd MMM yyyy')", "10 Feb 2024")
        .resolvedBy(
            2,
            2,
            call ->
                call.kind(0) == Kind.TIME ? TimeFunctions.format(call) : format(call, shown(call)));
    scalar("from_unixtime", "Seconds since 1970, as text in a pattern.")
        .parameters("seconds", "format")
        .defaults(PLAIN)
        .example("from_unixtime(1700000000, 'yyyy-MM')", "2023-11")
        .resolvedBy(
            1,
            2,
            call ->
                format(
                    call, call.invoke("timestamp_seconds", call.argument(0, DataTypes.LongType))));
    parser(
        "to_date",
        "The date in a text, read as CAST does or by a pattern.",
        "'10/02/2024', 'dd/MM/yyyy'",
        "2024-02-10",
        DataTypes.DateType);
    parser(
        "try_to_date",
        "As `to_date`, but NULL for bad text.",
        "'2023-02-29'",
        "NULL",
        DataTypes.DateType);
    parser(
        "to_timestamp",
        "The timestamp in a text, read as CAST does or by a pattern.",
        "'10.02.2024 1 PM', 'dd.MM.yyyy h a'",
        "2024-02-10 13:00:00",
        null);
    parser("try_to_timestamp", "As `to_timestamp`, but NULL for bad text.", "'soon'", "NULL", null);
    parser(
        "to_timestamp_ltz",
        "As `to_timestamp`, always in the session's zone.",
        "'2024-02-10'",
        "2024-02-10 00:00:00",
        DataTypes.TimestampType);
    parser(
        "to_timestamp_ntz",
        "As `to_timestamp`, always without a zone.",
        "'2024-02-10 13:45'",
        "2024-02-10 13:45:00",
        DataTypes.TimestampNTZType);
    scalar(
            "unix_timestamp",
            "The seconds since 1970 of a timestamp, of a text in a pattern, or of the present.")
        .parameters("time", "format")
        .example("unix_timestamp('1970-01-02 Z', 'yyyy-MM-dd X')", "86400")
        .named(DateFormats::nameWithDefaults)
        .resolvedBy(0, 2, DateFormats::seconds);
    scalar("to_unix_timestamp", "The seconds since 1970 of a timestamp, or of a text in a pattern.")
        .parameters("time", "format")
        .defaults(PLAIN)
        .example("to_unix_timestamp(TIMESTAMP '1970-01-01 00:01:00Z')", "60")
        .resolvedBy(1, 2, DateFormats::seconds);
  }

  /** A null type stands for the session's kind of timestamp. */
  private void parser(
      String name, String description, String arguments, String result, @Nullable DataType type) {
    scalar(name, description)
        .parameters("text", "format")
        .example(name + "(" + arguments + ")", result)
        .resolvedBy(
            1, 2, call -> convert(call, type == null ? DateTimeArguments.defaultType(call) : type));
  }

  private static String nameWithDefaults(String name, List<String> arguments) {
    return Declaration.callText(
        name,
        List.of(
            arguments.isEmpty() ? "current_timestamp()" : arguments.get(0),
            arguments.size() < 2 ? String.valueOf(PLAIN.value()) : arguments.get(1)));
  }

  /**
   * The instant that {@code date_format} prints. Unless the pattern shows a zone, a wall clock
   * comes out as it went in, so its cast counts as no conversion.
   */
  private static Expression shown(Invocation call) {
    if (!TypeDemands.areCollected()
        || (call.argument(1) instanceof Literal pattern
            && String.valueOf(pattern.value()).replaceAll("'[^']*'", "").matches(".*[VzOXxZ].*"))) {
      return DateTimeArguments.instant(call, 0);
    }
    DateTimeArguments.readsWallClock(call.argument(0));
    return call.kind(0).isWallClock()
        ? TypeDemands.collect(new ArrayList<>(), () -> DateTimeArguments.instant(call, 0))
        : DateTimeArguments.instant(call, 0);
  }

  private static Expression format(Invocation call, Expression instant) {
    Semantics semantics = call.semantics();
    return call.returning(DataTypes.StringType, instant, DateTimeArguments.text(call, 1))
        .rowsWith(
            (bound, binder) -> {
              TextArgument<TimeFormat> format =
                  new TextArgument<>(
                      bound,
                      1,
                      pattern ->
                          new TimeFormat(pattern, false, DataTypes.TimestampType, semantics));
              return (in, row, out) ->
                  format.get(in, row).append(in[0].getLong(row), (BytesVector) out);
            });
  }

  private static Expression convert(Invocation call, DataType type) {
    if (call.count() == 2) {
      return parse(call, DateTimeArguments.text(call, 1), type);
    }
    boolean castable =
        call.kind(0).isDatetime() || (call.kind(0).isNumeric() && type instanceof TimestampType);
    return Casts.convert(
        castable ? call.argument(0) : DateTimeArguments.text(call, 0),
        type,
        DateTimeArguments.mode(call),
        call.semantics());
  }

  private static Expression parse(Invocation call, Expression format, DataType type) {
    if (call.kind(0).isDatetime()) {
      return call.cast(call.argument(0), type);
    }
    EvalMode mode = DateTimeArguments.mode(call);
    Zone zone = DateTimeArguments.zone(call, type);
    Semantics semantics = call.semantics();
    // A bad pattern is an error in every mode.
    return mode.fallible(call.returning(type, DateTimeArguments.text(call, 0), format))
        .canFail(true)
        .rowsWith(
            (bound, binder) -> {
              TextArgument<TimeFormat> formats =
                  new TextArgument<>(
                      bound, 1, pattern -> new TimeFormat(pattern, true, type, semantics));
              return (in, row, out) -> {
                byte[] text = ((BytesVector) in[0].base()).getBytes(in[0].index(row));
                long micros = formats.get(in, row).parse(text);
                if (micros == DateTimeText.INVALID && mode == EvalMode.ANSI) {
                  throw DateTimeErrors.cannotParse(in[0].getString(row), in[1].getString(row));
                }
                DateTimeArguments.append(
                    out,
                    type instanceof DateType && micros != DateTimeText.INVALID
                        ? zone.toDate(micros)
                        : micros);
              };
            });
  }

  private static Expression seconds(Invocation call) {
    Expression time;
    if (call.count() == 0) {
      time = QueryTime.INSTANCE;
    } else if (call.kind(0).isWallClock()) {
      time = call.argument(0);
    } else if (call.kind(0).isDatetime()
        || call.kind(0) == Kind.STRING
        || call.kind(0) == Kind.NULL) {
      time =
          parse(
              call.as("to_timestamp"),
              call.count() == 2 ? DateTimeArguments.text(call, 1) : PLAIN,
              DataTypes.TimestampType);
    } else {
      throw call.unexpectedType(0, "a string, a date or a timestamp");
    }
    return IntegerLoops.unary(
        call.returning(DataTypes.LongType, time).infallible(), micros -> micros / Micros.SECOND);
  }
}
