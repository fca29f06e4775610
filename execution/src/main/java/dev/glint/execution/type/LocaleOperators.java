package dev.glint.execution.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.types.Collations;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.LocaleRules;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Strings in the order of a locale. */
final class LocaleOperators extends CollatedOperators {
  private final Collation collation;

  /** Loaded at the first comparison, since printing a value needs no plug-in. */
  private @Nullable LocaleRules rules;

  LocaleOperators(Collation collation) {
    super(collation);
    this.collation = collation;
  }

  private LocaleRules rules() {
    if (rules == null) {
      rules = Collations.rules(collation);
    }
    return rules;
  }

  @Override
  byte[] key(byte[] text) {
    return rules().sortKey(new String(text, UTF_8));
  }

  @Override
  public VectorOrder order() {
    return (a, i, b, j) -> {
      byte[] left = bytes((BytesVector) a, i);
      byte[] right = bytes((BytesVector) b, j);
      return Arrays.equals(left, right)
          ? 0
          : rules().compare(new String(left, UTF_8), new String(right, UTF_8));
    };
  }
}
