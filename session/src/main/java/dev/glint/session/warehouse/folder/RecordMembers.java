package dev.glint.session.warehouse.folder;

import dev.glint.core.fs.Locations;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Lists and checks the members of {@link CatalogRecords}. A damaged one is an {@link
 * IllegalArgumentException}.
 */
final class RecordMembers {
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private RecordMembers() {}

  /** Jackson leaves a member null if it is missing. Only the named ones may be. */
  static void checkMembers(Record stored, String... optional) {
    membersOf(stored)
        .forEach(
            (name, member) -> {
              if (!Arrays.asList(optional).contains(name)
                  && required(member, name) instanceof List<?> elements
                  && !name.equals("partition")) {
                elements.forEach(element -> required(element, name + "[]"));
              }
            });
  }

  static Map<String, @Nullable Object> membersOf(Record stored) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    try {
      for (RecordComponent member : COMPONENTS.get(stored.getClass())) {
        members.put(member.getName(), member.getAccessor().invoke(stored));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return members;
  }

  /** Dropping a table deletes its files, so none may lie outside its folder. */
  static String checkedPath(String path) {
    if (!Locations.staysInside(path)) {
      throw new IllegalArgumentException("the file " + path + " is outside its table");
    }
    return path;
  }

  static <T> T required(@Nullable T value, String member) {
    if (value == null) {
      throw new IllegalArgumentException("the member " + member + " is missing");
    }
    return value;
  }

  /** An id names a folder, so it may be nothing but a UUID. */
  static String checkedId(String id) {
    return UUID.fromString(id).toString();
  }

  static StructType struct(Map<String, Object> schema) {
    if (DataType.fromJson(CatalogJson.text(schema)) instanceof StructType struct) {
      return struct;
    }
    throw new IllegalArgumentException("the schema " + schema + " is not a struct");
  }
}
