package dev.glint.session.warehouse;

import java.util.List;

/** Fragments that the versions from {@code born} up to, but without, {@code died} may read. */
public record ObsoleteFragments(String tableId, List<Fragment> fragments, long born, long died) {
  static ObsoleteFragments of(String tableId, List<Fragment> fragments, long died) {
    return new ObsoleteFragments(
        tableId, fragments, fragments.stream().mapToLong(Fragment::first).min().orElse(died), died);
  }
}
