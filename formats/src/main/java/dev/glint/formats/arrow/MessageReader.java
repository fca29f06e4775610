package dev.glint.formats.arrow;

import dev.glint.error.SqlError;
import dev.glint.formats.arrow.ArrowFile.DictionaryBlock;
import dev.glint.formats.arrow.ArrowFile.Run;
import dev.glint.formats.file.Unreadable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Reads the metadata of a file's messages: through its footer, or one after another in a stream.
 */
final class MessageReader {
  static final int CONTINUATION = -1;
  static final String MAGIC = "ARROW1";
  static final int MAX_METADATA = 64 << 20;

  private static final String NOT_ARROW = "it is not an Arrow file or stream, or is cut short";

  private final ArrowInput input;
  private final ArrowInput.Open file;
  private final long size;
  private final List<ArrowField> fields = new ArrayList<>();
  private final List<DictionaryBlock> dictionaries = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private boolean hasSchema;
  private @Nullable String declared;
  private boolean dictionariesChanged = true;
  private long position;

  MessageReader(ArrowInput input, ArrowInput.Open file) {
    this.input = input;
    this.file = file;
    this.size = input.size();
  }

  ArrowFile index() {
    try {
      if (isMagic(0)) {
        readFooter();
      } else {
        for (long next = 0; next < size; ) {
          next = readMessage(next);
        }
      }
      Unreadable.unless(hasSchema, NOT_ARROW);
      return new ArrowFile(input, fields, declared, runs);
    } catch (SqlError e) {
      throw e;
    } catch (RuntimeException e) {
      // FlatBuffers checks nothing itself, but cannot leave the heap array that it reads.
      Unreadable fault =
          e instanceof Unreadable known ? known : new Unreadable("its metadata is damaged", e);
      throw input.explain(fault, "the message at byte " + position);
    }
  }

  private boolean isMagic(long at) {
    return StandardCharsets.ISO_8859_1.decode(bytes(at, MAGIC.length())).toString().equals(MAGIC);
  }

  private void readFooter() {
    position = size - MAGIC.length() - 4;
    Unreadable.unless(isMagic(position + 4), NOT_ARROW);
    int length = bytes(position, 4).getInt();
    position -= length;
    Footer footer = Footer.getRootAsFooter(bytes(position, length));
    readSchema(footer.schema(), length);
    for (int i = 0; i < footer.dictionariesLength(); i++) {
      readListed(footer.dictionaries(i).offset());
    }
    for (int i = 0; i < footer.recordBatchesLength(); i++) {
      readListed(footer.recordBatches(i).offset());
    }
  }

  private void readListed(long start) {
    Unreadable.unless(readMessage(start) < size, "the footer lists it, but it is not a batch");
  }

  /** Returns where the next message starts, or the file's size after the mark of the end. */
  private long readMessage(long start) {
    position = start;
    long at = start + 4;
    int length = bytes(start, 4).getInt();
    if (length == CONTINUATION) {
      length = bytes(at, 4).getInt();
      at += 4;
    }
    if (length == 0) {
      return size;
    }
    Message message = Message.getRootAsMessage(bytes(at, length));
    long body = at + length;
    long bodyLength = message.bodyLength();
    Unreadable.unless(
        bodyLength >= 0 && bodyLength <= size - body, "its body runs past the end of the file");
    Unreadable.unless(
        hasSchema != (message.headerType() == MessageHeader.Schema), "it is out of order");
    switch (message.headerType()) {
      case MessageHeader.Schema -> readSchema((Schema) message.header(new Schema()), length);
      case MessageHeader.RecordBatch ->
          addBatch(
              ArrowBlock.of(
                  (RecordBatch) message.header(new RecordBatch()),
                  start,
                  body,
                  bodyLength,
                  length));
      case MessageHeader.DictionaryBatch -> {
        DictionaryBatch batch = (DictionaryBatch) message.header(new DictionaryBatch());
        if (!batch.isDelta()) {
          dictionaries.removeIf(earlier -> earlier.dictionary() == batch.id());
        }
        dictionaries.add(
            new DictionaryBlock(
                batch.id(), ArrowBlock.of(batch.data(), start, body, bodyLength, length)));
        dictionariesChanged = true;
      }
      default -> throw new Unreadable("it does not hold rows");
    }
    return body + bodyLength;
  }

  private void addBatch(ArrowBlock batch) {
    if (dictionariesChanged) {
      runs.add(new Run(List.copyOf(dictionaries), new ArrayList<>()));
      dictionariesChanged = false;
    }
    runs.get(runs.size() - 1).batches().add(batch);
  }

  private void readSchema(Schema schema, int metadataLength) {
    Unreadable.unless(
        schema.endianness() == Endianness.Little, "Glint does not read big-endian Arrow");
    int[] budget = {metadataLength / 8};
    for (int i = 0; i < schema.fieldsLength(); i++) {
      fields.add(ArrowField.of(schema.fields(i), 1, budget));
    }
    for (int i = 0; i < schema.customMetadataLength(); i++) {
      if (ArrowFile.SCHEMA_KEY.equals(schema.customMetadata(i).key())) {
        declared = schema.customMetadata(i).value();
      }
    }
    hasSchema = true;
  }

  private ByteBuffer bytes(long at, int length) {
    Unreadable.unless(at >= 0 && length >= 0 && length <= size - at, NOT_ARROW);
    Unreadable.unless(length <= MAX_METADATA, "its metadata passes the limit of 64 MB");
    return ByteBuffer.wrap(file.read(at, length)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
