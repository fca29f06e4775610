package dev.glint.cli.jshell;

import dev.glint.cli.jshell.InputSplitter.Language;
import dev.glint.cli.shell.CursorWord;
import dev.glint.cli.shell.SqlCompleter;
import dev.glint.session.Session;
import java.util.List;
import java.util.function.Supplier;
import jdk.jshell.SourceCodeAnalysis;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor whether Enter ends the input, and what Tab offers. */
final class JavaLineEditing implements Parser, Completer {
  private static final List<String> COMMANDS = List.of(":help", ":load", ":quit", ":sql", ":vars");

  private final Supplier<JavaEvaluator> java;
  private final InputSplitter splitter;
  private final SqlCompleter sql;

  JavaLineEditing(Supplier<JavaEvaluator> java, Session session) {
    this.java = java;
    this.splitter = new InputSplitter(java);
    this.sql = new SqlCompleter(session);
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE) {
      splitter.split(
          line,
          entry -> {
            // An empty line ends SQL that has no semicolon.
            if (!entry.complete() && !(entry.language() == Language.SQL && line.endsWith("\n"))) {
              throw new EOFError(-1, cursor, "The input is not complete yet", "");
            }
          });
    }
    return CursorWord.at(line, cursor, ':');
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (line.word().startsWith(":")) {
      COMMANDS.forEach(command -> candidates.add(new Candidate(command)));
    } else if (line.line().startsWith(":sql ") || splitter.language(line.line()) == Language.SQL) {
      sql.complete(reader, line, candidates);
    } else {
      java.get().analysis().completionSuggestions(line.line(), line.cursor(), new int[1]).stream()
          .map(SourceCodeAnalysis.Suggestion::continuation)
          .distinct()
          .forEach(
              name -> candidates.add(new Candidate(name, name, null, null, null, null, false)));
    }
  }
}
