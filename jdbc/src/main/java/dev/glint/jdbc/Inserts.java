package dev.glint.jdbc;

import dev.glint.session.state.Named;
import dev.glint.session.state.SessionState;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the driver makes of {@code INSERT INTO ... VALUES}. */
final class Inserts {
  /** A statement that stands for some of a batch, with the rows that each of those adds. */
  record Write(Statement statement, int[] rowCounts) {}

  private Inserts() {}

  /**
   * The statement at {@code first}, joined with the INSERTs after it into one write. Rows join only
   * while each column has values of one kind, so that no value is converted to suit another.
   */
  static Write joinFrom(List<Statement> batch, int first) {
    if (!(batch.get(first) instanceof Statement.Insert head)
        || head.overwrite()
        || !(head.query() instanceof Relation.Values values)) {
      return new Write(batch.get(first), new int[1]);
    }
    List<List<Expr>> rows = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    Object[] kinds = new Object[values.rows().get(0).size()];
    for (Statement next : batch.subList(first, batch.size())) {
      if (!(next instanceof Statement.Insert insert
          && insert.query() instanceof Relation.Values more
          && hasSameTarget(head, insert)
          && more.rows().stream().allMatch(row -> agrees(row, kinds)))) {
        break;
      }
      rows.addAll(more.rows());
      counts.add(more.rows().size());
    }
    if (counts.size() < 2) {
      return new Write(head, new int[1]);
    }
    Relation all = new Relation.Values(rows, values.origin());
    return new Write(
        new Statement.Insert(
            head.table(), false, head.partition(), head.columns(), head.byName(), all),
        counts.stream().mapToInt(count -> count).toArray());
  }

  private static boolean hasSameTarget(Statement.Insert head, Statement.Insert other) {
    return !other.overwrite()
        && head.table().parts().equals(other.table().parts())
        && head.partition().equals(other.partition())
        && head.columns().equals(other.columns())
        && head.byName() == other.byName();
  }

  /** Whether a row's values are of the kinds seen so far, to which it adds its own. */
  private static boolean agrees(List<Expr> row, Object[] kinds) {
    if (row.size() != kinds.length) {
      return false;
    }
    for (int i = 0; i < kinds.length; i++) {
      if (!row.get(i).equals(Expr.Literal.NULL)) {
        Object kind = kindOf(row.get(i));
        if (kinds[i] != null && !kinds[i].equals(kind)) {
          return false;
        }
        kinds[i] = kind;
      }
    }
    return true;
  }

  /** Equal for two expressions only if they have the same kind of type, and read no table. */
  private static Object kindOf(Expr value) {
    if (value instanceof Expr.Literal literal) {
      return Kind.of(literal.type());
    } else if (value instanceof Expr.DateTimeLiteral literal) {
      return literal.keyword();
    } else if (value instanceof Expr.Name name) {
      return name.parts();
    } else if (value instanceof Expr.Cast cast) {
      return List.of(cast.type(), kindOf(cast.value()));
    } else if (value instanceof Expr.Call call) {
      Stream<Object> kinds = call.arguments().stream().map(Inserts::kindOf);
      return List.of(
          call.name(), (call.name().equals("array") ? kinds.distinct() : kinds).toList());
    }
    return new Object();
  }

  /** The type of the column that each {@code ?} is inserted into, or VOID. */
  static List<DataType> parameterTypes(
      @Nullable Statement statement, int count, SessionState session) {
    List<DataType> types = new ArrayList<>(Collections.nCopies(count, DataTypes.NullType));
    if (statement instanceof Statement.Insert insert
        && insert.query() instanceof Relation.Values values) {
      List<StructField> targets = targets(insert, session);
      for (List<Expr> row : values.rows()) {
        for (int i = 0; i < row.size() && row.size() == targets.size(); i++) {
          if (row.get(i) instanceof Expr.PositionalParameter parameter) {
            types.set(parameter.index(), targets.get(i).dataType());
          }
        }
      }
    }
    return types;
  }

  private static List<StructField> targets(Statement.Insert insert, SessionState session) {
    Named table = session.find(insert.table());
    List<StructField> all = table == null ? List.of() : List.of(table.schema().fields());
    if (insert.columns().isEmpty()) {
      return insert.partition().isEmpty() ? all : List.of();
    }
    return insert.columns().stream()
        .flatMap(name -> all.stream().filter(field -> field.name().equalsIgnoreCase(name)).limit(1))
        .toList();
  }
}
