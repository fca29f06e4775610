package dev.glint.parser;

import static dev.glint.parser.Trees.PARSER;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.glint.error.SqlError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Any text gives a tree or an error of the catalogue. {@code -Dfuzz.rounds} makes a longer run. */
class ParserFuzzTest {
  private static final String CHARACTERS = "()[]<>'\"`\\.,;:?*/-+!|=@#{ \n\0\u00e9\ud83d0e1LxR";

  private final Random random = new Random(Long.getLong("fuzz.seed", 1));
  private final List<String> keywords = SqlParser.keywords();
  private final List<String> seeds = new ArrayList<>();

  @Test
  void mutatedStatementsNeverCrash() throws IOException {
    Example.read("expressions.txt").forEach(example -> seeds.add("SELECT " + example.sql()));
    Example.read("statements.txt").forEach(example -> seeds.add(example.sql()));
    Example.read("errors.txt").forEach(example -> seeds.add(example.sql()));
    int rounds = Integer.getInteger("fuzz.rounds", 10_000);
    int accepted = 0;
    for (int round = 0; round < rounds; round++) {
      String sql = pick(seeds);
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        sql = mutate(sql);
      }
      try {
        SqlParser.splitScript(sql);
        PARSER.statement(sql);
        accepted++;
      } catch (SqlError refused) {
        assertTrue(refused.origin() != null || refused.condition().contains("EMPTY"), sql);
      } catch (RuntimeException crash) {
        throw new AssertionError(sql, crash);
      }
    }
    assertTrue(accepted > rounds / 50, "too few mutants reach the tree builders");
  }

  private String mutate(String sql) {
    List<String> pieces = pieces(sql);
    int place = random.nextInt(pieces.size());
    switch (random.nextInt(6)) {
      case 0 -> pieces.remove(place);
      case 1 -> pieces.set(place, " " + pick(keywords) + " ");
      case 2 -> pieces.set(place, pick(pieces(pick(seeds))));
      case 3 -> pieces.add(place, " " + pick(pieces) + " ");
      case 4 -> pieces.add(place, "" + CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
      default -> {
        List<String> other = pieces(pick(seeds));
        pieces.subList(place, pieces.size()).clear();
        pieces.addAll(other.subList(random.nextInt(other.size()), other.size()));
      }
    }
    return String.join("", pieces);
  }

  private static List<String> pieces(String sql) {
    return new ArrayList<>(Arrays.asList(sql.split("\\b|(?<=\\W)(?=\\S)")));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
