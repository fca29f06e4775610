package dev.glint.execution.type;

import dev.glint.execution.variant.VariantPrinter;
import dev.glint.types.Zone;
import java.util.Arrays;

/**
 * VARIANT, which SQL neither orders nor compares. The engine tells values apart by their bytes. The
 * text is JSON with instants in UTC, as in Spark.
 */
final class VariantOperators extends BytesOperators {
  @Override
  public int compareBoxed(Object left, Object right) {
    return Arrays.compareUnsigned((byte[]) left, (byte[]) right);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return VariantPrinter.json((byte[]) value, Zone.UTC);
  }
}
