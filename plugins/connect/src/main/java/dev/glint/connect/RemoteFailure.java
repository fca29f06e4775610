package dev.glint.connect;

import com.google.protobuf.Any;
import com.google.rpc.ErrorInfo;
import dev.glint.connect.session.ClientSession;
import dev.glint.connect.session.RecentMap;
import dev.glint.error.NameErrors;
import dev.glint.error.Redaction;
import dev.glint.error.SessionErrors;
import dev.glint.error.SqlError;
import dev.glint.session.run.QueryFailures;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.sql.AnalysisException;
import dev.glint.sql.ParseException;
import dev.glint.sql.QueryException;
import dev.glint.sql.types.MetadataBuilder;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.spark.connect.proto.FetchErrorDetailsResponse;
import org.jspecify.annotations.Nullable;

/**
 * A failure as clients rebuild it.
 *
 * @param classes the exception that Spark would throw, and then its superclasses
 */
record RemoteFailure(
    List<String> classes,
    String message,
    @Nullable String condition,
    @Nullable String sqlState,
    Map<String, String> parameters) {
  /** Clients accept 8 KB of trailers, where a character can take 13 bytes. The rest is fetched. */
  private static final int MAX_INLINE_CHARACTERS = 400;

  private static final int REMEMBERED = 100;

  private static final Metadata.Key<byte[]> DETAILS =
      Metadata.Key.of("grpc-status-details-bin", Metadata.BINARY_BYTE_MARSHALLER);

  /** A session's latest failures, whose details its client fetches. */
  static final class Recent implements AutoCloseable {
    private final RecentMap<String, RemoteFailure> failures = new RecentMap<>(REMEMBERED);

    synchronized String add(RemoteFailure failure) {
      String id = UUID.randomUUID().toString();
      failures.put(id, failure);
      return id;
    }

    synchronized @Nullable RemoteFailure find(String id) {
      return failures.get(id);
    }

    @Override
    public synchronized void close() {
      failures.clear();
    }
  }

  static RemoteFailure of(Throwable thrown) {
    Throwable failure =
        thrown instanceof RuntimeException unchecked ? QueryFailures.explain(unchecked) : thrown;
    if (failure instanceof StackOverflowError) {
      failure = SessionErrors.tooDeep();
    }
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof SqlError error) {
      return known(error.phase(), message, error.condition(), error.sqlState(), error.parameters());
    } else if (failure instanceof ParseException error) {
      return known(
          SqlError.Phase.PARSE,
          message,
          error.getCondition(),
          error.getSqlState(),
          error.getMessageParameters());
    } else if (failure instanceof AnalysisException error) {
      return known(
          SqlError.Phase.ANALYSIS,
          message,
          error.getCondition(),
          error.getSqlState(),
          error.getMessageParameters());
    } else if (failure instanceof QueryException error) {
      return known(
          SqlError.Phase.EXECUTION,
          message,
          error.getCondition(),
          error.getSqlState(),
          error.getMessageParameters());
    }
    boolean plain =
        failure instanceof IllegalArgumentException
            || failure instanceof UnsupportedOperationException;
    return new RemoteFailure(
        SparkExceptions.of(failure),
        Redaction.name(plain ? message : failure.toString()),
        null,
        null,
        Map.of());
  }

  private static RemoteFailure known(
      SqlError.Phase phase,
      String message,
      String condition,
      String sqlState,
      Map<String, String> parameters) {
    return new RemoteFailure(
        SparkExceptions.of(phase, condition, parameters), message, condition, sqlState, parameters);
  }

  /** The status of a failed call, whose details go into its trailers. */
  Status toStatus(Metadata trailers, @Nullable ClientSession session) {
    ErrorInfo.Builder info =
        ErrorInfo.newBuilder().setReason(classes.get(0)).setDomain("org.apache.spark");
    info.putMetadata(
        "classes", classes.stream().collect(Collectors.joining("\",\"", "[\"", "\"]")));
    if (condition != null && sqlState != null) {
      info.putMetadata("errorClass", condition).putMetadata("sqlState", sqlState);
    }
    MetadataBuilder json = new MetadataBuilder();
    parameters.forEach(json::putString);
    String values = json.build().json();
    if (values.length() <= MAX_INLINE_CHARACTERS) {
      info.putMetadata("messageParameters", values);
    }
    Recent recent = session == null ? null : session.findPart(Recent.class);
    if (recent != null) {
      info.putMetadata("errorId", recent.add(this));
    }
    String brief =
        message.codePointCount(0, message.length()) <= MAX_INLINE_CHARACTERS
            ? message
            : message.substring(0, message.offsetByCodePoints(0, MAX_INLINE_CHARACTERS)) + "...";
    Any detail =
        Any.newBuilder()
            .setTypeUrl("type.googleapis.com/google.rpc.ErrorInfo")
            .setValue(info.build().toByteString())
            .build();
    trailers.put(
        DETAILS,
        com.google.rpc.Status.newBuilder()
            .setCode(Status.Code.INTERNAL.value())
            .setMessage(brief)
            .addDetails(detail)
            .build()
            .toByteArray());
    return Status.INTERNAL.withDescription(brief);
  }

  /**
   * The JVM client words a message anew from its condition, and fails where a parameter is missing.
   * Without any, it gets only the message, which starts with the condition.
   */
  FetchErrorDetailsResponse.Error toMessage(boolean forJvm, String database) {
    Map<String, String> all = new HashMap<>(parameters);
    if ("TABLE_OR_VIEW_NOT_FOUND".equals(condition) || "UNRESOLVED_ROUTINE".equals(condition)) {
      all.put(
          "searchPath",
          "[`system`.`builtin`, `system`.`session`, "
              + NameErrors.quoted(List.of(ObjectName.CATALOG, database))
              + "]");
    }
    boolean readable =
        !forJvm || !parameters.isEmpty() || classes.contains(SparkExceptions.GENERAL);
    FetchErrorDetailsResponse.Error.Builder error =
        FetchErrorDetailsResponse.Error.newBuilder()
            .addAllErrorTypeHierarchy(classes)
            .setMessage(message);
    if (condition != null && sqlState != null && readable) {
      error.setSparkThrowable(
          FetchErrorDetailsResponse.SparkThrowable.newBuilder()
              .setErrorClass(condition)
              .setSqlState(sqlState)
              .putAllMessageParameters(all));
    }
    return error.build();
  }
}
