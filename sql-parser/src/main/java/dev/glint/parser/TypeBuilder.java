package dev.glint.parser;

import dev.glint.error.SqlError;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.QualifiedName;
import dev.glint.types.Collations;
import dev.glint.types.ddl.TypeNames;
import dev.glint.types.ddl.TypeNames.ZoneClause;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Builds data types. */
final class TypeBuilder {

  private final SourceText source;

  TypeBuilder(SourceText source) {
    this.source = source;
  }

  DataType type(SqlGrammar.TypeContext node) {
    source.descend(1, node);
    DataType type;
    if (node instanceof SqlGrammar.NamedTypeContext named) {
      try {
        type = named(named);
      } catch (SqlError error) {
        throw error.at(source.origin(node));
      }
    } else if (node instanceof SqlGrammar.ArrayTypeContext array) {
      type = new ArrayType(type(array.type()), true);
    } else if (node instanceof SqlGrammar.MapTypeContext map) {
      type = new MapType(type(map.type(0)), type(map.type(1)), true);
    } else if (node instanceof SqlGrammar.StructTypeContext struct) {
      type = struct(struct.field());
    } else {
      type = interval((SqlGrammar.IntervalTypeContext) node);
    }
    source.ascend(1);
    return type;
  }

  StructType struct(List<SqlGrammar.FieldContext> nodes) {
    StructField[] fields = new StructField[nodes.size()];
    for (int i = 0; i < fields.length; i++) {
      SqlGrammar.FieldContext node = nodes.get(i);
      StructField field =
          new StructField(source.name(node.identifier()), type(node.type()), node.NOT() == null);
      fields[i] = node.text() == null ? field : field.withComment(source.string(node.text()));
    }
    return new StructType(fields);
  }

  private DataType interval(SqlGrammar.IntervalTypeContext node) {
    int first = intervalField(node.UNIT(0));
    Integer last = node.TO() == null ? null : intervalField(node.UNIT(1));
    try {
      return TypeNames.interval(first, last, source.slice(node));
    } catch (SqlError error) {
      throw error.at(source.origin(node));
    }
  }

  private int intervalField(TerminalNode unit) {
    int field = TypeNames.INTERVAL_FIELDS.indexOf(unit.getText().toUpperCase(Locale.ROOT));
    if (field < 0) {
      throw source.syntaxError(
          unit.getSymbol(), "expected one of " + String.join(", ", TypeNames.INTERVAL_FIELDS));
    }
    return field;
  }

  private DataType named(SqlGrammar.NamedTypeContext node) {
    List<Integer> sizes = new ArrayList<>();
    for (TerminalNode size : node.NUMBER()) {
      sizes.add(source.smallInteger(size.getSymbol()));
    }
    ZoneClause zone =
        node.ZONE() == null
            ? ZoneClause.NONE
            : node.WITHOUT() != null ? ZoneClause.WITHOUT : ZoneClause.WITH_LOCAL;
    DataType type =
        TypeNames.named(
            source.name(node.start),
            sizes,
            zone,
            source.slice(node),
            source.semantics().prefersWallClock());
    return node.COLLATE() == null
        ? type
        : TypeNames.collated(
            type, source.qualifiedName(node.qualifiedName()).parts(), source.slice(node));
  }

  /** The shortest spelling of a collation's name. */
  static String collation(QualifiedName name) {
    try {
      return Collations.named(Collations.unqualified(name.parts())).name();
    } catch (SqlError error) {
      throw error.at(name.origin());
    }
  }
}
