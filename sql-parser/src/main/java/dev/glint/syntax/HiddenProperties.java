package dev.glint.syntax;

import dev.glint.error.AlterErrors;
import java.util.LinkedHashMap;
import java.util.Map;

/** The properties in which the engine keeps its own notes. No statement shows or sets them. */
public final class HiddenProperties {
  public static final String PREFIX = "glint.internal.";

  private HiddenProperties() {}

  public static Map<String, String> shown(Map<String, String> properties) {
    Map<String, String> shown = new LinkedHashMap<>(properties);
    shown.keySet().removeIf(key -> key.startsWith(PREFIX));
    return shown;
  }

  public static void checkSettable(String key) {
    if (key.startsWith(PREFIX)) {
      throw AlterErrors.reservedProperty(key);
    }
  }
}
