package dev.glint.types;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A boxed map: its keys, in order, and the value of each. */
public record MapValue(List<@Nullable Object> keys, List<@Nullable Object> values)
    implements Serializable {
  public int size() {
    return keys.size();
  }
}
