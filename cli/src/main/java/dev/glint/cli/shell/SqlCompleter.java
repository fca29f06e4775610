package dev.glint.cli.shell;

import dev.glint.cli.print.ControlCharacters;
import dev.glint.error.SqlError;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import dev.glint.parser.SqlParser;
import dev.glint.session.Session;
import dev.glint.session.state.NamedRelation;
import dev.glint.sql.functions;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * Offers tables where a table belongs, and elsewhere columns, functions and keywords. The columns
 * are those of the tables and files that the statement names, or else those of all tables.
 */
public final class SqlCompleter implements Completer {
  private static final Pattern BEFORE_TABLE =
      Pattern.compile("(?i)\\b(from|join|table|into|describe|desc|view)\\s+$");
  private static final Pattern FILE = Pattern.compile("(?i)\\b(?:from|join)\\s+('[^']+')");
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

  private final Session session;

  public SqlCompleter(Session session) {
    this.session = session;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor() - line.word().length());
    if (line.word().startsWith(".")) {
      Shell.COMMANDS.forEach(command -> candidates.add(new Candidate(command)));
      return;
    }
    List<NamedRelation> tables = session.state().list(session.state().database());
    if (BEFORE_TABLE.matcher(before).find()) {
      tables.forEach(table -> candidates.add(candidate(quoted(table.name()), "Tables", true)));
      return;
    }
    schemas(line.line(), tables).stream()
        .flatMap(schema -> Arrays.stream(schema.fieldNames()))
        .distinct()
        .forEach(column -> candidates.add(candidate(quoted(column), "Columns", false)));
    if (!before.endsWith(".") && !line.word().isEmpty()) {
      functions()
          .forEach(function -> candidates.add(candidate(function + "(", "Functions", false)));
      boolean small = Character.isLowerCase(line.word().charAt(0));
      SqlParser.keywords()
          .forEach(
              keyword ->
                  candidates.add(
                      candidate(
                          small ? keyword.toLowerCase(Locale.ROOT) : keyword, "Keywords", true)));
    }
  }

  private List<StructType> schemas(String sql, List<NamedRelation> tables) {
    List<String> words = List.of(sql.toLowerCase(Locale.ROOT).split("\\W+"));
    List<StructType> schemas = new ArrayList<>();
    tables.stream()
        .filter(table -> words.contains(table.name().toLowerCase(Locale.ROOT)))
        .forEach(table -> schemas.add(table.schema()));
    for (Matcher file = FILE.matcher(sql); file.find(); ) {
      try {
        schemas.add(session.execute("SELECT * FROM " + file.group(1)).query().schema());
      } catch (SqlError unreadable) {
        // Such a file has no columns to offer, and running the statement will say why.
      }
    }
    return schemas.isEmpty() ? tables.stream().map(NamedRelation::schema).toList() : schemas;
  }

  private Stream<String> functions() {
    return BuiltIns.INSTANCE.families().stream()
        .flatMap(family -> family.declarations().stream())
        .filter(Declaration::isListed)
        .flatMap(declaration -> declaration.names().stream())
        .filter(PLAIN_NAME.asMatchPredicate());
  }

  private static String quoted(String name) {
    return PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
  }

  private static Candidate candidate(String text, String group, boolean thenSpace) {
    String visible = ControlCharacters.visible(text);
    return new Candidate(visible, visible, group, null, null, null, thenSpace);
  }
}
