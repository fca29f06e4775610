package dev.glint.iceberg;

import static java.util.Objects.requireNonNullElse;

import dev.glint.core.task.Cancellation;
import dev.glint.error.CatalogErrors;
import dev.glint.error.IcebergErrors;
import dev.glint.error.Redaction;
import dev.glint.error.SqlError;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.iceberg.exceptions.AlreadyExistsException;
import org.apache.iceberg.exceptions.CommitFailedException;
import org.apache.iceberg.exceptions.CommitStateUnknownException;
import org.apache.iceberg.exceptions.NamespaceNotEmptyException;
import org.apache.iceberg.exceptions.NoSuchNamespaceException;
import org.apache.iceberg.exceptions.NoSuchTableException;
import org.apache.iceberg.exceptions.ValidationException;
import org.jspecify.annotations.Nullable;

/** Turns the library's exceptions into Glint's errors, without the secrets of a catalog. */
final class IcebergFailures {
  private final String subject;
  private final List<String> secrets;

  IcebergFailures(String subject, List<String> secrets) {
    this.subject = subject;
    this.secrets = secrets;
  }

  IcebergFailures about(Object other) {
    return new IcebergFailures(other.toString(), secrets);
  }

  <T extends @Nullable Object> T call(Supplier<T> work) {
    try {
      return work.get();
    } catch (SqlError | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      Cancellation.checkCaller();
      // A cause's message may quote a URI with its password.
      throw secrets.isEmpty() ? translate(e).causedBy(e) : translate(e);
    }
  }

  void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  private SqlError translate(RuntimeException e) {
    if (e instanceof CommitStateUnknownException) {
      return IcebergErrors.commitUnknown(subject, reason(requireNonNullElse(e.getCause(), e)));
    } else if (e instanceof CommitFailedException) {
      return IcebergErrors.conflict(subject, reason(e));
    } else if (e instanceof AlreadyExistsException) {
      return CatalogErrors.tableExists(subject);
    } else if (e instanceof NoSuchTableException) {
      return CatalogErrors.noSuchTable(subject);
    } else if (e instanceof NamespaceNotEmptyException) {
      return CatalogErrors.databaseNotEmpty(subject);
    } else if (e instanceof NoSuchNamespaceException) {
      return CatalogErrors.noSuchDatabase(subject);
    } else if (e instanceof ValidationException
        || e instanceof IllegalArgumentException
        || e instanceof UnsupportedOperationException) {
      return IcebergErrors.invalid(subject, reason(e));
    }
    return IcebergErrors.failed(subject, reason(e));
  }

  private String reason(Throwable failure) {
    String text = String.valueOf(failure.getMessage());
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause.getMessage() != null && !text.contains(cause.getMessage())) {
        text += ": " + cause.getMessage();
      }
    }
    for (String secret : secrets) {
      text = text.replace(secret, Redaction.HIDDEN);
    }
    return text;
  }
}
