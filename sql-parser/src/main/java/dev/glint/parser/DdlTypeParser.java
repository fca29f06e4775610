package dev.glint.parser;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import dev.glint.types.spi.TypeParser;
import java.util.Map;

/** Serves {@code DataType.fromDDL} and its kin, whose module lies below this one. */
public final class DdlTypeParser implements TypeParser {
  private final SqlParser parser;

  public DdlTypeParser() {
    this(Semantics.DEFAULT);
  }

  private DdlTypeParser(Semantics semantics) {
    this.parser = new SqlParser(semantics);
  }

  @Override
  public TypeParser preferringWallClock() {
    return new DdlTypeParser(
        new Semantics(
            true,
            Semantics.DEFAULT.zone(),
            false,
            Map.of(Semantics.TIMESTAMP_TYPE, "TIMESTAMP_NTZ")));
  }

  @Override
  public DataType parseType(String text) {
    return parser.dataType(text);
  }

  @Override
  public StructType parseSchema(String text) {
    return parser.tableSchema(text);
  }
}
