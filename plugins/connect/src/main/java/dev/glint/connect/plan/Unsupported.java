package dev.glint.connect.plan;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import java.util.Locale;

/** Refusals of the parts of the protocol that are not built. */
public final class Unsupported {
  private Unsupported() {}

  /** Names a case of a message as the protocol does; {@code what} is the message, in words. */
  public static SqlError kind(String what, Enum<?> kind) {
    return GeneralErrors.unsupported(
        kind.name().endsWith("_NOT_SET") || kind.name().equals("UNRECOGNIZED")
            ? "an empty or unknown " + what + " of Spark Connect"
            : "the " + what + " `" + kind.name().toLowerCase(Locale.ROOT) + "` of Spark Connect");
  }
}
