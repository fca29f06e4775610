package dev.glint.s3;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.apache5.ProxyConfiguration;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.services.s3.LegacyMd5Plugin;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** Sets up the SDK's client from the settings. Clients share their pools of connections. */
final class S3Clients {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(4);
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration PATIENT_TIMEOUT = Duration.ofMinutes(5);
  private static final int MAX_CONNECTIONS = 500;
  private static final Pattern GLOBAL_ENDPOINT =
      Pattern.compile("(https://)?s3\\.amazonaws\\.com/?");
  private static final Pattern REGION_OF_HOST =
      Pattern.compile("[.-]([a-z]{2}(?:-[a-z]+)+-\\d+)\\.(?:vpce\\.)?amazonaws\\.com");

  private static final Map<Transport, SdkHttpClient> TRANSPORTS = new ConcurrentHashMap<>();

  private record Transport(
      Duration connectTimeout,
      Duration readTimeout,
      int connections,
      @Nullable String proxy,
      @Nullable String proxyUser,
      @Nullable String proxyPassword) {
    static Transport of(S3Settings settings, boolean patient) {
      Duration readTimeout = settings.duration("connection.timeout", READ_TIMEOUT);
      String host = settings.get("proxy.host");
      String scheme = settings.flag("proxy.ssl.enabled", false) ? "https://" : "http://";
      return new Transport(
          settings.duration("connection.establish.timeout", CONNECT_TIMEOUT),
          patient ? Collections.max(List.of(readTimeout, PATIENT_TIMEOUT)) : readTimeout,
          settings.count("connection.maximum", MAX_CONNECTIONS),
          host == null
              ? null
              : scheme
                  + host
                  + ":"
                  + settings.count("proxy.port", scheme.equals("http://") ? 80 : 443),
          settings.get("proxy.username"),
          settings.get("proxy.password"));
    }

    SdkHttpClient open() {
      Apache5HttpClient.Builder http =
          Apache5HttpClient.builder()
              .connectionTimeout(connectTimeout)
              .socketTimeout(readTimeout)
              .maxConnections(connections)
              .connectionAcquisitionTimeout(Duration.ofMinutes(1))
              .expectContinueEnabled(false);
      if (proxy != null) {
        http.proxyConfiguration(
            ProxyConfiguration.builder()
                .endpoint(URI.create(proxy))
                .username(proxyUser)
                .password(proxyPassword)
                .build());
      }
      return http.build();
    }
  }

  private S3Clients() {}

  /** A {@code patient} one is for requests on which a server may work for long, and in silence. */
  static S3Client of(S3Settings settings, boolean patient) {
    SdkHttpClient http =
        TRANSPORTS.computeIfAbsent(Transport.of(settings, patient), Transport::open);
    URI endpoint = endpoint(settings);
    boolean requesterPays = settings.flag("requester.pays.enabled", false);
    S3ClientBuilder client =
        S3Client.builder()
            .httpClient(http)
            .credentialsProvider(S3Credentials.of(settings, http))
            .region(region(settings, endpoint))
            .crossRegionAccessEnabled(
                endpoint == null && settings.flag("cross.region.access.enabled", true))
            .forcePathStyle(settings.flag("path.style.access", false))
            // Many other stores know neither the newer checksums nor bodies in signed chunks.
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .addPlugin(LegacyMd5Plugin.create())
            .serviceConfiguration(service -> service.chunkedEncodingEnabled(false))
            .overrideConfiguration(
                overrides -> {
                  // A conditional write must know that it is being repeated, so Bucket does that.
                  overrides.retryStrategy(AwsRetryStrategy.doNotRetry());
                  if (requesterPays) {
                    overrides.putHeader("x-amz-request-payer", "requester");
                  }
                });
    if (settings.flag("endpoint.fips", false)) {
      client.fipsEnabled(true);
    }
    return (endpoint == null ? client : client.endpointOverride(endpoint)).build();
  }

  /** What every request that makes an object says of it. */
  static Map<String, String> objectHeaders(S3Settings settings) {
    Map<String, String> headers = new HashMap<>();
    String algorithm = settings.get("encryption.algorithm", "server-side-encryption-algorithm");
    if (algorithm != null) {
      headers.put(
          "x-amz-server-side-encryption",
          switch (algorithm) {
            case "AES256" -> "AES256";
            case "SSE-KMS" -> "aws:kms";
            case "DSSE-KMS" -> "aws:kms:dsse";
            default ->
                throw settings.invalid("encryption.algorithm", "AES256, SSE-KMS or DSSE-KMS");
          });
      String key = settings.get("encryption.key", "server-side-encryption.key");
      if (key != null && algorithm.endsWith("KMS")) {
        headers.put("x-amz-server-side-encryption-aws-kms-key-id", key);
      }
    }
    String acl = settings.get("acl.default");
    if (acl != null) {
      headers.put("x-amz-acl", acl.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT));
    }
    return headers;
  }

  private static @Nullable URI endpoint(S3Settings settings) {
    String given = settings.get("endpoint");
    if (given == null || GLOBAL_ENDPOINT.matcher(given).matches()) {
      return null;
    }
    String scheme = settings.flag("connection.ssl.enabled", true) ? "https://" : "http://";
    try {
      URI endpoint = new URI(given.contains("://") ? given : scheme + given);
      if (endpoint.getHost() != null && endpoint.getUserInfo() == null) {
        return endpoint;
      }
    } catch (URISyntaxException refusedBelow) {
      // Its message would show the value.
    }
    throw settings.invalid("endpoint", "a host, or a URL such as http://localhost:9000");
  }

  /**
   * AWS tells a client that has guessed wrong where the bucket is, and other stores hardly care.
   */
  private static Region region(S3Settings settings, @Nullable URI endpoint) {
    String given = settings.get("endpoint.region");
    Matcher inHost = REGION_OF_HOST.matcher(endpoint == null ? "" : endpoint.getHost());
    if (given != null || inHost.find()) {
      return Region.of(given != null ? given : inHost.group(1));
    }
    try {
      return new AwsRegionProviderChain(
              new SystemSettingsRegionProvider(), new AwsProfileRegionProvider())
          .getRegion();
    } catch (SdkClientException unset) {
      return Region.US_EAST_1;
    }
  }
}
