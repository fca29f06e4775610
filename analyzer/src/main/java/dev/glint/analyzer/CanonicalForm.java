package dev.glint.analyzer;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.execution.expression.Or;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One form for expressions that differ only in the order of operands, such as a + b and b + a. */
final class CanonicalForm {
  private static final Set<String> COMMUTATIVE = Set.of("+", "*", "&", "|", "^");
  private static final Comparator<Expression> ORDER = Comparator.comparingInt(Expression::hashCode);

  private CanonicalForm() {}

  /** Only for comparing: the result is not fit to evaluate. */
  static Expression of(Expression expression) {
    return expression.transformUp(CanonicalForm::reorder);
  }

  private static Expression reorder(Expression node) {
    if (node instanceof Compare compare && ORDER.compare(compare.left(), compare.right()) > 0) {
      return new Compare(compare.operator().mirrored(), compare.right(), compare.left());
    }
    if (node instanceof Call call && COMMUTATIVE.contains(call.function().name())) {
      Stream<Expression> operands =
          call.arguments().stream()
              .flatMap(
                  operand ->
                      operand instanceof Call inner && inner.function().equals(call.function())
                          ? inner.arguments().stream()
                          : Stream.of(operand));
      return call.withChildren(operands.sorted(ORDER).toList());
    }
    if (node instanceof And || node instanceof Or) {
      return node.withChildren(node.children().stream().sorted(ORDER).toList());
    }
    return node instanceof Lambda lambda ? anonymous(lambda) : node;
  }

  /** Names the parameters by their positions, and by how many lambdas lie inside this one. */
  private static Expression anonymous(Lambda lambda) {
    List<Expression> inner = new ArrayList<>();
    lambda.body().forEach(inner::add);
    String level = String.valueOf(inner.stream().filter(node -> node instanceof Lambda).count());
    List<LambdaVariable> parameters = lambda.parameters();
    List<LambdaVariable> renamed =
        Lists.map(
            parameters,
            old -> new LambdaVariable(parameters.indexOf(old), level, old.type(), true));
    return new Lambda(
        renamed,
        lambda
            .body()
            .transformUp(
                node ->
                    node instanceof LambdaVariable old && parameters.contains(old)
                        ? renamed.get(parameters.indexOf(old))
                        : reorder(node)));
  }
}
