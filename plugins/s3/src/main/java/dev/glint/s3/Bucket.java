package dev.glint.s3;

import static java.util.Objects.requireNonNullElse;

import dev.glint.core.fs.RequestException;
import dev.glint.core.fs.Retries;
import dev.glint.spi.FileChangedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.AbortedException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;

/**
 * One bucket under some settings: makes its requests, repeats them, and explains their failures.
 */
final class Bucket {
  private static final Set<String> PASSING_CODES =
      Set.of(
          "ConditionalRequestConflict",
          "InternalError",
          "OperationAborted",
          "RequestTimeout",
          "SlowDown");
  private static final Set<String> KEY_CODES =
      Set.of("ExpiredToken", "InvalidToken", "InvalidAccessKeyId");

  /** A request through the SDK, which may be repeated. */
  @FunctionalInterface
  interface Call<T extends @Nullable Object> {
    T make(S3Client client) throws IOException;
  }

  final String name;
  final S3Settings settings;

  /** For the requests that make an object. */
  final AwsRequestOverrideConfiguration objectHeaders;

  private final String root;
  private final S3Client client;
  private final int attempts;
  private @Nullable S3Client patientClient;

  Bucket(String root, Map<String, String> values) {
    this.root = root;
    this.name = root.substring(root.indexOf("://") + 3);
    if (name.contains(":") || name.contains("@")) {
      throw new IllegalArgumentException(
          "An S3 path cannot hold keys or a port. Give them as fs.s3a.access.key, fs.s3a.secret.key and fs.s3a.endpoint.");
    } else if (name.isEmpty()) {
      throw new IllegalArgumentException(
          "An S3 path starts with its bucket, as in s3://bucket/folder.");
    }
    this.settings = new S3Settings(name, values);
    this.attempts =
        1
            + settings.count(
                "retry.limit", settings.count("attempts.maximum", Retries.DEFAULT_ATTEMPTS - 1));
    AwsRequestOverrideConfiguration.Builder headers = AwsRequestOverrideConfiguration.builder();
    S3Clients.objectHeaders(settings).forEach(headers::putHeader);
    this.objectHeaders = headers.build();
    this.client = S3Clients.of(settings, false);
  }

  /** The key of a path; empty for the bucket itself. */
  String key(String path) {
    return path.length() <= root.length() ? "" : path.substring(root.length() + 1);
  }

  String path(String key) {
    return root + "/" + key;
  }

  /**
   * Makes a request about a path. A missing object is a {@link NoSuchFileException}, and a
   * condition that does not hold a {@link FileChangedException}.
   */
  <T extends @Nullable Object> T call(String path, Call<T> request) throws IOException {
    // The SDK would refuse an interrupted thread, which has yet to end its commit and free its
    // locks.
    boolean interrupted = Thread.interrupted();
    try {
      return Retries.run(attempts, () -> once(path, request));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** As {@link #call}, for a request that takes as long as its objects are large or many. */
  <T extends @Nullable Object> T callPatiently(String path, Call<T> request) throws IOException {
    return call(path, usual -> request.make(patientClient()));
  }

  private synchronized S3Client patientClient() {
    if (patientClient == null) {
      patientClient = S3Clients.of(settings, true);
    }
    return patientClient;
  }

  private <T extends @Nullable Object> T once(String path, Call<T> request) throws IOException {
    try {
      return request.make(client);
    } catch (AwsServiceException e) {
      throw refusal(path, e);
    } catch (AbortedException e) {
      throw new ClosedByInterruptException();
    } catch (SdkException | UncheckedIOException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException fault) {
          throw RequestException.ofConnection("The request for " + path, fault);
        }
      }
      String reason = explanation(e.getMessage());
      if (reason.startsWith("Unable to load credentials")) {
        throw new AccessDeniedException(
            path,
            null,
            "no keys were found. Set fs.s3a.access.key and fs.s3a.secret.key, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or for a public bucket fs.s3a.aws.credentials.provider=Anonymous");
      }
      throw RequestException.permanent("The request for " + path + " failed: " + reason);
    } catch (RequestException | FileSystemException | FileChangedException e) {
      throw e;
    } catch (IOException e) {
      throw RequestException.ofConnection("The request for " + path, e);
    }
  }

  /** The SDK's exception is left out, since a server's answer may repeat the keys. */
  private IOException refusal(String path, AwsServiceException e) {
    int status = e.statusCode();
    String code =
        e.awsErrorDetails() == null ? "" : requireNonNullElse(e.awsErrorDetails().errorCode(), "");
    String detail =
        e.awsErrorDetails() == null ? "" : explanation(e.awsErrorDetails().errorMessage());
    String answer =
        ("the server answered " + status + " " + code).strip()
            + (detail.isEmpty() ? "" : ": " + detail);
    if (code.equals("NoSuchBucket")) {
      return RequestException.permanent("There is no bucket " + name + " for " + path);
    } else if (status == 404) {
      return new NoSuchFileException(path);
    } else if (status == 412) {
      return new FileChangedException(path);
    } else if (PASSING_CODES.contains(code) || e.isClockSkewException()) {
      return RequestException.temporary("For " + path + " " + answer);
    } else if (status == 401 || status == 403 || KEY_CODES.contains(code)) {
      return new AccessDeniedException(path, null, answer);
    }
    return RequestException.ofStatus(status, "For " + path + " " + answer);
  }

  private String explanation(@Nullable String message) {
    return message == null ? "" : settings.withoutSecrets(message).replaceFirst("\\.$", "");
  }
}
