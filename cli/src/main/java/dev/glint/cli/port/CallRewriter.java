package dev.glint.cli.port;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds the edits that fit a renamed file's calls to Glint's and the JDK's classes. */
final class CallRewriter extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private static final Pattern OPERAND = Pattern.compile("\\$(\\d)");
  private static final Pattern LINE_BREAK = Pattern.compile("\\r?\\n[ \\t]*");
  private static final String CONVERTER =
      "(scala\\.[\\w.]+\\.)?(JavaConverters|JavaConversions|CollectionConverters)\\.\\w+";
  private static final String IMPORTED_CONVERTER = "(as|\\w+As)(Scala|Java)\\w*";

  /** A last argument that Glint's methods do without: a class tag or a serializer. */
  private static final String NEEDLESS_ARGUMENT =
      "(?s)(scala\\.reflect\\.)?ClassTag\\.(<.*>)?\\w+\\(.*\\)|\\w+\\.[kv]?[cC]lassTag\\(\\)"
          + "|new (Kryo|Java)Serializer\\(.*\\)";

  private final Compilation.Unit unit;
  private final boolean firstRound;
  private final Set<String> scalaMaps;
  private final List<PortedFile.Edit> edits = new ArrayList<>();

  private CallRewriter(Compilation.Unit unit, boolean firstRound) {
    this.unit = unit;
    this.firstRound = firstRound;
    this.scalaMaps = scalaMaps(unit.file.original());
  }

  static List<PortedFile.Edit> edits(Compilation.Unit unit, boolean firstRound) {
    CallRewriter rewriter = new CallRewriter(unit, firstRound);
    rewriter.scan(unit.tree, null);
    return rewriter.edits;
  }

  /** The variables that were declared as Scala's maps, whose {@code get} gives an option. */
  private static Set<String> scalaMaps(String source) {
    boolean imported =
        Pattern.compile("import\\s+scala\\.[\\w.]+\\.Map\\s*;").matcher(source).find();
    String type = "scala\\.collection\\.[\\w.]*Map" + (imported ? "|(?<![\\w.])Map" : "");
    return Pattern.compile("(?:" + type + ")\\s*<[^;=()]*?>\\s+(\\w+)")
        .matcher(source)
        .results()
        .map(declaration -> declaration.group(1))
        .collect(Collectors.toSet());
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
    if (unit.end(call) >= 0) {
      String template = templateFor(call);
      if (template != null) {
        String witness =
            call.getTypeArguments().stream()
                .map(
                    type ->
                        unit.file
                            .text()
                            .substring(unit.start(type), unit.end(type))
                            .replaceAll("\\s+", " "))
                .collect(Collectors.joining(", "));
        replace(
            call,
            witness.isEmpty() ? template : template.replace("$0.", "$0.<" + witness + ">"),
            receiverOf(call),
            call.getArguments());
      }
    }
    return super.visitMethodInvocation(call, null);
  }

  private @Nullable String templateFor(MethodInvocationTree call) {
    ExpressionTree receiver = receiverOf(call);
    ExpressionTree select = call.getMethodSelect();
    List<? extends ExpressionTree> arguments = call.getArguments();
    String name = nameOf(call);
    boolean broken =
        unit.hasError(receiver == null ? unit.start(select) : unit.end(receiver), unit.end(select));
    if (arguments.size() == 1
        && (select.toString().matches(CONVERTER)
            || broken && receiver == null && name.matches(IMPORTED_CONVERTER))) {
      return isPrimary(arguments.get(0)) ? "$1" : "($1)";
    } else if (!arguments.isEmpty()
        && arguments.get(arguments.size() - 1).toString().matches(NEEDLESS_ARGUMENT)
        && (classOf(receiver == null ? select : receiver) + "").startsWith("dev.glint.")) {
      dropLastArgument(call);
      return null;
    }

    TypeMirror type = receiver == null ? null : classOf(receiver);
    if (receiver != null && firstRound && name.equals("get") && isScalaMap(receiver)) {
      return "java.util.Optional.ofNullable($0.get($1))";
    } else if (name.equals("hadoopConfiguration") && unit.isA(type, "dev.glint.rdd.GlintContext")) {
      return staysGlints(call) ? null : "dev.glint.hadoop.Configurations.of($0)";
    } else if (name.equals("isin")
        && arguments.size() == 1
        && elementOf(arguments.get(0)) != null) {
      return "$0.isInCollection($1)";
    } else if (!broken && !(name.equals("or") && call.toString().endsWith(".or(null)"))) {
      return null;
    }

    for (CallRule rule : CallRule.ALL) {
      if (name.matches(rule.methods())
          && arguments.size() == rule.arguments()
          && unit.isA(type, rule.receiver())) {
        return rule.template();
      }
    }
    if (receiver instanceof MethodInvocationTree inner
        && name.matches("toSeq|toList")
        && nameOf(inner).equals("iterator")
        && receiverOf(inner) != null) {
      replace(call, "new java.util.ArrayList<>($0)", receiverOf(inner), List.of());
    } else if (receiver == null
        ? isGlints(select)
        : String.valueOf(type).startsWith("dev.glint.")) {
      passListAsArray(arguments);
    }
    return null;
  }

  /** Spark takes a {@code Seq} wherever it takes varargs. */
  private void passListAsArray(List<? extends ExpressionTree> arguments) {
    for (ExpressionTree argument : arguments) {
      String element = elementOf(argument);
      if (element != null
          && element.matches(
              "java\\.lang\\.String|dev\\.glint\\.sql\\.(Column|types\\.StructField)")) {
        String list = isPrimary(argument) ? "$0" : "($0)";
        replace(
            argument,
            list + ".toArray(new " + element.replace("java.lang.", "") + "[0])",
            argument,
            List.of());
      }
    }
  }

  /** Whether an unqualified method is among Glint's functions. */
  private boolean isGlints(ExpressionTree method) {
    return unit.errors.stream()
        .anyMatch(
            error ->
                error.getPosition() == unit.start(method)
                    && error.getMessage(null).contains("dev.glint.sql.functions"));
  }

  private @Nullable String elementOf(ExpressionTree list) {
    return classOf(list) instanceof DeclaredType type
            && unit.isA(type, "java.util.List")
            && type.getTypeArguments().size() == 1
        ? type.getTypeArguments().get(0).toString()
        : null;
  }

  private boolean isScalaMap(ExpressionTree map) {
    if (map instanceof MethodInvocationTree call && nameOf(call).equals("getMap")) {
      ExpressionTree row = receiverOf(call);
      return row != null && unit.isA(classOf(row), "dev.glint.sql.Row");
    }
    return map instanceof IdentifierTree name && scalaMaps.contains(name.toString());
  }

  /** Getting and setting a property needs no plug-in. */
  private boolean staysGlints(MethodInvocationTree call) {
    return getCurrentPath().getParentPath().getLeaf() instanceof MemberSelectTree member
        && !unit.hasError(unit.end(call), unit.end(member));
  }

  private void dropLastArgument(MethodInvocationTree call) {
    List<? extends ExpressionTree> arguments = call.getArguments();
    int last = arguments.size() - 1;
    int start = last == 0 ? unit.start(arguments.get(0)) : unit.end(arguments.get(last - 1));
    fill(start, unit.end(arguments.get(last)), "");
  }

  @Override
  public @Nullable Void visitNewClass(NewClassTree creation, @Nullable Void unused) {
    List<? extends ExpressionTree> arguments = creation.getArguments();
    if (creation.getClassBody() == null && !arguments.isEmpty()) {
      TypeMirror type = classOf(creation.getIdentifier());
      String name = creation.getIdentifier().toString();
      if (name.matches("(dev\\.glint\\.rdd\\.)?GlintContext")
          && unit.isA(classOf(arguments.get(0)), "dev.glint.rdd.GlintContext")) {
        replace(creation, "$1", null, arguments);
      } else if (name.matches("(?s)(java\\.util\\.)?Optional(<.*>)?")) {
        replace(creation, name.replaceFirst("(?s)<.*", "") + ".of($1)", null, arguments);
      } else if (String.valueOf(type).equals("dev.glint.sql.Row")) {
        String factory = arguments.size() == 1 ? "create($1)" : "withSchema($1, $2)";
        replace(creation, "dev.glint.sql.RowFactory." + factory, null, arguments);
      }
    }
    return super.visitNewClass(creation, null);
  }

  /** Encoders need no instance of an enclosing class to be registered. */
  @Override
  public @Nullable Void visitExpressionStatement(
      ExpressionStatementTree statement, @Nullable Void unused) {
    if (statement.getExpression() instanceof MethodInvocationTree call
        && call.getMethodSelect().toString().endsWith("OuterScopes.addOuterScope")) {
      boolean inBlock = getCurrentPath().getParentPath().getLeaf() instanceof BlockTree;
      fill(unit.start(statement), unit.end(statement), inBlock ? "" : "{}");
      return null;
    }
    return super.visitExpressionStatement(statement, null);
  }

  /** Spark's {@code Observation} waits for its values and Glint's does not, so a handler goes. */
  @Override
  public @Nullable Void visitTry(TryTree attempt, @Nullable Void unused) {
    Tree block = attempt.getBlock();
    for (CatchTree handler : attempt.getCatches()) {
      if (handler.getParameter().getType().toString().equals("InterruptedException")
          && unit.hasError(unit.start(handler), unit.start(handler) + 1)
          && block.toString().contains(".getAsJava()")
          && !unit.hasError(unit.start(block), unit.end(block))) {
        fill(unit.start(handler), unit.end(handler), "");
        if (attempt.getCatches().size() == 1
            && attempt.getFinallyBlock() == null
            && attempt.getResources().isEmpty()) {
          fill(unit.start(attempt), unit.start(block), "");
        }
      }
    }
    return super.visitTry(attempt, null);
  }

  /** Edits only the text around the operands, so that edits within them stay possible. */
  private void replace(
      Tree node, String template, @Nullable Tree receiver, List<? extends Tree> arguments) {
    int from = unit.start(node);
    int written = 0;
    for (Matcher operand = OPERAND.matcher(template); operand.find(); ) {
      int index = Integer.parseInt(operand.group(1));
      Tree kept = index == 0 ? Objects.requireNonNull(receiver) : arguments.get(index - 1);
      fill(from, unit.start(kept), template.substring(written, operand.start()));
      from = unit.end(kept);
      written = operand.end();
    }
    fill(from, unit.end(node), template.substring(written));
  }

  /** Replaces a stretch, and keeps its line breaks. */
  private void fill(int start, int end, String text) {
    String old = unit.file.text().substring(start, end);
    String breaks =
        LINE_BREAK.matcher(old).results().map(found -> found.group()).collect(Collectors.joining());
    String filled = text.startsWith(".") ? breaks + text : text + breaks;
    if (!filled.equals(old)) {
      edits.add(new PortedFile.Edit(start, end, filled));
    }
  }

  private @Nullable TypeMirror classOf(Tree node) {
    return unit.classOf(getCurrentPath(), node);
  }

  private static @Nullable ExpressionTree receiverOf(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree member
        ? member.getExpression()
        : null;
  }

  private static String nameOf(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree member
        ? member.getIdentifier().toString()
        : call.getMethodSelect().toString();
  }

  private static boolean isPrimary(ExpressionTree expression) {
    return switch (expression.getKind()) {
      case IDENTIFIER, MEMBER_SELECT, METHOD_INVOCATION, NEW_CLASS, PARENTHESIZED, ARRAY_ACCESS ->
          true;
      default -> false;
    };
  }
}
