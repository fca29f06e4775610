package dev.glint.parser;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import dev.glint.types.spi.TypeParser;

/** Serves {@code DataType.fromDDL} and its kin, whose module lies below this one. */
public final class DdlTypeParser implements TypeParser {
  private final SqlParser parser = new SqlParser(Semantics.DEFAULT);

  @Override
  public DataType parseType(String text) {
    return parser.dataType(text);
  }

  @Override
  public StructType parseSchema(String text) {
    return parser.tableSchema(text);
  }
}
