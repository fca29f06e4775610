package dev.glint.functions.hash;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.functions.declare.SqlType.BIGINT;
import static dev.glint.functions.declare.SqlType.BINARY;
import static dev.glint.functions.declare.SqlType.STRING;
import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CallErrors;
import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.hash.HashAlgorithm;
import dev.glint.execution.hash.XxHash64;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Hashes, checksums and digests. */
public final class HashFunctions extends Family {
  static final String TITLE = "Hashes and ciphers";

  private static final long SEED = 42;

  public HashFunctions() {
    super(TITLE);
    scalar("hash", "Spark's 32-bit Murmur3 hash of the values.")
        .parameters("expr")
        .example("hash(1)", "-559580957")
        .resolvedBy(1, ANY, call -> hash(call, IntegerType, Murmur3Hash.INSTANCE));
    scalar("xxhash64", "Spark's 64-bit xxHash of the values.")
        .parameters("expr")
        .example("xxhash64(1)", "-6698625589789238999")
        .resolvedBy(1, ANY, call -> hash(call, LongType, XxHash64.INSTANCE));
    internal(
            "$collated_hash",
            "As `xxhash64`, but the same for strings that are equal by their collation.")
        .resolvedBy(1, 1, call -> hash(call, LongType, XxHash64.INSTANCE));
    scalar("crc32", "The CRC-32 checksum of the bytes.")
        .parameters("expr")
        .example("crc32('abc')", "891568578")
        .infallible()
        .of(
            BINARY,
            BIGINT,
            bytes -> {
              CRC32 checksum = new CRC32();
              checksum.update(bytes);
              return checksum.getValue();
            });
    scalar("md5", "The MD5 digest, in hexadecimal.")
        .parameters("expr")
        .example("md5('abc')", "900150983cd24fb0d6963f7d28e17f72")
        .resolvedBy(1, 1, call -> digest(call, "MD5"));
    scalar("sha1", "The SHA-1 digest, in hexadecimal.")
        .alias("sha")
        .parameters("expr")
        .example("left(sha1('abc'), 16)", "a9993e364706816a")
        .resolvedBy(1, 1, call -> digest(call, "SHA-1"));
    scalar(
            "sha2",
            "The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hexadecimal; NULL for another length.")
        .parameters("expr", "bitLength")
        .example("left(sha2('abc', 256), 16)", "ba7816bf8f01cfea")
        .resolvedBy(2, 2, HashFunctions::sha2);
    scalar("hmac", "The HMAC of a message by SHA-224, SHA-256, SHA-384, SHA-512, SHA-1 or MD5.")
        .parameters("key", "message", "algorithm")
        .defaults(Literal.of("SHA-256"))
        .example("hex(hmac('key', 'msg', 'MD5'))", "18E3548C59AD40DD03907B7AEEE71D67")
        .of(BINARY, BINARY, STRING, BINARY, HashFunctions::hmac);
  }

  private static Expression hash(Invocation call, DataType type, HashAlgorithm algorithm) {
    if (!call.semantics().flag("spark.sql.legacy.allowHashOnMapType", false)
        && call.arguments().stream().anyMatch(argument -> holdsMap(argument.type()))) {
      throw CallErrors.mismatch(
          "HASH_MAP_TYPE",
          "`" + call.name() + "` does not take maps, as equal maps may hash differently.");
    }
    return call.returning(type, call.arguments())
        .nulls(ScalarFunction.Nulls.NEVER)
        .infallible()
        .rowsWith(
            (self, binder) -> {
              ValueHash[] hashes =
                  self.arguments().stream()
                      .map(argument -> ValueHash.of(argument.type(), algorithm))
                      .toArray(ValueHash[]::new);
              return (arguments, row, out) -> {
                long hash = SEED;
                for (int i = 0; i < hashes.length; i++) {
                  hash = hashes[i].hash(arguments[i].base(), arguments[i].index(row), hash);
                }
                ((FixedVector) out).appendInteger(hash);
              };
            });
  }

  /** Whether the type is a map, or has one at any depth. */
  public static boolean holdsMap(DataType type) {
    if (type instanceof StructType struct) {
      return Arrays.stream(struct.fields()).anyMatch(field -> holdsMap(field.dataType()));
    }
    return type instanceof ArrayType array
        ? holdsMap(array.elementType())
        : type instanceof MapType;
  }

  private static Expression digest(Invocation call, String algorithm) {
    return call.returning(StringType, call.argument(0, BinaryType))
        .infallible()
        .rowsWith(
            (self, binder) -> {
              Digests digests = new Digests(binder.arena());
              return (in, row, out) -> digests.append(algorithm, in[0], row, out);
            });
  }

  private static Expression sha2(Invocation call) {
    return call.returning(StringType, call.argument(0, BinaryType), call.argument(1, IntegerType))
        .mayBeNull()
        .infallible()
        .rowsWith(
            (self, binder) -> {
              Digests digests = new Digests(binder.arena());
              return (in, row, out) -> {
                switch (in[1].getInt(row)) {
                  case 224 -> digests.append("SHA-224", in[0], row, out);
                  case 0, 256 -> digests.append("SHA-256", in[0], row, out);
                  case 384 -> digests.append("SHA-384", in[0], row, out);
                  case 512 -> digests.append("SHA-512", in[0], row, out);
                  default -> out.appendNull();
                }
              };
            });
  }

  private static byte[] hmac(byte[] key, byte[] message, String algorithm) {
    String name = algorithm.toUpperCase(Locale.ROOT).replace("SHA-", "SHA");
    if (!Set.of("SHA224", "SHA256", "SHA384", "SHA512", "SHA1", "MD5").contains(name)) {
      throw TextErrors.invalidParameter(
          "HMAC_ALGORITHM",
          "hmac",
          "knows SHA-224, SHA-256, SHA-384, SHA-512, SHA-1 and MD5, but not '" + algorithm + "'.");
    }
    try {
      Mac mac = Mac.getInstance("Hmac" + name);
      mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
      return mac.doFinal(message);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw TextErrors.invalidParameter(
              "HMAC_CRYPTO_ERROR", "hmac", "failed: " + e.getMessage() + ".")
          .causedBy(e);
    }
  }
}
