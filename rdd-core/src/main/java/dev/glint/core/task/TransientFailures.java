package dev.glint.core.task;

import dev.glint.spi.FileChangedException;
import java.io.CharConversionException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.ObjectStreamException;
import java.io.UTFDataFormatException;
import java.io.UnsupportedEncodingException;
import java.net.MalformedURLException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** Tells the failures of a task that another attempt may not meet. */
public final class TransientFailures {
  /** Most of these are I/O exceptions, but tell of the data or the caller and not of the device. */
  private static final List<Class<?>> PERMANENT =
      List.of(
          PermanentFailure.class,
          CancellationException.class,
          InterruptedException.class,
          ClosedByInterruptException.class,
          SQLTimeoutException.class,
          FileNotFoundException.class,
          NoSuchFileException.class,
          FileChangedException.class,
          NotDirectoryException.class,
          AccessDeniedException.class,
          FileAlreadyExistsException.class,
          ZipException.class,
          ObjectStreamException.class,
          CharacterCodingException.class,
          CharConversionException.class,
          UTFDataFormatException.class,
          UnsupportedEncodingException.class,
          MalformedURLException.class);

  /**
   * A connection exception, or a PostgreSQL server that is stopping, has crashed or is starting.
   */
  private static final Pattern LOST_CONNECTION = Pattern.compile("08...|57P0[123]");

  private TransientFailures() {}

  /** Whether some cause is a fault of I/O or of a connection, and none is known to be permanent. */
  public static boolean mayHeal(Throwable failure) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    boolean mayHeal = false;
    for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
      if (isPermanent(cause)) {
        return false;
      }
      mayHeal |= isTransient(cause);
    }
    return mayHeal;
  }

  private static boolean isPermanent(Throwable cause) {
    return PERMANENT.stream().anyMatch(type -> type.isInstance(cause)) || isBadJson(cause);
  }

  /**
   * Jackson's exceptions are of I/O. Users have their own copy of it, so only the name is known.
   */
  private static boolean isBadJson(Throwable cause) {
    for (Class<?> type = cause.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getSimpleName().equals("JsonProcessingException")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTransient(Throwable cause) {
    return cause instanceof IOException
        || cause instanceof SQLTransientException
        || cause instanceof SQLRecoverableException
        || (cause instanceof SQLException sql
            && LOST_CONNECTION.matcher(String.valueOf(sql.getSQLState())).matches());
  }
}
