package dev.glint.formats.arrow;

import static java.util.Objects.requireNonNull;

import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.vector.ListVector;
import dev.glint.formats.file.DataFile;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The schema and the batches of a file or stream.
 *
 * @param declared the schema as Glint noted it, in JSON, or null
 */
record ArrowFile(
    ArrowInput input, List<ArrowField> fields, @Nullable String declared, List<Run> runs)
    implements Serializable {
  /** The key of the schema in Spark's JSON, which has the details of types that Arrow lacks. */
  static final String SCHEMA_KEY = "glint.schema.v1";

  /** Values that start a dictionary, or that are added to it. */
  record DictionaryBlock(long dictionary, ArrowBlock values) implements Serializable {}

  /** Consecutive batches, and the dictionaries as they are for all of them. */
  record Run(List<DictionaryBlock> dictionaries, List<ArrowBlock> batches)
      implements Serializable {}

  static ArrowFile read(DataFile file) {
    return index(new ArrowInput.OfFile(file));
  }

  static ArrowFile index(ArrowInput input) {
    try (ArrowInput.Open open = input.open()) {
      return new MessageReader(input, open).index();
    }
  }

  StructType schema() {
    for (ArrowField field : fields) {
      if (field.stored().type() == null) {
        throw unsupported(field);
      }
    }
    StructType own = requireNonNull(ArrowField.structOf(fields));
    try {
      return declared != null
              && DataType.fromJson(declared) instanceof StructType noted
              && fits(own, noted)
          ? noted
          : own;
    } catch (SqlError | IllegalArgumentException notUnderstood) {
      return own;
    }
  }

  SqlError unsupported(ArrowField field) {
    return FileErrors.unreadable(
        input.name(),
        "the column `" + field.name() + "`",
        "Glint does not read unions, run-end encoding, list views, or decimals of over 38 digits;"
            + " give a schema without it");
  }

  /** Whether values of one type are values of another, with the same field names. */
  static boolean fits(DataType stored, DataType wanted) {
    if (stored instanceof StructType left && wanted instanceof StructType right) {
      boolean same = left.size() == right.size();
      for (int i = 0; same && i < left.size(); i++) {
        same =
            left.apply(i).name().equalsIgnoreCase(right.apply(i).name())
                && fits(left.apply(i).dataType(), right.apply(i).dataType());
      }
      return same;
    }
    Kind kind = Kind.of(stored);
    if (kind != Kind.of(wanted)) {
      return (kind == Kind.TIME && wanted instanceof DayTimeIntervalType)
          || (kind == Kind.VARIANT && ArrowField.hasVariantParts(wanted))
          || (wanted instanceof VariantType && ArrowField.hasVariantParts(stored));
    }
    return kind.isNested()
        ? fits(ListVector.elementType(stored), ListVector.elementType(wanted))
        : kind != Kind.DECIMAL || stored.equals(wanted);
  }
}
