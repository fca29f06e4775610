package dev.glint.functions.record;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.xml.PlainXpath;
import dev.glint.types.Kind;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XpathQueryTest {
  private static final String[] NAMES = "a a a a a a b b b text c-d p:b".split(" ", -1);
  private static final String[] ATTRIBUTES =
      "|||| b='1'| b='' a=' &lt;'| xmlns='u'| xmlns:b='u' b='2'| p:b='3'".split("\\|", -1);
  private static final String[] TEXTS =
      "||||1|2| -2.5\n|.5|7.|-|1e3|+1|x&amp;y|\r\n  |é|3000000000".split("\\|", -1);

  private static String pick(String[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }

  private static String element(String name, int levels, Random random) {
    StringBuilder text = new StringBuilder("<" + name + pick(ATTRIBUTES, random) + ">");
    text.append(pick(TEXTS, random));
    for (int left = random.nextInt(2 * levels + 1); left > 0; left--) {
      text.append(element(pick(NAMES, random), levels - 1, random)).append(pick(TEXTS, random));
    }
    return text + "</" + name + ">";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a",
        "b",
        "/a/b",
        "a[2]",
        "a/a[2]/a[1]",
        "a/text()",
        "a/a/b/text()",
        "a/@b",
        "/a/a/@b",
        "a/text/text()",
        "a/c-d"
      })
  void findsWithoutADomWhatItFindsInOne(String path) {
    PlainXpath plain = requireNonNull(PlainXpath.of(path));
    Random random = new Random(1);
    int withoutDom = 0;
    for (Kind result : List.of(Kind.STRING, Kind.BOOLEAN, Kind.ARRAY, Kind.INT, Kind.DOUBLE)) {
      XpathQuery query = new XpathQuery(path, result);
      for (int i = 0; i < 60; i++) {
        String document = element("a", 2, random);
        withoutDom += plain.find(document) == null ? 0 : 1;
        assertThat(query.find(document)).as(document).isEqualTo(query.findInDom(document));
      }
    }
    assertThat(withoutDom).isGreaterThan(100);
  }

  @Test
  void leavesTheRestToTheDom() {
    assertThat(new XpathQuery("a/text()", Kind.ARRAY).find("<a>1<!---->2</a>"))
        .isEqualTo(List.of("1", "2"));
    assertThat(new XpathQuery("a//c", Kind.STRING).find("<a><b><c>1</c></b></a>")).isEqualTo("1");
    assertThatThrownBy(() -> new XpathQuery("a", Kind.STRING).find("<a/><a/>"))
        .hasMessageContaining("MALFORMED");
  }
}
