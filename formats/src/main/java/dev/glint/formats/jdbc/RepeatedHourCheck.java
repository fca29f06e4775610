package dev.glint.formats.jdbc;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.TimestampType;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an instant that a column without a zone could give back as another. Such a column holds
 * the time on the JVM's clock, and of a time that this clock shows twice each driver picks one.
 */
final class RepeatedHourCheck {
  private final RemoteConnection connection;
  private final DeclaredColumn target;
  private final ZoneId zone = ZoneId.systemDefault();

  /** Whether the database has been found to tell the two times apart. */
  private boolean passed;

  private RepeatedHourCheck(RemoteConnection connection, DeclaredColumn target) {
    this.connection = connection;
    this.target = target;
  }

  /** Null if the values of the type hold no instant. */
  static @Nullable RepeatedHourCheck of(
      RemoteConnection connection, DataType type, DeclaredColumn target) {
    if (type instanceof ArrayType array) {
      return of(connection, array.elementType(), target);
    }
    return type instanceof TimestampType ? new RepeatedHourCheck(connection, target) : null;
  }

  void check(@Nullable Object value) throws SQLException {
    if (value instanceof List<?> elements) {
      for (Object element : elements) {
        check(element);
      }
    } else if (!passed && value instanceof Long micros) {
      ZonedDateTime time = TimeValues.instant(micros).atZone(zone);
      Instant earlier = time.withEarlierOffsetAtOverlap().toInstant();
      Instant later = time.withLaterOffsetAtOverlap().toInstant();
      if (!later.equals(earlier)) {
        if (connection.dialect().storesAlike(connection, target, earlier, later)) {
          throw refusal(time);
        }
        passed = true;
      }
    }
  }

  private SQLException refusal(ZonedDateTime time) {
    return new SQLDataException(
        ("the column `%s` has no time zone, and %s could be read from it as another instant, since"
                + " clocks in %s show it twice. Write to a column with a zone, run the JVM with"
                + " -Duser.timezone=UTC, or cast to TIMESTAMP_NTZ to store the time on the clock.")
            .formatted(target.name(), time.toOffsetDateTime(), zone),
        "22008");
  }
}
