package dev.glint.core.fs;

import dev.glint.spi.FileSystem.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Turns the extents that a split reads into requests: close ones are merged, and long ones cut. */
final class RequestPlan {
  /** A request of this size takes about as long to arrive as to be answered at all. */
  static final int MAX_REQUEST_BYTES = 4 << 20;

  private static final int MIN_CUT_BYTES = 64 << 10;

  /** Fetching so many bytes that nobody wants is cheaper than another request. */
  private static final int MAX_GAP = 128 << 10;

  /** A reader is in one piece of each extent, may step back into one, and should find two ahead. */
  private static final int PIECES_PER_EXTENT = 4;

  /**
   * One request.
   *
   * @param piece how many requests of the same extent lie before it
   * @param due how much of the split has been read when it is needed, from 0 to 1
   */
  record Request(Range range, int piece, double due) {}

  private RequestPlan() {}

  /** The requests by position, for a reader that can hold {@code windowBytes} at a time. */
  static List<Request> of(List<FileRanges.Extent> wanted, long fileSize, long windowBytes) {
    List<FileRanges.Extent> extents = new ArrayList<>(wanted);
    extents.sort(Comparator.comparingLong(FileRanges.Extent::position));
    double total = extents.stream().mapToDouble(FileRanges.Extent::length).sum();
    long share =
        total <= windowBytes / 2.0
            ? MAX_REQUEST_BYTES
            : windowBytes / ((long) PIECES_PER_EXTENT * extents.size());
    int most = (int) Math.max(MIN_CUT_BYTES, Math.min(MAX_REQUEST_BYTES, share));
    List<Request> requests = new ArrayList<>();
    long planned = 0;
    for (FileRanges.Extent extent : extents) {
      // Extents come from the file itself, which may be damaged.
      if (extent.position() < 0 || extent.length() <= 0 || extent.position() >= fileSize) {
        continue;
      }
      long start = Math.max(planned, extent.position());
      long end = extent.position() + Math.min(extent.length(), fileSize - extent.position());
      if (start >= end) {
        continue;
      }
      Request last = requests.isEmpty() ? null : requests.get(requests.size() - 1);
      if (last != null
          && last.piece == 0
          && start - planned <= MAX_GAP
          && end - last.range.position() <= most) {
        requests.set(requests.size() - 1, new Request(between(last.range.position(), end), 0, 0));
      } else {
        cut(start, end, most, requests);
      }
      planned = end;
    }
    return requests;
  }

  private static void cut(long start, long end, int most, List<Request> requests) {
    long pieces = (end - start + most - 1) / most;
    long step = (end - start + pieces - 1) / pieces;
    int piece = 0;
    for (long from = start; from < end; from += step, piece++) {
      requests.add(
          new Request(
              between(from, Math.min(end, from + step)), piece, (double) piece / (double) pieces));
    }
  }

  private static Range between(long start, long end) {
    return new Range(start, (int) (end - start));
  }
}
