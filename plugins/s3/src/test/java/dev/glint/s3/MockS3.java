package dev.glint.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * As much of S3 as Glint uses, in memory and on loopback, with faults to order. It checks no
 * signature.
 */
final class MockS3 implements AutoCloseable {
  static final String ACCESS_KEY = "made-up-id";
  static final String SECRET_KEY = "made/up+secret";

  /** What happens to a request instead of the usual. */
  enum Fault {
    NONE,
    BUSY,
    DENIED,
    LOST_ANSWER,
    CUT_BODY
  }

  /** A request, whose query holds the decoded parameters. */
  record Request(String method, String key, Map<String, String> query) {
    boolean readsObject() {
      return method.equals("GET") && query.isEmpty();
    }
  }

  record Stored(byte[] bytes, String etag, Instant modified, Map<String, String> headers) {}

  private record Pending(
      String key, Map<String, String> headers, NavigableMap<Integer, byte[]> parts) {}

  private record Answer(int status, Map<String, String> headers, byte[] body) {}

  final NavigableMap<String, Stored> objects = new ConcurrentSkipListMap<>();
  final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  final AtomicLong bytesSent = new AtomicLong();
  volatile Function<Request, Fault> faults = request -> Fault.NONE;
  volatile boolean heedsConditions = true;

  private final Map<String, Pending> uploads = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  MockS3() throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /** For a server on a port of loopback, whose bucket is {@code lake}. */
  static Map<String, String> settings(int port) {
    return new HashMap<>(
        Map.of(
            "fs.s3a.endpoint",
            "http://127.0.0.1:" + port,
            "fs.s3a.path.style.access",
            "true",
            "fs.s3a.endpoint.region",
            "us-east-1",
            "fs.s3a.access.key",
            ACCESS_KEY,
            "fs.s3a.secret.key",
            SECRET_KEY));
  }

  Map<String, String> settings() {
    return settings(server.getAddress().getPort());
  }

