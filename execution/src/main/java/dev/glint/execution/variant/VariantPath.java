package dev.glint.execution.variant;

import dev.glint.types.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A path into a VARIANT, such as {@code $.a[0]['b c']}. It belongs to one thread. */
public final class VariantPath {
  private static final Pattern STEP =
      Pattern.compile("\\[([0-9]++)]|\\.([^.\\[]++)|\\['([^']*+)']|\\[\"([^\"]*+)\"]");

  private final String text;

  /** For each step, a key, or else null and an index. */
  private final @Nullable VariantKey[] keys;

  private final int[] indices;

  private VariantPath(String text, @Nullable VariantKey[] keys, int[] indices) {
    this.text = text;
    this.keys = keys;
    this.indices = indices;
  }

  /** The path that a text spells, or null. */
  public static @Nullable VariantPath parse(String text) {
    if (!text.startsWith("$")) {
      return null;
    }
    List<@Nullable VariantKey> keys = new ArrayList<>();
    int[] indices = new int[text.length() / 2];
    Matcher step = STEP.matcher(text);
    for (int at = 1; at < text.length(); at = step.end()) {
      if (!step.region(at, text.length()).lookingAt()) {
        return null;
      } else if (step.group(1) == null) {
        int group = step.group(2) != null ? 2 : step.group(3) != null ? 3 : 4;
        keys.add(new VariantKey(step.group(group)));
        continue;
      }
      long index = NumberText.parseLong(step.group(1));
      if (index != (int) index) {
        return null;
      }
      indices[keys.size()] = (int) index;
      keys.add(null);
    }
    return new VariantPath(text, keys.toArray(new VariantKey[0]), indices);
  }

  public int length() {
    return keys.length;
  }

  /** The key of a step into an object, or null for one into an array. */
  public @Nullable VariantKey key(int step) {
    return keys[step];
  }

  public int index(int step) {
    return indices[step];
  }

  /** What a step can be taken into. */
  public VariantTag container(int step) {
    return keys[step] == null ? VariantTag.ARRAY : VariantTag.OBJECT;
  }

  /** The position in its {@link #container} that a step leads to, or -1. */
  public int position(int step, Variant container) {
    VariantKey key = keys[step];
    return key != null
        ? container.find(key)
        : indices[step] < container.count() ? indices[step] : -1;
  }

  /** Moves a cursor along the path, and says whether there is a value at its end. */
  public boolean follow(Variant cursor) {
    for (int step = 0; step < keys.length; step++) {
      int position = cursor.tag() == container(step) ? position(step, cursor) : -1;
      if (position < 0) {
        return false;
      }
      cursor.enter(position);
    }
    return true;
  }

  @Override
  public String toString() {
    return text;
  }
}
