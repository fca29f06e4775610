package dev.glint.types.spi;

/**
 * Makes the public exceptions, whose module lies above this one; found through {@link
 * java.util.ServiceLoader}.
 */
public interface PublicErrors {
  /** The exception that a program should see in place of {@code failure}. */
  RuntimeException translate(RuntimeException failure);
}
