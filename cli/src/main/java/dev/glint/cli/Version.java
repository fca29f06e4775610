package dev.glint.cli;

import static java.util.Objects.requireNonNullElse;

/** The version that the jar's manifest names. */
final class Version {
  private Version() {}

  static String current() {
    return requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }
}
