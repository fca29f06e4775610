package dev.glint.core.fs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.glint.spi.FileChangedException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Base64;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The answer to one GET of a range, after its redirects. Its body has yet to be read. */
final class HttpGet implements Closeable {
  private static final int CONNECT_MILLIS = 4000;
  private static final int READ_MILLIS = 15_000;
  private static final int MAX_REDIRECTS = 10;
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("bytes (?:(\\d{1,18})-\\d+|\\*)/(\\d{1,18})");

  /** What to do with an answer. A fault of the connection meanwhile leads to another attempt. */
  interface Handler<T> {
    T handle(HttpGet answer) throws IOException;
  }

  private final String url;
  private final HttpURLConnection connection;

  private HttpGet(String url, HttpURLConnection connection) {
    this.url = url;
    this.connection = connection;
  }

  static <T> T range(String url, long position, int length, Handler<T> handler) throws IOException {
    return Retries.run(
        Retries.DEFAULT_ATTEMPTS,
        () -> {
          try (HttpGet answer = send(url, "bytes=" + position + "-" + (position + length - 1))) {
            answer.checkStatus();
            return handler.handle(answer);
          } catch (RequestException | FileSystemException | FileChangedException e) {
            throw e;
          } catch (IOException e) {
            throw RequestException.ofConnection("The request for " + url, e);
          }
        });
  }

  private static HttpGet send(String url, String range) throws IOException {
    URI uri = parse(url, url);
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
      connection.setConnectTimeout(CONNECT_MILLIS);
      connection.setReadTimeout(READ_MILLIS);
      connection.setInstanceFollowRedirects(false);
      connection.setRequestProperty("Range", range);
      connection.setRequestProperty("Accept", "*/*");
      connection.setRequestProperty("Accept-Encoding", "identity");
      connection.setRequestProperty("User-Agent", "glint");
      if (uri.getUserInfo() != null) {
        connection.setRequestProperty(
            "Authorization",
            "Basic " + Base64.getEncoder().encodeToString(uri.getUserInfo().getBytes(UTF_8)));
      }
      HttpGet answer = new HttpGet(url, connection);
      String next =
          connection.getResponseCode() / 100 == 3 ? connection.getHeaderField("Location") : null;
      if (next == null) {
        return answer;
      }
      answer.close();
      String scheme = uri.getScheme();
      uri = uri.resolve(parse(next, url));
      if (!"https".equalsIgnoreCase(uri.getScheme()) && !scheme.equalsIgnoreCase(uri.getScheme())) {
        throw RequestException.permanent(
            url + " redirects from " + scheme + " to " + uri.getScheme());
      }
    }
    throw RequestException.permanent(url + " redirects more than " + MAX_REDIRECTS + " times");
  }

  private static URI parse(String address, String url) throws RequestException {
    try {
      return new URI(Locations.escapeUrl(address));
    } catch (URISyntaxException e) {
      throw RequestException.permanent(url + " does not lead to a valid URL: " + e.getReason());
    }
  }

  private void checkStatus() throws IOException {
    int status = connection.getResponseCode();
    String answer =
        "the server answered "
            + status
            + " "
            + requireNonNullElse(connection.getResponseMessage(), "");
    switch (status) {
      case 200, 206, 416 -> {}
      case 404, 410 -> throw new NoSuchFileException(Locations.withoutSecrets(url));
      case 401, 403 ->
          throw new AccessDeniedException(Locations.withoutSecrets(url), null, answer.strip());
      default -> throw RequestException.ofStatus(status, "For " + url + " " + answer.strip());
    }
    String encoding = connection.getContentEncoding();
    // A file whose name says how it is compressed is unpacked by its reader.
    if (encoding != null
        && !encoding.equalsIgnoreCase("identity")
        && !Locations.withoutQuery(url).endsWith(".gz")) {
      throw RequestException.permanent(
          url + " comes in the content encoding " + encoding + ", which was not asked for");
    }
  }

  /** Whether the server has ignored the range. */
  boolean isWhole() throws IOException {
    return connection.getResponseCode() == 200;
  }

  /** The length of the body, or -1 if the server does not say. */
  long length() {
    return connection.getContentLengthLong();
  }

  /** Where a range starts; -1 if it lies past the end. */
  long start() throws IOException {
    String start = contentRange().group(1);
    return start == null ? -1 : Long.parseLong(start);
  }

  /** The size of the file of which this is a range. */
  long size() throws IOException {
    return Long.parseLong(contentRange().group(2));
  }

  private Matcher contentRange() throws IOException {
    String unstated = connection.getResponseCode() == 416 ? "bytes */0" : "";
    Matcher range =
        CONTENT_RANGE.matcher(
            requireNonNullElse(connection.getHeaderField("Content-Range"), unstated));
    if (!range.matches()) {
      throw RequestException.permanent(
          "The server of " + url + " gave a range, but not its place in the file");
    }
    return range;
  }

  /** In nanoseconds since 1970; 0 if the server does not say. */
  long modified() {
    return TimeUnit.MILLISECONDS.toNanos(connection.getLastModified());
  }

  /** The ETag, or else all that would tell of a change. */
  String version() {
    return requireNonNullElse(connection.getHeaderField("ETag"), "@" + modified());
  }

  InputStream body() throws IOException {
    return connection.getInputStream();
  }

  @Override
  public void close() throws IOException {
    InputStream body =
        connection.getResponseCode() < 400
            ? connection.getInputStream()
            : connection.getErrorStream();
    if (body != null) {
      body.close();
    }
  }
}
