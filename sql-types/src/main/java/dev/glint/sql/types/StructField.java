package dev.glint.sql.types;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A named, typed column of a table or field of a struct. */
public final class StructField implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String COMMENT = "comment";
  private final String name;
  private final DataType dataType;
  private final boolean nullable;
  private final Metadata metadata;

  public StructField(String name, DataType dataType, boolean nullable) {
    this(name, dataType, nullable, Metadata.empty());
  }

  public StructField(
      String name, DataType dataType, boolean nullable, @Nullable Metadata metadata) {
    this.name = requireNonNull(name, "A field needs a name");
    this.dataType = requireNonNull(dataType, "A field needs a type");
    this.nullable = nullable;
    this.metadata = metadata == null ? Metadata.empty() : metadata;
  }

  public static StructField apply(
      String name, DataType dataType, boolean nullable, Metadata metadata) {
    return new StructField(name, dataType, nullable, metadata);
  }

  public String name() {
    return name;
  }

  public DataType dataType() {
    return dataType;
  }

  /** Whether the field may be NULL. */
  public boolean nullable() {
    return nullable;
  }

  public Metadata metadata() {
    return metadata;
  }

  public StructField copy(String name, DataType dataType, boolean nullable, Metadata metadata) {
    return new StructField(name, dataType, nullable, metadata);
  }

  /** The comment in the metadata, if there is one. */
  public Optional<String> getComment() {
    return Optional.ofNullable(metadata.contains(COMMENT) ? metadata.getString(COMMENT) : null);
  }

  /** This field with a comment in its metadata. */
  public StructField withComment(String comment) {
    return copy(
        name,
        dataType,
        nullable,
        new MetadataBuilder().withMetadata(metadata).putString(COMMENT, comment).build());
  }

  /** This field without a comment. */
  public StructField clearComment() {
    return copy(name, dataType, nullable, metadata.withKeyRemoved(COMMENT));
  }

  /** The field as it is written inside {@code STRUCT<...>}. */
  public String sql() {
    return Ddl.quote(name) + ": " + definition();
  }

  /** The field as it is written in CREATE TABLE. */
  public String toDDL() {
    return Ddl.quote(name) + " " + definition();
  }

  private String definition() {
    return dataType.sql()
        + (nullable ? "" : " NOT NULL")
        + getComment()
            .map(text -> " COMMENT '" + text.replace("\\", "\\\\").replace("'", "\\'") + "'")
            .orElse("");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StructField that
        && name.equals(that.name)
        && dataType.equals(that.dataType)
        && nullable == that.nullable
        && metadata.equals(that.metadata);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, dataType, nullable);
  }

  @Override
  public String toString() {
    return "StructField(" + name + "," + dataType + "," + nullable + ")";
  }
}
