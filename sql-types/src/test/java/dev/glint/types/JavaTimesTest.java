package dev.glint.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JavaTimesTest {
  private static String asSqlDate(String date) {
    return JavaTimes.sqlDate(JavaTimes.days(LocalDate.parse(date))).toString();
  }

  @Test
  void daysThatTheOldCalendarLacksBecomeTheFirstOfTheNew() {
    assertThat(
            Stream.of("1582-10-04", "1582-10-05", "1582-10-14", "1582-10-16")
                .map(JavaTimesTest::asSqlDate))
        .containsExactly("1582-10-04", "1582-10-15", "1582-10-15", "1582-10-16");
  }
}
