package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each query would take many minutes on one batch. It is interrupted once it is in its long loop.
 */
@Timeout(60)
class LongLoopCancellationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          EditDistance.of    | levenshtein(a, concat(a, 'b'))
          Similarity.jaro    | jaro_winkler_similarity(a, replace(a, 'a', 'b'))
          Matcher.find       | left(a, 200) RLIKE '(.*a){30}b'
          Matcher.find       | repeat('a', 200) RLIKE '(.*a){30}b'
          Regex.split        | split(left(a, 200), '(.*a){30}b')
          LikePattern.search | a LIKE concat('%', repeat('a_', 500000), 'b%')
          Utf8.find          | instr(concat(a, a, a), concat(a, 'ba'))
          ByteMatcher.find   | transform(sequence(1, 50), x -> left(a, x * x) RLIKE concat(repeat('.*a', 15), 'b'))
          ElementwiseLambda.evaluate | transform(n, x -> size(filter(n, y -> y = x)))
          Folds.search       | exists(n, x -> exists(n, y -> y < -x))
          Loops$RowEvaluator.evaluate | transform(n, x -> array_position(array_append(n, x), -x))
          Sequences.integers | transform(n, x -> size(sequence(x, 3000000)))
          JoinMatcher.nextPairs | (SELECT count(*) FROM range(1000000) l JOIN range(1000000) r ON l.id * r.id = -1)
          """)
  void anInterruptEndsTheLoop(String loop, String expression) throws Exception {
    try (GlintSession session = GlintSession.builder().master("local[2]").create()) {
      String query =
          "SELECT "
              + expression
              + " FROM (SELECT repeat('a', 3000000 + int(id)) a, sequence(1, 1000000 + int(id)) n FROM range(1))";
      FutureTask<Row> result = new FutureTask<>(() -> session.sql(query).first());
      Thread caller = new Thread(result);
      caller.start();
      while (!isRunning(loop) && !result.isDone()) {
        Thread.sleep(10);
      }
      caller.interrupt();
      assertThatThrownBy(result::get).hasMessageContaining("OPERATION_CANCELED");
      while (isRunning(loop)) {
        Thread.sleep(10);
      }
      assertThat(session.range(3).count()).isEqualTo(3);
    }
  }

  private static boolean isRunning(String method) {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(
            frame -> (frame.getClassName() + "." + frame.getMethodName()).endsWith("." + method));
  }
}
