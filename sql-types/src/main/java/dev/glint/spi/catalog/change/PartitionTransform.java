package dev.glint.spi.catalog.change;

import dev.glint.error.GeneralErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.spi.Evolving;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One field of a table's partitioning: a column, or a function of it.
 *
 * @param function {@link #IDENTITY}, years, months, days, hours, bucket or truncate
 * @param column the path of a column or of a struct's field
 * @param width the number of buckets, or the length to truncate to; otherwise 0
 */
@Evolving
public record PartitionTransform(String function, List<String> column, int width) {
  public static final String IDENTITY = "identity";

  /** The column itself. */
  public static PartitionTransform of(List<String> column) {
    return new PartitionTransform(IDENTITY, column, 0);
  }

  /** By any spelling of the function that Spark takes; {@code width} is null if none is stated. */
  public static PartitionTransform of(String function, List<String> column, @Nullable Long width) {
    String name = function.toLowerCase(Locale.ROOT);
    String usual =
        switch (name) {
          case "year", "month", "day", "hour" -> name + "s";
          case "date" -> "days";
          case "date_hour" -> "hours";
          case IDENTITY, "years", "months", "days", "hours", "bucket", "truncate" -> name;
          default ->
              throw GeneralErrors.unsupported(
                  "partitioning by " + function + "; use a generated column");
        };
    boolean sized = usual.equals("bucket") || usual.equals("truncate");
    if (sized != (width != null) || (width != null && (width < 1 || width > Integer.MAX_VALUE))) {
      throw TableFormatErrors.invalidTransform(
          function, sized ? "a positive INT and a column" : "one column");
    }
    return new PartitionTransform(usual, column, width == null ? 0 : width.intValue());
  }

  public boolean isIdentity() {
    return function.equals(IDENTITY);
  }

  /** The names of those fields that are whole columns as they are. */
  public static List<String> plainColumns(List<PartitionTransform> fields) {
    return fields.stream()
        .filter(field -> field.isIdentity() && field.column.size() == 1)
        .map(field -> field.column.get(0))
        .toList();
  }

  /** All the fields, or none if {@link #plainColumns} says as much. */
  public static List<PartitionTransform> unlessPlain(List<PartitionTransform> fields) {
    return plainColumns(fields).size() == fields.size() ? List.of() : fields;
  }
}
