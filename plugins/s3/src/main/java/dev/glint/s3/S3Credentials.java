package dev.glint.s3;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AnonymousCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProviderChain;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.InstanceProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.sts.StsClient;
import software.amazon.awssdk.services.sts.StsClientBuilder;
import software.amazon.awssdk.services.sts.auth.StsAssumeRoleCredentialsProvider;

/**
 * Where the keys come from: the settings, or else the SDK's usual places. Hadoop's and the SDKs'
 * providers are known by their simple names, so no class that a setting names is ever loaded.
 */
final class S3Credentials {
  private static final String PROVIDERS = "aws.credentials.provider";
  private static final String ROLE_PROVIDERS = "assumed.role.credentials.provider";

  private final S3Settings settings;
  private final SdkHttpClient http;

  private S3Credentials(S3Settings settings, SdkHttpClient http) {
    this.settings = settings;
    this.http = http;
  }

  static AwsCredentialsProvider of(S3Settings settings, SdkHttpClient http) {
    return new S3Credentials(settings, http).chain(PROVIDERS);
  }

  private AwsCredentialsProvider chain(String setting) {
    String names = settings.get(setting);
    if (names == null) {
      AwsCredentialsProvider given = fromSettings();
      return given != null ? given : DefaultCredentialsProvider.builder().build();
    }
    List<AwsCredentialsProvider> providers = new ArrayList<>();
    for (String name : names.split("[,\\s]+", -1)) {
      String simple =
          name.substring(name.lastIndexOf('.') + 1)
              .replace("AWS", "")
              .replaceFirst("Credentials?Provider(Chain|Wrapper)?$", "");
      providers.addAll(named(simple, setting));
    }
    if (providers.isEmpty()) {
      throw settings.invalid("access.key", "set, with secret.key, for the providers of " + setting);
    }
    return providers.size() == 1
        ? providers.get(0)
        : AwsCredentialsProviderChain.builder().credentialsProviders(providers).build();
  }

  private List<AwsCredentialsProvider> named(String name, String setting) {
    return switch (name) {
      case "" -> List.of();
      case "Simple", "Temporary" -> Stream.ofNullable(fromSettings()).toList();
      case "Anonymous" -> List.of(AnonymousCredentialsProvider.create());
      case "Default" -> List.of(DefaultCredentialsProvider.builder().build());
      case "EnvironmentVariable" -> List.of(EnvironmentVariableCredentialsProvider.create());
      case "SystemProperty", "SystemProperties" ->
          List.of(SystemPropertyCredentialsProvider.create());
      case "Profile" ->
          List.of(ProfileCredentialsProvider.create(settings.get("auth.profile.name")));
      case "WebIdentityToken", "WebIdentityTokenFile" ->
          List.of(WebIdentityTokenFileCredentialsProvider.create());
      case "Container" -> List.of(ContainerCredentialsProvider.builder().build());
      case "InstanceProfile" -> List.of(InstanceProfileCredentialsProvider.create());
      case "IAMInstance", "EC2Container" ->
          List.of(
              ContainerCredentialsProvider.builder().build(),
              InstanceProfileCredentialsProvider.create());
      case "AssumedRole" -> List.of(assumedRole(setting));
      default ->
          throw settings.invalid(
              setting, "a list of the providers that come with Hadoop or the AWS SDK");
    };
  }

  private @Nullable AwsCredentialsProvider fromSettings() {
    String id = settings.get("access.key");
    String secret = settings.get("secret.key");
    String token = settings.get("session.token");
    if (id == null && secret == null) {
      return null;
    } else if (id == null || secret == null) {
      throw settings.invalid(
          id == null ? "access.key" : "secret.key", "set too, since the other key is");
    }
    return StaticCredentialsProvider.create(
        token == null
            ? AwsBasicCredentials.create(id, secret)
            : AwsSessionCredentials.create(id, secret, token));
  }

  private AwsCredentialsProvider assumedRole(String setting) {
    String role = settings.get("assumed.role.arn");
    if (role == null) {
      throw settings.invalid("assumed.role.arn", "set for a role to be assumed");
    } else if (setting.equals(ROLE_PROVIDERS)) {
      throw settings.invalid(setting, "a list of providers that assume no role themselves");
    }
    String region = settings.get("assumed.role.sts.endpoint.region");
    String endpoint = settings.get("assumed.role.sts.endpoint");
    StsClientBuilder sts =
        StsClient.builder()
            .httpClient(http)
            .region(region == null ? Region.AWS_GLOBAL : Region.of(region))
            .credentialsProvider(chain(ROLE_PROVIDERS));
    if (endpoint != null) {
      sts.endpointOverride(URI.create(endpoint.contains("://") ? endpoint : "https://" + endpoint));
    }
    return StsAssumeRoleCredentialsProvider.builder()
        .stsClient(sts.build())
        .refreshRequest(
            request ->
                request
                    .roleArn(role)
                    .roleSessionName(
                        requireNonNullElse(settings.get("assumed.role.session.name"), "glint"))
                    .externalId(settings.get("assumed.role.external.id"))
                    .policy(settings.get("assumed.role.policy"))
                    .durationSeconds(
                        (int)
                            settings
                                .duration("assumed.role.session.duration", Duration.ofHours(1))
                                .toSeconds()))
        .build();
  }
}
