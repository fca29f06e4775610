package dev.glint.functions.string;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UrlPartsTest {
  @Test
  void cutsAsJavaDoes() throws URISyntaxException {
    List<String> urls =
        List.of("https://a-b.example.com:80/p/%41?x=1&y#r", "ftp://h", "a://b.c?d", "a://b:#");
    String noise = "a1-._:/?#@%[] é&";
    Random random = new Random(9);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder(urls.get(round % urls.size()));
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(2), "" + noise.charAt(random.nextInt(noise.length())));
      }
      String url = text.toString();
      URI expected;
      try {
        expected = new URI(url);
      } catch (URISyntaxException malformed) {
        assertThatThrownBy(() -> UrlParts.part(url, "HOST"), "%s", url)
            .isInstanceOf(URISyntaxException.class);
        continue;
      }
      for (String part :
          List.of("PROTOCOL", "HOST", "PATH", "QUERY", "REF", "FILE", "AUTHORITY", "USERINFO")) {
        assertThat(UrlParts.part(url, part))
            .as("%s of %s", part, url)
            .isEqualTo(UrlParts.part(expected, part));
      }
    }
  }

  @Test
  void findsTheFirstValueOfAWholeKey() {
    assertThat(UrlParts.parameter("ab=1&a&a=&a=2", "a")).isEmpty();
    assertThat(UrlParts.parameter("a=1&b=2", "a=1&b")).isNull();
    assertThat(UrlParts.parameter("a=1&b=2=3", "b")).isEqualTo("2=3");
  }
}
