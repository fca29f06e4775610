package dev.glint.session.run;

import dev.glint.error.CatalogErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Small readings of a schema. */
public final class Schemas {
  private Schemas() {}

  public static List<DataType> types(StructType schema) {
    List<DataType> types = new ArrayList<>(schema.size());
    for (StructField field : schema) {
      types.add(field.dataType());
    }
    return types;
  }

  public static StructType of(List<StructField> fields) {
    return new StructType(fields.toArray(new StructField[0]));
  }

  /** The position of the first column of a name, or -1. */
  public static int indexOf(StructType schema, String name, boolean caseSensitive) {
    for (int i = 0; i < schema.size(); i++) {
      String candidate = schema.apply(i).name();
      if (caseSensitive ? candidate.equals(name) : candidate.equalsIgnoreCase(name)) {
        return i;
      }
    }
    return -1;
  }

  /** Refuses two columns of one name, which a table or a view could not tell apart. */
  public static void checkDistinctNames(StructType schema, boolean caseSensitive) {
    Set<String> seen = new HashSet<>();
    for (StructField field : schema) {
      if (!seen.add(caseSensitive ? field.name() : field.name().toLowerCase(Locale.ROOT))) {
        throw CatalogErrors.duplicateColumn(field.name());
      }
    }
  }
}
