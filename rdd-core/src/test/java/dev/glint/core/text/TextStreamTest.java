package dev.glint.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextStreamTest {
  private static byte[] compressed(Compression codec, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = codec.compress(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] utf8(Compression codec, Charset charset, byte[]... parts)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(file::writeBytes);
    try (TextStream text =
        TextStream.open(new ByteArrayInputStream(file.toByteArray()), codec, charset)) {
      return text.utf8().readAllBytes();
    }
  }

  private static String read(Compression codec, byte[]... parts) throws IOException {
    return new String(utf8(codec, UTF_8, parts), UTF_8);
  }

  @ParameterizedTest
  @EnumSource
  void joinedFilesAreReadWholeAndNoBytesAreNoText(Compression codec) throws IOException {
    String large = "0123456789".repeat(50_000);

    assertThat(read(codec, compressed(codec, "a"), compressed(codec, ""), compressed(codec, large)))
        .isEqualTo("a" + large);
    assertThat(read(codec)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "ZSTD", "BZIP2", "XZ", "DEFLATE"})
  void aLaterMemberThatIsDamagedOrCutShortIsAnError(Compression codec) throws IOException {
    byte[] first = compressed(codec, "first\n");
    byte[] second = compressed(codec, "second\n");
    for (int length = 1; length < second.length; length++) {
      byte[] cut = Arrays.copyOf(second, length);
      assertThatThrownBy(() -> read(codec, first, cut), "%d bytes", length)
          .isInstanceOf(DamagedDataException.class);
    }
    second[0] ^= 1;
    assertThatThrownBy(() -> read(codec, first, second))
        .isInstanceOf(DamagedDataException.class)
        .hasMessageContaining(codec + " data is damaged");
  }

  @Test
  void aFaultOfTheStoreIsNotDamage() throws IOException {
    IOException fault = new IOException("the disk is gone");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw fault;
          }
        };
    InputStream start = new ByteArrayInputStream(compressed(Compression.GZIP, "text"), 0, 12);

    assertThatThrownBy(
            () -> TextStream.open(new SequenceInputStream(start, failing), Compression.GZIP, UTF_8))
        .isSameAs(fault);
  }

  @Test
  void zstandardMayHaveLargeWindowsAndSkippableFrames() throws IOException {
    ByteArrayOutputStream wide = new ByteArrayOutputStream();
    try (OutputStream out = new ZstdOutputStream(wide)) {
      out.write("wide".getBytes(UTF_8));
      out.flush();
    }
    byte[] frame = wide.toByteArray();
    // The sixth byte declares the window, here 1 GB.
    frame[5] = (byte) ((30 - 10) << 3);
    byte[] skippable = HexFormat.of().parseHex("502a4d18" + "02000000" + "abcd");

    assertThat(read(Compression.ZSTD, skippable, frame, skippable, frame, skippable))
        .isEqualTo("widewide");
  }

  @Test
  void lz4MayBeInFrames() throws IOException {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    try (OutputStream out = new FramedLZ4CompressorOutputStream(frames)) {
      out.write("framed".getBytes(UTF_8));
    }

    assertThat(read(Compression.LZ4, frames.toByteArray())).isEqualTo("framed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aMarkOverridesTheDeclaredCharset(String charset) throws IOException {
    String text = "é" + "😀".repeat(20_000);
    byte[] marked = ("\ufeff" + text).getBytes(charset);

    assertThat(utf8(Compression.NONE, Charset.forName("windows-1252"), marked))
        .isEqualTo(text.getBytes(UTF_8));
  }

  @Test
  void bytesOutsideTheCharsetStayInPlaceAsBytesOutsideUtf8() throws IOException {
    byte[] stored = HexFormat.of().parseHex("e90a810a62");

    assertThat(utf8(Compression.NONE, Charset.forName("windows-1252"), stored))
        .asHexString()
        .isEqualTo("C3A90AFF0A62");
  }

  @Test
  void extensionsNameTheCodec() {
    assertThat(Compression.ofPath("a.csv.GZip")).isEqualTo(Compression.GZIP);
    assertThat(Compression.ofPath("a.zstd")).isEqualTo(Compression.ZSTD);
    assertThat(Compression.ofPath("gz")).isEqualTo(Compression.NONE);
    assertThat(Compression.withoutSuffix("a.csv.XZ")).isEqualTo("a.csv");
    assertThat(Compression.withoutSuffix("a.csv")).isEqualTo("a.csv");
  }
}
