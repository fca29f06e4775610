package dev.glint.functions.hash;

import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.SqlError;
import dev.glint.error.TextErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Encrypts and decrypts with AES. A ciphertext starts with its initialization vector. */
public final class Ciphers extends Family {
  private static final int TAG_BITS = 128;

  /** A mode, with its one padding and the bytes of its initialization vector. */
  private enum Mode {
    ECB("PKCS", 0),
    CBC("PKCS", 16),
    GCM("NONE", 12);

    final String padding;
    final int vectorLength;

    Mode(String padding, int vectorLength) {
      this.padding = padding;
      this.vectorLength = vectorLength;
    }

    static Mode of(String name, String padding) {
      for (Mode mode : values()) {
        if (mode.name().equalsIgnoreCase(name)
            && (padding.equalsIgnoreCase("DEFAULT") || padding.equalsIgnoreCase(mode.padding))) {
          return mode;
        }
      }
      throw TextErrors.unsupportedCipher(
          "AES_MODE",
          "There is no AES mode "
              + name
              + " with padding "
              + padding
              + ". Use GCM with NONE, or CBC or ECB with PKCS.");
    }
  }

  /** Seeding takes time, so it waits for the first use. */
  private static final class Entropy {
    static final SecureRandom SOURCE = new SecureRandom();
  }

  public Ciphers() {
    super(HashFunctions.TITLE);
    Literal mode = Literal.of("GCM");
    Literal padding = Literal.of("DEFAULT");
    Literal none = Literal.of("");
    scalar(
            "aes_encrypt",
            "Encrypts with a key of 16, 24 or 32 bytes in mode GCM, CBC or ECB. The initialization vector is random unless given.")
        .parameters("expr", "key", "mode", "padding", "iv", "aad")
        .defaults(mode, padding, none, none)
        .example(
            "hex(aes_encrypt('abc', '0000111122223333', 'ECB'))",
            "31DF4ACCED3478D02D42FC6979209D4E")
        .resolvedBy(
            2,
            6,
            call -> {
              CallBuilder builder = start(call);
              boolean repeatable =
                  call.argument(2) instanceof Literal name
                      && "ECB".equalsIgnoreCase(String.valueOf(name.value()));
              return (repeatable ? builder : builder.nondeterministic()).values(Ciphers::encrypt);
            });
    scalar("aes_decrypt", "The inverse of `aes_encrypt`.")
        .parameters("expr", "key", "mode", "padding", "aad")
        .defaults(mode, padding, none)
        .example(
            "string(aes_decrypt(aes_encrypt('abc', '0000111122223333'), '0000111122223333'))",
            "abc")
        .resolvedBy(2, 5, call -> start(call).values(Ciphers::decrypt));
    scalar("try_aes_decrypt", "As `aes_decrypt`, but NULL instead of an error.")
        .parameters("expr", "key", "mode", "padding", "aad")
        .defaults(mode, padding, none)
        .example("try_aes_decrypt('abc', '0000111122223333')", "NULL")
        .resolvedBy(
            2,
            5,
            call ->
                start(call)
                    .mayBeNull()
                    .infallible()
                    .values(
                        values -> {
                          try {
                            return decrypt(values);
                          } catch (SqlError undecipherable) {
                            return null;
                          }
                        }));
  }

  private static CallBuilder start(Invocation call) {
    return call.returning(
        BinaryType,
        IntStream.range(0, call.count())
            .mapToObj(i -> call.argument(i, i == 2 || i == 3 ? StringType : BinaryType))
            .toList());
  }

  private static byte[] encrypt(Object[] values) {
    Mode mode = Mode.of((String) values[2], (String) values[3]);
    byte[] vector = (byte[]) values[4];
    if (vector.length == 0) {
      vector = new byte[mode.vectorLength];
      Entropy.SOURCE.nextBytes(vector);
    } else if (mode == Mode.ECB) {
      throw TextErrors.unsupportedCipher(
          "AES_MODE_IV", "AES in mode ECB takes no initialization vector.");
    } else if (vector.length != mode.vectorLength) {
      throw TextErrors.invalidParameter(
          "AES_IV_LENGTH",
          "aes_encrypt",
          "needs an initialization vector of "
              + mode.vectorLength
              + " bytes in mode "
              + mode
              + ", not "
              + vector.length
              + ".");
    }
    byte[] sealed =
        run(
            Cipher.ENCRYPT_MODE,
            mode,
            (byte[]) values[1],
            vector,
            (byte[]) values[5],
            (byte[]) values[0]);
    return ByteBuffer.allocate(vector.length + sealed.length).put(vector).put(sealed).array();
  }

  private static byte[] decrypt(Object[] values) {
    Mode mode = Mode.of((String) values[2], (String) values[3]);
    byte[] input = (byte[]) values[0];
    int split = Math.min(mode.vectorLength, input.length);
    return run(
        Cipher.DECRYPT_MODE,
        mode,
        (byte[]) values[1],
        Arrays.copyOf(input, split),
        (byte[]) values[4],
        Arrays.copyOfRange(input, split, input.length));
  }

  @SuppressWarnings("InsecureCryptoUsage") // The query chooses the mode.
  private static byte[] run(
      int direction, Mode mode, byte[] key, byte[] vector, byte[] authenticated, byte[] input) {
    String function = direction == Cipher.ENCRYPT_MODE ? "aes_encrypt" : "aes_decrypt";
    if (key.length != 16 && key.length != 24 && key.length != 32) {
      throw TextErrors.invalidParameter(
          "AES_KEY_LENGTH", function, "needs a key of 16, 24 or 32 bytes, not " + key.length + ".");
    }
    if (authenticated.length > 0 && mode != Mode.GCM) {
      throw TextErrors.unsupportedCipher(
          "AES_MODE_AAD", "AES takes additional authenticated data only in mode GCM.");
    }
    try {
      Cipher cipher =
          Cipher.getInstance("AES/" + mode + (mode == Mode.GCM ? "/NoPadding" : "/PKCS5Padding"));
      SecretKeySpec secret = new SecretKeySpec(key, "AES");
      switch (mode) {
        case ECB -> cipher.init(direction, secret);
        case CBC -> cipher.init(direction, secret, new IvParameterSpec(vector));
        case GCM -> {
          cipher.init(direction, secret, new GCMParameterSpec(TAG_BITS, vector));
          cipher.updateAAD(authenticated);
        }
      }
      return cipher.doFinal(input);
    } catch (GeneralSecurityException | ProviderException e) {
      throw TextErrors.invalidParameter("AES_CRYPTO_ERROR", function, "failed: " + e.getMessage())
          .causedBy(e);
    }
  }
}
