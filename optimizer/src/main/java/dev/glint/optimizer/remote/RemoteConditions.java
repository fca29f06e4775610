package dev.glint.optimizer.remote;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Domains;
import dev.glint.execution.scan.RemoteField;
import dev.glint.execution.scan.RemoteSql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Divides conditions between a database and Glint. One without an exact form stays, but the
 * database may still get a cover for it: a weaker condition on a bare column.
 */
final class RemoteConditions {
  /** More ranges are sent as the one range that spans them. */
  private static final int MAX_RANGES = 100;

  private final List<RemoteValue> values;
  private final List<RexNode> sent = new ArrayList<>();
  private final List<Expression> narrowing = new ArrayList<>();
  private final List<Expression> kept = new ArrayList<>();

  /**
   * @param translator over {@code values}
   * @param trusted which terms may be sent in their exact form
   */
  RemoteConditions(
      List<Expression> terms,
      List<RemoteValue> values,
      ExactTranslator translator,
      Predicate<Expression> trusted) {
    this.values = values;
    for (Expression term : terms) {
      boolean room = sent.size() < ExactTranslator.MAX_NODES;
      RexNode exact = room && trusted.test(term) ? translator.exact(term) : null;
      RexNode cover = room && (exact == null || !translator.isBare(term)) ? cover(term) : null;
      if (cover != null) {
        sent.add(cover);
      }
      if (exact != null) {
        sent.add(exact);
      } else {
        kept.add(term);
      }
      if (exact != null || cover != null) {
        narrowing.add(term);
      }
    }
  }

  /** The conditions for the database. */
  List<RexNode> sent() {
    return sent;
  }

  /** The terms of which the database gets some form. */
  List<Expression> narrowing() {
    return narrowing;
  }

  /** The terms that Glint must test. */
  List<Expression> kept() {
    return kept;
  }

  private @Nullable RexNode cover(Expression term) {
    Domain domain = Domains.of(term);
    if (domain == null || !values.get(domain.column()).stored()) {
      return null;
    }
    RemoteField field = values.get(domain.column()).field();
    RexNode column = SqlTerms.column(domain.column());
    List<RexNode> any = new ArrayList<>();
    if (domain.nullAllowed()) {
      if (!field.testsNulls()) {
        return null;
      }
      any.add(SqlTerms.condition(SqlStdOperatorTable.IS_NULL, column));
    }
    List<Domain.Range> ranges = domain.ranges();
    if (ranges.size() > MAX_RANGES) {
      ranges = List.of(new Domain.Range(ranges.get(0).low(), ranges.get(ranges.size() - 1).high()));
    }
    for (Domain.Range range : ranges) {
      RemoteSql within = field.within(range);
      if (within == null) {
        return domain.nullAllowed() || !field.testsNulls()
            ? null
            : SqlTerms.condition(SqlStdOperatorTable.IS_NOT_NULL, column);
      }
      any.add(SqlTerms.condition(within, column));
    }
    return SqlTerms.or(any);
  }
}
