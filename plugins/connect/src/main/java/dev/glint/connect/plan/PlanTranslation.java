package dev.glint.connect.plan;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.connect.session.ClientSession;
import dev.glint.connect.session.PlanCache;
import dev.glint.connect.session.PlanStep;
import dev.glint.connect.session.SqlInternals;
import dev.glint.error.ConnectErrors;
import dev.glint.error.SqlError;
import dev.glint.session.state.SessionState;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.PlanId;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.RelationCommon;
import org.jspecify.annotations.Nullable;

/**
 * Translates the plans of one request. Each relation is resolved as it is met, as the steps of a
 * Dataset are. One thread uses it.
 */
public final class PlanTranslation {
  /** What is learnt about a step while its message is translated. */
  private static final class Draft {
    final List<PlanStep> inputs = new ArrayList<>();
    boolean readsNames;
    boolean readsReferences;
    PlanStep.@Nullable Observed observed;
  }

  private final ClientSession session;
  private final UserCode userCode;
  private final PlanCache.Version version;
  private final Map<Long, PlanStep> steps = new HashMap<>();
  private final Set<PlanStep> met = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Long, org.apache.spark.connect.proto.Relation> references = new HashMap<>();
  private Draft draft = new Draft();
  private boolean mayReadOuterRow;

  public PlanTranslation(ClientSession session, UserCode userCode) {
    this.session = session;
    this.userCode = userCode;
    this.version = session.plans().version();
  }

  public ClientSession session() {
    return session;
  }

  public SessionState state() {
    return session.state();
  }

  public UserCode userCode() {
    return userCode;
  }

  /** Translate a relation's inputs before its expressions, whose columns may name them. */
  public Relation relation(org.apache.spark.connect.proto.Relation message) {
    return step(message).syntax();
  }

  public ResolvedQuery query(org.apache.spark.connect.proto.Relation message) {
    return resolve(relation(message));
  }

  public Dataset<Row> frame(org.apache.spark.connect.proto.Relation message) {
    return SqlInternals.frame(session.api(), new Relation.Resolved(query(message)));
  }

  public ResolvedQuery resolve(Relation syntax) {
    return syntax instanceof Relation.Resolved resolved
        ? (ResolvedQuery) resolved.relation()
        : state().analyze(syntax);
  }

  public Expr expression(Expression message) {
    return new ExpressionTranslator(this).translate(message);
  }

  public List<Expr> expressions(List<Expression> messages) {
    List<Expr> all = new ArrayList<>(messages.size());
    for (Expression message : messages) {
      all.add(expression(message));
    }
    return all;
  }

  public Expr.SortKey sortKey(Expression.SortOrder order) {
    boolean ascending =
        order.getDirection() != Expression.SortOrder.SortDirection.SORT_DIRECTION_DESCENDING;
    Expr value = expression(order.getChild());
    return new Expr.SortKey(
        value instanceof Expr.SortKey key ? key.value() : value,
        ascending,
        switch (order.getNullOrdering()) {
          case SORT_NULLS_FIRST -> true;
          case SORT_NULLS_LAST -> false;
          default -> ascending;
        });
  }

  public DataType type(org.apache.spark.connect.proto.DataType message) {
    return TypeMessages.read(message, state().parser());
  }

  /** The relation that a subquery names. It may read the row of the query around it. */
  public Relation reference(long planId) {
    org.apache.spark.connect.proto.Relation message = references.get(planId);
    if (message == null) {
      throw ConnectErrors.invalidRequest(
          "A subquery names the plan " + planId + ", which was not sent.");
    }
    draft.readsReferences = true;
    return correlated(message);
  }

  /** Notes that the relation being translated depends on the catalog's tables or views. */
  public void readsNames() {
    draft.readsNames = true;
  }

  /** The steps met so far that collect metrics. */
  public List<PlanStep> observedSteps() {
    return met.stream().filter(step -> step.observed() != null).toList();
  }

  public PlanStep step(org.apache.spark.connect.proto.Relation message) {
    PlanStep step = null;
    if (message.getCommon().hasPlanId()) {
      step = steps.get(message.getCommon().getPlanId());
      step = step != null ? step : session.plans().find(message, version);
    }
    step = step != null ? step : translate(message);
    meet(step);
    draft.inputs.add(step);
    draft.readsNames |= step.readsNames();
    return step;
  }

  /** A relation that may read the row of the query around it. */
  Relation correlated(org.apache.spark.connect.proto.Relation message) {
    boolean before = mayReadOuterRow;
    mayReadOuterRow = true;
    try {
      return relation(message);
    } finally {
      mayReadOuterRow = before;
    }
  }

  void addReferences(List<org.apache.spark.connect.proto.Relation> messages) {
    messages.forEach(message -> references.put(message.getCommon().getPlanId(), message));
  }

  void observe(PlanStep.Observed observed) {
    draft.observed = observed;
  }

  /** The analyzer's id for a relation that the client has numbered. */
  PlanId planId(long clientId) {
    if (clientId < 0) {
      throw ConnectErrors.invalidRequest("A plan id cannot be negative.");
    }
    PlanStep step = steps.get(clientId);
    ResolvedQuery query = step == null ? null : step.query();
    return query == null ? new PlanId(clientId) : query.id();
  }

  private PlanStep translate(org.apache.spark.connect.proto.Relation message) {
    Draft outer = draft;
    Draft own = new Draft();
    draft = own;
    try {
      Relation syntax =
          resolved(new RelationTranslator(this).translate(message), message.getCommon());
      PlanStep step =
          new PlanStep(message, syntax, List.copyOf(own.inputs), own.readsNames, own.observed);
      // A message whose subqueries were sent beside it does not say all about itself.
      if (own.readsReferences && !message.hasWithRelations()) {
        outer.readsReferences = true;
      } else {
        session.plans().add(step, version);
      }
      return step;
    } finally {
      draft = outer;
    }
  }

  private Relation resolved(Relation syntax, RelationCommon common) {
    try {
      return new Relation.Resolved(resolve(syntax));
    } catch (SqlError e) {
      if (!mayReadOuterRow || e.phase() != SqlError.Phase.ANALYSIS) {
        throw e;
      }
      // It is resolved with the query around it, which reports the error if it remains.
      return common.hasPlanId()
          ? new Relation.Identified(planId(common.getPlanId()), syntax)
          : syntax;
    }
  }

  private void meet(PlanStep step) {
    if (met.add(step)) {
      if (step.planId() != null) {
        steps.putIfAbsent(step.planId(), step);
      }
      step.inputs().forEach(this::meet);
    }
  }
}
