package dev.glint.sql;

import dev.glint.execution.variant.VariantPrinter;
import dev.glint.execution.variant.Variants;
import dev.glint.types.Zone;
import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A value of the type VARIANT, as a {@link Row} holds it: two arrays in Parquet's encoding. */
public final class VariantVal implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] value;
  private final byte[] metadata;

  /** The arrays are neither copied nor checked. */
  public VariantVal(byte[] value, byte[] metadata) {
    this.value = value;
    this.metadata = metadata;
  }

  public byte[] getValue() {
    return value;
  }

  /** The dictionary of the value's keys. */
  public byte[] getMetadata() {
    return metadata;
  }

  /** The value as JSON, with its instants in a zone. */
  public String toJson(ZoneId zone) {
    return PublicExceptions.call(() -> VariantPrinter.json(boxed(), Zone.of(zone)));
  }

  byte[] boxed() {
    return Variants.join(metadata, value);
  }

  /** Whether the bytes are equal. One document can be encoded in several ways. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VariantVal that
        && Arrays.equals(value, that.value)
        && Arrays.equals(metadata, that.metadata);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(value) + Arrays.hashCode(metadata);
  }

  /** The value as JSON, with its instants in UTC. */
  @Override
  public String toString() {
    return toJson(ZoneOffset.UTC);
  }
}
