package dev.glint.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rebuilds one expression around changed children: the only place that lists each node's. */
final class Traversal {
  private final UnaryOperator<Expr> change;

  private Traversal(UnaryOperator<Expr> change) {
    this.change = change;
  }

  static Expr mapChildren(Expr node, UnaryOperator<Expr> change) {
    return new Traversal(change).rebuild(node);
  }

  private Expr rebuild(Expr node) {
    if (node instanceof Expr.Call call) {
      return new Expr.Call(
          call.name(), all(call.arguments()), modifiers(call.modifiers()), call.origin());
    } else if (node instanceof Expr.Alias alias) {
      return new Expr.Alias(change.apply(alias.value()), alias.name());
    } else if (node instanceof Expr.Cast cast) {
      return new Expr.Cast(
          change.apply(cast.value()), cast.type(), cast.nullOnError(), cast.origin());

    } else if (node instanceof Expr.Case choice) {
      return choice(choice);
    } else if (node instanceof Expr.Over over) {
      return new Expr.Over(change.apply(over.function()), window(over.window()), over.origin());
    } else if (node instanceof Expr.SortKey key) {
      return key(key);
    } else if (node instanceof Expr.InSubquery in) {
      return new Expr.InSubquery(all(in.values()), in.query(), in.origin());
    } else if (node instanceof Expr.UserCall call) {
      return new Expr.UserCall(call.function(), all(call.arguments()), call.distinct());
    } else if (node instanceof Expr.NamedArgument named) {
      return new Expr.NamedArgument(named.name(), change.apply(named.value()), named.origin());
    } else if (node instanceof Expr.Lambda lambda) {
      return new Expr.Lambda(lambda.parameters(), change.apply(lambda.body()), lambda.origin());
    } else if (node instanceof Expr.MultiAlias alias) {
      return new Expr.MultiAlias(change.apply(alias.value()), alias.names(), alias.origin());
    }
    return rebuildNested(node);
  }

  private Expr rebuildNested(Expr node) {
    if (node instanceof Expr.Tuple tuple) {
      return new Expr.Tuple(all(tuple.fields()), tuple.origin());
    } else if (node instanceof Expr.Subscript item) {
      return new Expr.Subscript(
          change.apply(item.base()), change.apply(item.index()), item.origin());
    } else if (node instanceof Expr.Field field) {
      return new Expr.Field(change.apply(field.base()), field.name(), field.origin());
    } else if (node instanceof Expr.WithField with) {
      return new Expr.WithField(
          change.apply(with.struct()), with.path(), change.apply(with.value()));
    } else if (node instanceof Expr.DropField drop) {
      return new Expr.DropField(change.apply(drop.struct()), drop.path());
    }
    return node;
  }

  private Expr choice(Expr.Case choice) {
    List<Expr.Case.When> branches = new ArrayList<>();
    for (Expr.Case.When when : choice.branches()) {
      branches.add(new Expr.Case.When(change.apply(when.condition()), change.apply(when.result())));
    }
    return new Expr.Case(branches, optional(choice.otherwise()), choice.origin());
  }

  private CallModifiers modifiers(CallModifiers old) {
    if (old.filter() == null && old.withinGroup().isEmpty()) {
      return old;
    }
    return new CallModifiers(
        old.qualifier(),
        old.distinct(),
        optional(old.filter()),
        old.nulls(),
        keys(old.withinGroup()));
  }

  private WindowDefinition window(WindowDefinition old) {
    WindowDefinition.Frame frame = old.frame();
    return new WindowDefinition(
        all(old.partitionBy()),
        keys(old.orderBy()),
        frame == null
            ? null
            : new WindowDefinition.Frame(frame.rows(), bound(frame.start()), bound(frame.end())));
  }

  private WindowDefinition.Bound bound(WindowDefinition.Bound old) {
    return new WindowDefinition.Bound(old.side(), optional(old.offset()));
  }

  private Expr.SortKey key(Expr.SortKey old) {
    return new Expr.SortKey(change.apply(old.value()), old.ascending(), old.nullsFirst());
  }

  private List<Expr.SortKey> keys(List<Expr.SortKey> old) {
    List<Expr.SortKey> keys = new ArrayList<>(old.size());
    for (Expr.SortKey key : old) {
      keys.add(key(key));
    }
    return keys;
  }

  private List<Expr> all(List<Expr> old) {
    List<Expr> changed = new ArrayList<>(old.size());
    for (Expr child : old) {
      changed.add(change.apply(child));
    }
    return changed;
  }

  private @Nullable Expr optional(@Nullable Expr old) {
    return old == null ? null : change.apply(old);
  }
}