  int unfinishedUploads() {
    return uploads.size();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      String[] path = exchange.getRequestURI().getPath().substring(1).split("/", 2);
      Map<String, String> query = new HashMap<>();
      String raw = exchange.getRequestURI().getRawQuery();
      for (String pair : raw == null ? new String[0] : raw.split("&")) {
        String[] sides = pair.split("=", 2);
        query.put(sides[0], sides.length == 1 ? "" : URLDecoder.decode(sides[1], UTF_8));
      }
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      exchange.getRequestHeaders().forEach((name, values) -> headers.put(name, values.get(0)));
      Request request =
          new Request(exchange.getRequestMethod(), path.length == 1 ? "" : path[1], query);
      requests.add(request);
      Fault fault = faults.apply(request);
      Answer answer;
      if (fault == Fault.BUSY || fault == Fault.DENIED) {
        answer = fault == Fault.BUSY ? error(503, "SlowDown") : error(403, "AccessDenied");
      } else if (!headers.getOrDefault("Authorization", "").contains("=" + ACCESS_KEY + "/")) {
        answer = error(403, "InvalidAccessKeyId", "Refused " + headers.get("Authorization"));
      } else {
        answer =
            path[0].equals("lake") ? answer(request, headers, body) : error(404, "NoSuchBucket");
      }
      if (fault != Fault.LOST_ANSWER) {
        answer.headers.forEach(exchange.getResponseHeaders()::set);
        boolean bare = request.method.equals("HEAD") || answer.body.length == 0;
        exchange.sendResponseHeaders(answer.status, bare ? -1 : answer.body.length);
        int length = bare ? 0 : answer.body.length / (fault == Fault.CUT_BODY ? 2 : 1);
        bytesSent.addAndGet(length);
        if (!bare) {
          exchange.getResponseBody().write(answer.body, 0, length);
          exchange.getResponseBody().flush();
        }
      }
    }
  }

  private synchronized Answer answer(Request request, Map<String, String> headers, byte[] body) {
    Stored present = objects.get(request.key);
    if (request.query.containsKey("list-type")) {
      return list(request.query);
    } else if (request.query.containsKey("uploads") || request.query.containsKey("uploadId")) {
      return multipart(request, headers, body);
    } else if (request.query.containsKey("delete")) {
      Pattern.compile("<Key>(.*?)</Key>")
          .matcher(new String(body, UTF_8))
          .results()
          .forEach(key -> objects.remove(key.group(1)));
      return xml("DeleteResult", "");
    } else if (request.method.equals("DELETE")) {
      objects.remove(request.key);
      return new Answer(204, Map.of(), new byte[0]);
    } else if (present == null
        && (!request.method.equals("PUT") || headers.containsKey("If-Match"))) {
      return error(404, "NoSuchKey");
    } else if (heedsConditions
        && present != null
        && (headers.containsKey("If-None-Match")
            || !headers.getOrDefault("If-Match", present.etag).equals(present.etag))) {
      return error(412, "PreconditionFailed");
    } else if (request.method.equals("PUT")) {
      byte[] bytes = bytesPut(headers, body);
      return bytes == null
          ? error(404, "NoSuchKey")
          : written("CopyObjectResult", put(request.key, bytes, headers).etag, headers);
    }
    Map<String, String> given = new HashMap<>(present.headers);
    given.put("ETag", present.etag);
    given.put(
        "Last-Modified",
        DateTimeFormatter.RFC_1123_DATE_TIME.format(present.modified.atZone(ZoneOffset.UTC)));
    if (request.method.equals("HEAD")) {
      given.put("Content-Length", "" + present.bytes.length);
    }
    if (headers.containsKey("Range") && present.bytes.length == 0) {
      return error(416, "InvalidRange");
    }
    given.put(
        "Content-Range",
        headers.getOrDefault("Range", "").replace('=', ' ') + "/" + present.bytes.length);
    return new Answer(
        headers.containsKey("Range") ? 206 : 200,
        given,
        range(present.bytes, headers.get("Range")));
  }

  private byte[] bytesPut(Map<String, String> headers, byte[] body) {
    String source = headers.get("x-amz-copy-source");
    Stored copied =
        source == null
            ? null
            : objects.get(URLDecoder.decode(source, UTF_8).replaceFirst("/?lake/", ""));
    return source == null
        ? body
        : copied == null ? null : range(copied.bytes, headers.get("x-amz-copy-source-range"));
  }

  private static Answer written(String element, String etag, Map<String, String> headers) {
    return headers.containsKey("x-amz-copy-source")
        ? xml(element, tag("ETag", etag))
        : new Answer(200, Map.of("ETag", etag), new byte[0]);
  }

  private static byte[] range(byte[] bytes, String range) {
    String[] ends = range == null ? null : range.split("[=-]");
    return ends == null
        ? bytes
        : Arrays.copyOfRange(
            bytes,
            Integer.parseInt(ends[1]),
            Math.min(bytes.length, Integer.parseInt(ends[2]) + 1));
  }

  Stored put(String key, byte[] bytes, Map<String, String> headers) {
    Map<String, String> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    kept.putAll(headers);
    kept.keySet().removeIf(name -> !name.matches("(?i)x-amz-(meta|server-side|acl).*"));
    Stored object =
        new Stored(
            bytes,
            "\"" + UUID.nameUUIDFromBytes(bytes) + "\"",
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            kept);
    objects.put(key, object);
    return object;
  }

  private Answer multipart(Request request, Map<String, String> headers, byte[] body) {
    String id = request.query.get("uploadId");
    if (id == null && request.method.equals("GET")) {
      return xml(
          "ListMultipartUploadsResult",
          uploads.entrySet().stream()
              .filter(upload -> upload.getValue().key.startsWith(request.query.get("prefix")))
              .map(
                  upload ->
                      tag(
                          "Upload",
                          tag("Key", upload.getValue().key) + tag("UploadId", upload.getKey())))
              .collect(Collectors.joining()));
    } else if (id == null) {
      id = UUID.randomUUID().toString();
      uploads.put(id, new Pending(request.key, headers, new TreeMap<>()));
      return xml("InitiateMultipartUploadResult", tag("UploadId", id));
    }
    Pending upload = request.method.equals("PUT") ? uploads.get(id) : uploads.remove(id);
    if (upload == null) {
      return error(404, "NoSuchUpload");
    } else if (request.method.equals("PUT")) {
      upload.parts.put(Integer.valueOf(request.query.get("partNumber")), bytesPut(headers, body));
      return written("CopyPartResult", "part", headers);
    } else if (request.method.equals("DELETE")) {
      return new Answer(204, Map.of(), new byte[0]);
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    upload.parts.values().forEach(whole::writeBytes);
    return xml(
        "CompleteMultipartUploadResult",
        tag("ETag", put(upload.key, whole.toByteArray(), upload.headers).etag));
  }

  private Answer list(Map<String, String> query) {
    String prefix = query.get("prefix");
    String last = query.getOrDefault("continuation-token", "");
    int room = Integer.parseInt(query.get("max-keys"));
    StringBuilder entries = new StringBuilder();
    for (Map.Entry<String, Stored> object :
        objects.subMap(prefix, prefix + Character.MAX_VALUE).entrySet()) {
      int slash = object.getKey().indexOf('/', prefix.length());
      String name = slash < 0 ? object.getKey() : object.getKey().substring(0, slash + 1);
      if (name.compareTo(last) <= 0) {
        continue;
      } else if (room-- == 0) {
        return xml(
            "ListBucketResult",
            entries + tag("IsTruncated", true) + tag("NextContinuationToken", last));
      }
      last = name;
      String escaped = name.replace("&", "&amp;");
      Stored stored = object.getValue();
      entries.append(
          slash >= 0
              ? tag("CommonPrefixes", tag("Prefix", escaped))
              : tag(
                  "Contents",
                  tag("Key", escaped)
                      + tag("Size", stored.bytes.length)
                      + tag("ETag", stored.etag)
                      + tag("LastModified", stored.modified)));
    }
    return xml("ListBucketResult", entries + tag("IsTruncated", false));
  }

  private static Answer error(int status, String code) {
    return error(status, code, "As ordered.");
  }

  private static Answer error(int status, String code, String message) {
    return new Answer(
        status,
        Map.of(),
        tag("Error", tag("Code", code) + tag("Message", message)).getBytes(UTF_8));
  }

  private static Answer xml(String element, String contents) {
    return new Answer(200, Map.of(), tag(element, contents).getBytes(UTF_8));
  }

  private static String tag(String name, Object contents) {
    return "<" + name + ">" + contents + "</" + name + ">";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
