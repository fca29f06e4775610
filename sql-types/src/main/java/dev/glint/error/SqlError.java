package dev.glint.error;

import dev.glint.core.fs.Locations;
import dev.glint.rdd.QueryContext;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An error from the catalogue. Only the classes of this package make one; the {@code dataframe}
 * module turns it into a public exception.
 */
public final class SqlError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** When an error arises, which decides the public exception that reports it. */
  public enum Phase {
    PARSE,
    ANALYSIS,
    EXECUTION
  }

  private final Phase phase;
  private final String condition;
  private final String sqlState;
  private final String detail;
  private final @Nullable Origin origin;
  private final Map<String, String> parameters;

  private SqlError(
      Phase phase,
      String condition,
      String sqlState,
      String detail,
      Map<String, String> parameters,
      @Nullable Origin origin,
      @Nullable Throwable cause) {
    super(
        "["
            + condition
            + "] "
            + Locations.withoutSecrets(Redaction.name(detail))
            + (origin == null ? "" : "\n" + origin.excerpt()),
        cause);
    this.phase = phase;
    this.condition = condition;
    this.sqlState = sqlState;
    this.detail = Locations.withoutSecrets(Redaction.name(detail));
    this.parameters = parameters;
    this.origin = origin;
  }

  static SqlError parse(String condition, String sqlState, String detail) {
    return new SqlError(Phase.PARSE, condition, sqlState, detail, Map.of(), null, null);
  }

  static SqlError analysis(String condition, String sqlState, String detail) {
    return new SqlError(Phase.ANALYSIS, condition, sqlState, detail, Map.of(), null, null);
  }

  static SqlError execution(String condition, String sqlState, String detail) {
    return new SqlError(Phase.EXECUTION, condition, sqlState, detail, Map.of(), null, null);
  }

  /** This error at a place in SQL text, unless it has a place already. */
  public SqlError at(@Nullable Origin place) {
    if (origin != null || place == null) {
      return this;
    }
    Map<String, String> shown = new HashMap<>(parameters);
    shown.replaceAll((name, value) -> place.redaction().text(value));
    return new SqlError(
        phase,
        condition,
        sqlState,
        place.redaction().text(detail),
        Map.copyOf(shown),
        place,
        getCause());
  }

  /** The same error with one more sentence. */
  public SqlError adding(String sentence) {
    return new SqlError(
        phase, condition, sqlState, detail + " " + sentence, parameters, origin, getCause());
  }

  public SqlError causedBy(Throwable cause) {
    return new SqlError(phase, condition, sqlState, detail, parameters, origin, cause);
  }

  /** This error with one of the values that Spark gives its condition, under Spark's name. */
  SqlError with(String name, String value) {
    Map<String, String> more = new HashMap<>(parameters);
    more.put(name, Redaction.name(value));
    return new SqlError(phase, condition, sqlState, detail, Map.copyOf(more), origin, getCause());
  }

  /** The values in the message that programs read; only the common conditions have them. */
  public Map<String, String> parameters() {
    return parameters;
  }

  public Phase phase() {
    return phase;
  }

  /** Spark's name for the condition, such as {@code DIVIDE_BY_ZERO}. */
  public String condition() {
    return condition;
  }

  public String sqlState() {
    return sqlState;
  }

  /** The message without the condition and the place. */
  public String detail() {
    return detail;
  }

  /** The line of SQL text that is at fault, counted from 1. */
  public @Nullable Integer line() {
    return origin == null ? null : origin.line();
  }

  /** The position in that line, counted from 0. */
  public @Nullable Integer startPosition() {
    return origin == null ? null : origin.column() - 1;
  }

  public @Nullable Origin origin() {
    return origin;
  }

  /** The {@link #origin} as the public exceptions give it. */
  public @Nullable QueryContext queryContext() {
    if (origin == null) {
      return null;
    }
    String shown = origin.redaction().sql(origin.sql());
    int end = Math.min(origin.end(), shown.length());
    return new QueryContext(
        origin.start(),
        end - 1,
        shown.substring(Math.min(origin.start(), end), end),
        origin.excerpt());
  }
}
