package dev.glint.functions;

import dev.glint.core.plugin.Plugins;
import dev.glint.error.GeneralErrors;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import org.jspecify.annotations.Nullable;

/**
 * The functions of plug-ins, each of which provides a {@link Family} to {@link
 * java.util.ServiceLoader}. This class loads only when a name is not built in.
 */
final class PluginFunctions extends Family {
  private static final Family ABSENT = new PluginFunctions();

  /** Stands in for the functions of Glint's own plug-ins, so that a call names the one it needs. */
  private PluginFunctions() {
    super("Plug-ins");
    needs("avro", "from_avro", "to_avro", "schema_of_avro");
  }

  /** The function of a name in lower case, or null. */
  static @Nullable Declaration find(String name) {
    Family provider = Plugins.find(Family.class, family -> declared(family, name) != null);
    return declared(provider == null ? ABSENT : provider, name);
  }

  private static @Nullable Declaration declared(Family family, String name) {
    for (Declaration declaration : family.declarations()) {
      if (declaration.names().contains(name)) {
        return declaration;
      }
    }
    return null;
  }

  private void needs(String plugin, String... names) {
    for (String name : names) {
      String missing = Plugins.missing(plugin, "The function `" + name + "`");
      internal(name, missing)
          .resolvedBy(
              0,
              Declaration.ANY,
              call -> {
                throw GeneralErrors.missingPlugin(missing);
              });
    }
  }
}
