package dev.glint.core.fs;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** A remote store has not answered, or has refused. It says nothing about the file's contents. */
public final class RequestException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int ATTEMPTS_AFTER_TIMEOUT = 2;
  private static final int ATTEMPTS_TO_CONNECT = 5;

  /** How many attempts a failure of this kind is worth. */
  final int attempts;

  private RequestException(String message, @Nullable Throwable cause, int attempts) {
    super(Locations.withoutSecrets(message), cause);
    this.attempts = attempts;
  }

  /** A refusal that another attempt would meet too. */
  public static RequestException permanent(String message) {
    return new RequestException(message, null, 1);
  }

  /** A refusal by a server that is busy or has a fault. */
  public static RequestException temporary(String message) {
    return new RequestException(message, null, Integer.MAX_VALUE);
  }

  /** An HTTP server's refusal. */
  public static RequestException ofStatus(int status, String message) {
    boolean passes = status == 408 || status == 429 || (status >= 500 && status != 501);
    return passes ? temporary(message) : permanent(message);
  }

  /** A fault on the way to a server. Those that take long to show are hardly tried again. */
  public static RequestException ofConnection(String request, IOException cause) {
    int attempts;
    if (cause instanceof UnknownHostException
        || cause instanceof SSLHandshakeException
        || cause instanceof SSLPeerUnverifiedException
        || cause instanceof SocketTimeoutException) {
      attempts = ATTEMPTS_AFTER_TIMEOUT;
    } else {
      attempts =
          cause instanceof ConnectException || cause instanceof NoRouteToHostException
              ? ATTEMPTS_TO_CONNECT
              : Integer.MAX_VALUE;
    }
    String reason =
        cause instanceof UnknownHostException
            ? "unknown host " + cause.getMessage()
            : requireNonNullElse(cause.getMessage(), cause.toString());
    return new RequestException(request + " failed: " + reason, cause, attempts);
  }
}
