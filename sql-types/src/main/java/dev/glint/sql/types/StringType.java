package dev.glint.sql.types;

import dev.glint.types.collation.Collation;
import dev.glint.types.collation.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * Text, held as UTF-8 and compared by a collation. Types are equal if their collations are. {@link
 * DataTypes#StringType} states none, and compares byte by byte.
 */
public final class StringType extends DataType {
  private static final long serialVersionUID = 1;
  static final StringType INSTANCE = new StringType(null, null);

  // The engine reaches the constructor and the fields through StringTypeAccess.
  private final @Nullable Collation stated;
  private final @Nullable Derivation derivation;

  private StringType(@Nullable Collation stated, @Nullable Derivation derivation) {
    this.stated = stated;
    this.derivation = derivation;
  }

  /** The strings of a collation, such as {@code UTF8_LCASE} or {@code de_CI}. */
  public static StringType apply(String collation) {
    return (StringType) Ddl.parseType("STRING COLLATE `" + collation.replace("`", "``") + "`");
  }

  static StringType of(Collation collation, Derivation derivation) {
    return new StringType(collation, derivation);
  }

  /** The collation's name in its shortest spelling. */
  public String collationName() {
    return collation().name();
  }

  Collation collation() {
    return stated == null ? Collation.BINARY : stated;
  }

  /** Null if the type states no collation. */
  @Nullable Derivation derivation() {
    return derivation;
  }

  /** What follows the name of a type that has this collation. */
  String clause(String keyword) {
    return stated == null ? "" : " " + keyword + " " + stated.name();
  }

  @Override
  public String simpleString() {
    return stated == null ? "string" : "string" + clause("collate");
  }

  @Override
  public String sql() {
    return stated == null ? "STRING" : "STRING" + clause("COLLATE");
  }

  @Override
  public int defaultSize() {
    return 20;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof StringType that && collation().equals(that.collation()));
  }

  @Override
  public int hashCode() {
    return stated == null || stated.equals(Collation.BINARY) ? 1 : stated.hashCode();
  }

  @Override
  public String toString() {
    return stated == null ? "StringType" : "StringType(" + stated.name() + ")";
  }

  private Object readResolve() {
    return stated == null ? INSTANCE : this;
  }
}
