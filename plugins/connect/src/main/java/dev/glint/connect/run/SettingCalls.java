package dev.glint.connect.run;

import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.session.ClientSession;
import dev.glint.error.ConnectErrors;
import dev.glint.session.state.SessionSettings;
import dev.glint.sql.RuntimeConfig;
import java.util.Map;
import org.apache.spark.connect.proto.ConfigRequest;
import org.apache.spark.connect.proto.ConfigResponse;
import org.apache.spark.connect.proto.KeyValue;
import org.jspecify.annotations.Nullable;

/** The calls of {@code spark.conf}. */
public final class SettingCalls {
  /** What clients ask about the server itself. It takes plans uncompressed, and sends no stack. */
  private static final Map<String, String> OF_THE_SERVER =
      Map.of(
          "spark.connect.session.planCompression.threshold", "-1",
          "spark.connect.session.planCompression.defaultAlgorithm", "NONE",
          "spark.sql.connect.serverStacktrace.enabled", "false");

  private final SessionSettings settings;
  private final RuntimeConfig conf;
  private final ConfigResponse.Builder response = ConfigResponse.newBuilder();

  public SettingCalls(ClientSession session) {
    this.settings = session.state().settings();
    this.conf = session.api().conf();
  }

  public ConfigResponse.Builder answer(ConfigRequest.Operation call) {
    switch (call.getOpTypeCase()) {
      case SET ->
          call.getSet().getPairsList().forEach(pair -> set(pair, call.getSet().getSilent()));
      case GET -> call.getGet().getKeysList().forEach(key -> add(key, required(key)));
      case GET_OPTION -> call.getGetOption().getKeysList().forEach(key -> add(key, find(key)));
      case GET_WITH_DEFAULT ->
          call.getGetWithDefault()
              .getPairsList()
              .forEach(
                  pair ->
                      add(
                          pair.getKey(),
                          settings
                              .all()
                              .getOrDefault(
                                  pair.getKey(), pair.hasValue() ? pair.getValue() : null)));
      case GET_ALL -> addAll(call.getGetAll().getPrefix());
      case UNSET -> call.getUnset().getKeysList().forEach(settings::unset);
      case IS_MODIFIABLE ->
          call.getIsModifiable()
              .getKeysList()
              .forEach(key -> add(key, String.valueOf(conf.isModifiable(key))));
      default -> throw Unsupported.kind("call of the settings", call.getOpTypeCase());
    }
    return response;
  }

  /**
   * A builder's settings are {@code silent}, as the server was started without them. One that would
   * change results is still refused.
   */
  private void set(KeyValue pair, boolean silent) {
    if (!pair.hasValue()) {
      throw ConnectErrors.invalidRequest("The setting " + pair.getKey() + " needs a value.");
    } else if (silent && !SessionSettings.isModifiable(pair.getKey())) {
      response.addWarnings(
          "The server is running already, so " + pair.getKey() + " keeps its value.");
    } else {
      settings.set(pair.getKey(), pair.getValue());
    }
  }

  private void addAll(String prefix) {
    settings
        .all()
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) {
                add(key.substring(prefix.length()), value);
              }
            });
  }

  private String required(String key) {
    String value = find(key);
    if (value == null) {
      throw ConnectErrors.noSuchSetting(key);
    }
    return value;
  }

  private @Nullable String find(String key) {
    String value = settings.get(key);
    return value != null ? value : OF_THE_SERVER.get(key);
  }

  private void add(String key, @Nullable String value) {
    KeyValue.Builder pair = KeyValue.newBuilder().setKey(key);
    response.addPairs(value == null ? pair : pair.setValue(value));
  }
}
