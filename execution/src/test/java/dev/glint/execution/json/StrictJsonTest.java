package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.text.TextOptions;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The quick parser against Jackson, on seeded random documents and damaged copies of them. */
class StrictJsonTest {
  private static final List<String> SCALARS =
      List.of(
          "0",
          "-0",
          "12",
          "-1.50",
          "1e5",
          "2E-3",
          "true",
          "false",
          "null",
          "123456789012345678901");
  private static final List<String> CHARACTERS =
      List.of(
          "a",
          "long enough",
          " ",
          "é",
          "€",
          "😀",
          "\\n",
          "\\\"",
          "\\\\",
          "\\/",
          "\\u0041",
          "\\u00e9",
          "\\u20AC",
          "\\ud83d\\ude00");
  private static final byte[] DAMAGE = "{}[]\",:\\u0-e. \n'\0é".getBytes(UTF_8);

  private final Random random = new Random(3);
  private final JsonSyntax jackson =
      new JsonSyntax(
          new TextOptions(
              Map.of("allowSingleQuotes", "false", "allowNonNumericNumbers", "false"),
              Semantics.DEFAULT));
  private final JsonTape tape = new JsonTape();

  @Test
  void takesEveryStrictDocument() throws IOException {
    for (int round = 0; round < 3000; round++) {
      byte[] document = value(3).getBytes(UTF_8);
      assertThat(agreesIfTaken(document)).as(new String(document, UTF_8)).isTrue();
    }
  }

  @Test
  void takesNothingThatJacksonReadsOtherwise() throws IOException {
    int refused = 0;
    for (int round = 0; round < 20_000; round++) {
      byte[] document = value(2).getBytes(UTF_8);
      int at = random.nextInt(document.length);
      document[at] = DAMAGE[random.nextInt(DAMAGE.length)];
      refused += agreesIfTaken(round % 4 == 0 ? Arrays.copyOf(document, at + 1) : document) ? 0 : 1;
    }
    assertThat(refused).isBetween(10_000, 19_000);
  }

  private boolean agreesIfTaken(byte[] document) throws IOException {
    System.arraycopy(document, 0, tape.reserveText(document.length), 0, document.length);
    if (!StrictJson.parse(tape, document.length)) {
      return false;
    }
    List<String> quick = entries();
    jackson.parse(document, 0, document.length, true, tape);
    assertThat(quick).isEqualTo(entries());
    return true;
  }

  private List<String> entries() {
    List<String> entries = new ArrayList<>();
    for (int at = JsonTape.ROOT; at < tape.end(); at = JsonTape.firstChild(at)) {
      entries.add(
          tape.token(at)
              + " "
              + tape.next(at)
              + " "
              + (tape.isContainer(at) ? tape.from(at) + "-" + tape.to(at) : tape.string(at)));
    }
    return entries;
  }

  private String value(int depth) {
    String text =
        switch (random.nextInt(depth == 0 ? 2 : 5)) {
          case 0 -> pick(SCALARS);
          case 1 -> string();
          case 2 -> "[" + several(",", () -> value(depth - 1)) + space() + "]";
          default ->
              "{"
                  + several(",", () -> space() + string() + space() + ":" + value(depth - 1))
                  + space()
                  + "}";
        };
    return space() + text + space();
  }

  private String string() {
    return '"' + several("", () -> pick(CHARACTERS)) + '"';
  }

  private String several(String separator, Supplier<String> part) {
    return Stream.generate(part).limit(random.nextInt(4)).collect(Collectors.joining(separator));
  }

  private String space() {
    return pick(List.of("", "", "", " ", "\r\n\t"));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
