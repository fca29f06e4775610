package dev.glint.session.warehouse;

import java.util.List;

/**
 * Removed fragments that versions from {@code born}, inclusive, to {@code died}, exclusive, may
 * still read.
 */
public record ObsoleteFragments(String tableId, List<Fragment> fragments, long born, long died) {
  static ObsoleteFragments of(String tableId, List<Fragment> fragments, long died) {
    return new ObsoleteFragments(
        tableId,
        fragments.stream().map(fragment -> fragment.withInline(null)).toList(),
        fragments.stream().mapToLong(Fragment::first).min().orElse(died),
        died);
  }
}
