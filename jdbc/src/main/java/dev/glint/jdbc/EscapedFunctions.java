package dev.glint.jdbc;

import dev.glint.jdbc.EscapeRewriter.Token;
import dev.glint.sql.types.DataType;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The functions of <code>{fn ...}</code> that the dialect lacks, or means something else by. */
final class EscapedFunctions {
  private static final Set<String> MEASURING =
      Set.of("LENGTH", "CHAR_LENGTH", "CHARACTER_LENGTH", "POSITION", "SUBSTRING");

  private EscapedFunctions() {}

  /** A call in the dialect's terms. One that needs no change stays as it is written. */
  static List<Token> translate(List<Token> call) throws SQLException {
    List<Token> words = call.stream().filter(token -> !token.text().isBlank()).toList();
    if (words.size() < 3 || !words.get(1).is("(") || !words.get(words.size() - 1).is(")")) {
      return call;
    }
    String name = words.get(0).text().toUpperCase(Locale.ROOT);
    List<List<Token>> arguments =
        arguments(
            name,
            call.subList(
                call.indexOf(words.get(1)) + 1, call.lastIndexOf(words.get(words.size() - 1))));
    String template = arguments == null ? null : template(name, arguments);
    if (arguments == null || template == null) {
      return call;
    }
    List<Token> plain = new ArrayList<>();
    String[] pieces = template.split("#", -1);
    plain.add(new Token(" ", pieces[0], -1));
    for (int i = 1; i < pieces.length; i++) {
      plain.addAll(arguments.get(pieces[i].charAt(0) - '1'));
      plain.add(new Token("", pieces[i].substring(1), -1));
    }
    plain.add(call.get(call.size() - 1));
    return plain;
  }

  /** Null if the brackets around them are not a pair. */
  private static @Nullable List<List<Token>> arguments(String name, List<Token> tokens) {
    List<List<Token>> arguments = new ArrayList<>();
    List<Token> argument = new ArrayList<>();
    int depth = 0;
    for (Token token : tokens) {
      if (depth == 0 && (token.is(",") || (name.equals("POSITION") && token.is("IN")))) {
        arguments.add(argument);
        argument = new ArrayList<>();
        continue;
      }
      argument.add(token);
      // An inner escape's pieces of template count as well; quoted text does not.
      depth += token.text().matches("(?s)[rR]?['\"`].*") ? 0 : balance(token.text());
      if (depth < 0) {
        return null;
      }
    }
    if (!tokens.isEmpty()) {
      arguments.add(argument);
    }
    return arguments;
  }

  private static int balance(String text) {
    return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
  }

  /**
   * The dialect's text, in which {@code #1} is the first argument; null if the call's own will do.
   */
  private static @Nullable String template(String name, List<List<Token>> arguments)
      throws SQLException {
    int count = arguments.size();
    String last = count == 0 ? "" : word(arguments.get(count - 1));
    boolean hasUnit =
        MEASURING.contains(name)
            && count > (name.contains("LENGTH") ? 1 : 2)
            && last.matches("CHARACTERS|OCTETS");
    if (hasUnit) {
      return measuring(name + "/" + (count - 1), last.equals("OCTETS"));
    }
    return switch (name + "/" + count) {
      case "LENGTH/1" -> measuring("LENGTH/1", false);
      case "INSERT/4" -> "overlay(#1, #4, #2, #3)";
      case "DIFFERENCE/2" ->
          "size(filter(zip_with(split(soundex(#1), ''), split(soundex(#2), ''), (a, b) -> a = b AND a <> ''), same -> same))";
      case "TRUNCATE/2" -> "if((#1) < 0, ceil(#1, #2), floor(#1, #2))";
      case "WEEK/1" -> "weekofyear(#1)";
      case "DATABASE/0" -> "current_database()";
      case "CURTIME/0" -> "current_time()";
      case "CONVERT/2" -> "CAST(#1 AS " + typeName(last) + ")";
      case "TIMESTAMPADD/3", "TIMESTAMPDIFF/3" -> withUnit(name, word(arguments.get(0)));
      default -> null;
    };
  }

  private static @Nullable String measuring(String signature, boolean octets) {
    String length = octets ? "octet_length" : "length";
    return switch (signature) {
      case "LENGTH/1" -> length + "(rtrim(#1))";
      case "CHAR_LENGTH/1", "CHARACTER_LENGTH/1" -> length + "(#1)";
      case "POSITION/2" ->
          octets
              ? "(octet_length(left(#2, locate(#1, #2) - 1)) + least(locate(#1, #2), 1))"
              : "locate(#1, #2)";
      case "SUBSTRING/3" ->
          octets ? "string(substring(binary(#1), #2, #3))" : "substring(#1, #2, #3)";
      default -> null;
    };
  }

  /** A fraction of a second is counted in billionths. */
  private static @Nullable String withUnit(String function, String unit) {
    if (unit.equals("SQL_TSI_FRAC_SECOND")) {
      return function.equals("TIMESTAMPADD")
          ? "timestampadd(MICROSECOND, (#2) DIV 1000, #3)"
          : "(timestampdiff(MICROSECOND, #2, #3) * 1000)";
    }
    return unit.matches("SQL_TSI_[A-Z]+")
        ? function.toLowerCase(Locale.ROOT)
            + "("
            + unit.substring("SQL_TSI_".length())
            + ", #2, #3)"
        : null;
  }

  private static String typeName(String written) throws SQLException {
    String name = written.replaceFirst("^SQL_", "");
    for (JDBCType type : JDBCType.values()) {
      if (type.name().equals(name)) {
        DataType target = JdbcType.conversionTarget(type.getVendorTypeNumber());
        if (target == null) {
          throw Errors.unsupported("converting to " + name);
        }
        return target.sql();
      }
    }
    throw Errors.badEscape("CONVERT takes the name of a JDBC type, and " + written + " is none.");
  }

  private static String word(List<Token> argument) {
    return argument.stream()
        .map(Token::text)
        .collect(Collectors.joining())
        .toUpperCase(Locale.ROOT);
  }
}
