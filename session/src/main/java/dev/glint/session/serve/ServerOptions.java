package dev.glint.session.serve;

import java.net.InetAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens, and whom it accepts. Whoever can connect can run code, so an address that
 * other machines can reach needs a token.
 *
 * @param port 0 for any free one
 * @param token what each call must carry; null to accept all
 * @param tls null for plain text
 * @param idleTimeout how long a session outlives its last call
 */
public record ServerOptions(
    InetAddress address,
    int port,
    @Nullable String token,
    @Nullable Tls tls,
    Duration idleTimeout) {
  public static final int DEFAULT_PORT = 15002;
  public static final Duration DEFAULT_IDLE_TIMEOUT = Duration.ofHours(1);

  /** The contents of two PEM files: a chain of certificates, and its private key in PKCS#8. */
  public record Tls(byte[] certificates, byte[] key) {}

  public ServerOptions {
    if (token != null && token.isBlank()) {
      throw new IllegalArgumentException("The token is empty.");
    } else if (token == null && !address.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "Whoever can connect can run code, so listening on "
              + address.getHostAddress()
              + " needs a token.");
    } else if (port < 0 || port > 0xFFFF) {
      throw new IllegalArgumentException("There is no port " + port + ".");
    } else if (idleTimeout.isNegative() || idleTimeout.isZero()) {
      throw new IllegalArgumentException("The idle timeout must be above 0.");
    }
  }

  /** Any free port of this machine's loopback address. */
  public static ServerOptions onLoopback(@Nullable String token) {
    return new ServerOptions(
        InetAddress.getLoopbackAddress(), 0, token, null, DEFAULT_IDLE_TIMEOUT);
  }

  /** Leaves the token out. */
  @Override
  public String toString() {
    return address.getHostAddress() + ":" + port;
  }
}
