package dev.glint.session.warehouse;

import java.util.List;

/** Fragments that the versions from {@code born} up to, but without, {@code died} may read. */
public record Garbage(String tableId, List<Fragment> fragments, long born, long died) {
  static Garbage of(String tableId, List<Fragment> fragments, long died) {
    return new Garbage(
        tableId, fragments, fragments.stream().mapToLong(Fragment::first).min().orElse(died), died);
  }
}
