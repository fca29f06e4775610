package dev.glint.formats.parquet.metadata;

import java.util.List;
import java.util.Map;

/**
 * A field of a file, with Parquet's many spellings of lists and maps reduced to one. It says at
 * which levels its parts begin.
 */
public sealed interface ParquetField {
  /** The least definition level at which the field is not NULL. */
  int defined();

  /**
   * A column of values.
   *
   * @param path the names from the root, joined with dots
   * @param index which chunk of a row group holds it
   * @param width the bytes of a decoded value, or 0 if they vary
   * @param repetition the greatest repetition level
   */
  record Leaf(
      String path,
      int index,
      PhysicalType type,
      int width,
      LogicalTypeAnnotation annotation,
      int defined,
      int repetition)
      implements ParquetField {}

  /**
   * Named fields.
   *
   * @param ids for each field id, the positions of the fields that have it
   * @param isVariant whether the file says that the fields are the parts of a VARIANT
   */
  record Struct(
      int defined,
      List<String> names,
      List<ParquetField> fields,
      Map<Integer, List<Integer>> ids,
      boolean isVariant)
      implements ParquetField {}

  /**
   * A list, or a map as a list of structs of a key and a value. It has an element from the
   * definition level after {@code defined}.
   *
   * @param repetition the level at which a further element begins
   */
  record Repeated(int defined, int repetition, ParquetField element, boolean isMap)
      implements ParquetField {}

  /** Adds the columns under this field, in the order of the file. */
  default void collectLeaves(List<Leaf> leaves) {
    if (this instanceof Leaf leaf) {
      leaves.add(leaf);
    } else if (this instanceof Repeated repeated) {
      repeated.element().collectLeaves(leaves);
    } else {
      for (ParquetField field : ((Struct) this).fields()) {
        field.collectLeaves(leaves);
      }
    }
  }
}
