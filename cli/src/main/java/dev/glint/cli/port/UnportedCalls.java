package dev.glint.cli.port;

import com.sun.source.tree.ImportTree;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Picks, from the compiler's errors in a ported file, those that are Glint's doing. The others come
 * from libraries that the compiler was not given.
 */
final class UnportedCalls {
  private static final String COUNTERPARTS =
      "dev\\.glint\\.|java\\.util\\.(List|Map|Set|Iterator|Optional)\\b";
  private static final Pattern MISSING_PACKAGE =
      Pattern.compile(
          "package ((?:org\\.apache\\.spark|scala|dev\\.glint\\.(?:sql|rdd))\\b\\S*) does not exist");
  private static final Pattern MISSING_SYMBOL =
      Pattern.compile(
          "symbol:\\s+\\w+ (?:<[^\\n(]*>)?([^\\s(]+)(\\()?[^\\n]*(?:\\s+location: (.*))?");
  private static final Pattern OWNER =
      Pattern.compile("(?:type|class|interface|package) ([\\w.$]+)");

  private UnportedCalls() {}

  static void report(Compilation.Unit unit) {
    List<? extends ImportTree> imports = unit.tree.getImports();
    int body = imports.isEmpty() ? 0 : unit.end(imports.get(imports.size() - 1));
    for (Diagnostic<? extends JavaFileObject> error : unit.errors) {
      String what = error.getPosition() < body ? null : describe(unit, error);
      if (what != null) {
        unit.file.lacks(what, (int) error.getLineNumber());
      }
    }
  }

  private static @Nullable String describe(
      Compilation.Unit unit, Diagnostic<? extends JavaFileObject> error) {
    String message = error.getMessage(Locale.ROOT);
    Matcher missingPackage = MISSING_PACKAGE.matcher(message);
    Matcher symbol = MISSING_SYMBOL.matcher(message);
    if (missingPackage.find()) {
      return unit.file
          .text()
          .substring((int) error.getStartPosition(), (int) error.getEndPosition())
          .replaceAll("\\s", "");
    } else if (!symbol.find()) {
      boolean ours =
          Pattern.compile(COUNTERPARTS).matcher(message).find()
              && !message.endsWith("does not exist");
      return ours
          ? message.lines().findFirst().orElse("").replaceAll("\\b[a-z]\\w*\\.(?=\\w)", "")
          : null;
    }

    String name = symbol.group(1) + (symbol.group(2) == null ? "" : "()");
    Matcher owner = OWNER.matcher(symbol.group(3) == null ? "" : symbol.group(3));
    if (owner.find() && Pattern.compile(COUNTERPARTS).matcher(owner.group(1) + ".").lookingAt()) {
      return owner.group(1).replaceAll("\\b[a-z]\\w*\\.", "") + "." + name;
    }
    boolean unqualified = error.getPosition() == error.getStartPosition();
    return unqualified && cameFromSpark(unit, symbol.group(1), symbol.group(2) != null)
        ? name
        : null;
  }

  /**
   * Whether a simple name was imported from Spark or Scala, alone or by the only {@code *} that
   * fails.
   */
  private static boolean cameFromSpark(Compilation.Unit unit, String name, boolean isMethod) {
    String spark =
        "import\\s+" + (isMethod ? "static\\s+" : "") + "(org\\.apache\\.spark|scala)\\.[\\w.]*";
    if (Pattern.compile(spark + "\\b" + Pattern.quote(name) + "\\$?\\s*;")
        .matcher(unit.file.original())
        .find()) {
      return true;
    }
    for (ImportTree imported : unit.tree.getImports()) {
      String path = imported.getQualifiedIdentifier().toString();
      if (path.endsWith("." + name)
          || path.endsWith("*")
              && !path.matches("(org\\.apache\\.spark|scala)\\..*")
              && unit.hasError(unit.start(imported), unit.end(imported))) {
        return false;
      }
    }
    return (isMethod || Character.isUpperCase(name.charAt(0)))
        && Pattern.compile(spark + "\\*").matcher(unit.file.original()).find();
  }
}
