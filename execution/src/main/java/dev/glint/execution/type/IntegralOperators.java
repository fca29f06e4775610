package dev.glint.execution.type;

import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.Zone;

/** TINYINT, SMALLINT, INT and BIGINT. */
final class IntegralOperators extends IntegerOperators {
  private final Kind kind;

  IntegralOperators(DataType type) {
    super(Layout.of(type));
    this.kind = Kind.of(type);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return value.toString();
  }

  @Override
  public String literal(Object value, Zone zone) {
    return value
        + switch (kind) {
          case BYTE -> "Y";
          case SHORT -> "S";
          case INT -> "";
          case LONG -> "L";
          default -> throw kind.unexpected();
        };
  }
}
