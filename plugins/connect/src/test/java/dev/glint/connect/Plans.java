package dev.glint.connect;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.Filter;
import org.apache.spark.connect.proto.Project;
import org.apache.spark.connect.proto.Range;
import org.apache.spark.connect.proto.Relation;
import org.apache.spark.connect.proto.RelationCommon;
import org.apache.spark.connect.proto.SQL;

/** Messages as a client builds them. */
final class Plans {
  private static final AtomicLong IDS = new AtomicLong();

  private Plans() {}

  static Relation numbered(Relation.Builder relation) {
    return relation.setCommon(RelationCommon.newBuilder().setPlanId(IDS.incrementAndGet())).build();
  }

  static Relation sql(String text) {
    return numbered(Relation.newBuilder().setSql(SQL.newBuilder().setQuery(text)));
  }

  static Relation range(long end) {
    return numbered(Relation.newBuilder().setRange(Range.newBuilder().setEnd(end).setStep(1)));
  }

  static Relation filter(Relation input, Expression condition) {
    return numbered(
        Relation.newBuilder()
            .setFilter(Filter.newBuilder().setInput(input).setCondition(condition)));
  }

  static Relation select(Relation input, Expression... items) {
    return numbered(
        Relation.newBuilder()
            .setProject(Project.newBuilder().setInput(input).addAllExpressions(List.of(items))));
  }

  static Expression column(Relation owner, String name) {
    return Expression.newBuilder()
        .setUnresolvedAttribute(
            Expression.UnresolvedAttribute.newBuilder()
                .setUnparsedIdentifier(name)
                .setPlanId(owner.getCommon().getPlanId()))
        .build();
  }

  static Expression literal(int value) {
    return Expression.newBuilder()
        .setLiteral(Expression.Literal.newBuilder().setInteger(value))
        .build();
  }

  static Expression call(String name, Expression... arguments) {
    return Expression.newBuilder()
        .setUnresolvedFunction(
            Expression.UnresolvedFunction.newBuilder()
                .setFunctionName(name)
                .addAllArguments(List.of(arguments)))
        .build();
  }
}
