package io.mfilter.codec.jpeg;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JPEG file taken apart. {@link JpegReader} makes one from bytes, {@link #of} from stored
 * headers, and {@link JpegWriter} turns either into bytes.
 */
public final class Jpeg {
  private final List<Segment> segments;
  private final Frame frame;
  private final List<Scan> scans;
  private final Padding padding;
  private final @Nullable String irregularity;

  Jpeg(
      List<Segment> segments,
      Frame frame,
      List<Scan> scans,
      Padding padding,
      @Nullable String irregularity) {
    this.segments = segments;
    this.frame = frame;
    this.scans = scans;
    this.padding = padding;
    this.irregularity = irregularity;
  }

  /**
   * Parses and checks the headers among all segments of a file, from SOI on. The caller then
   * reserves {@link Frame#memory()}, calls {@link Frame#allocate()}, and fills in the coefficients
   * and any marks of the scans.
   */
  public static Jpeg of(List<Segment> segments, Padding padding) throws IOException {
    Headers headers = new Headers();
    for (Segment segment : segments) {
      headers.apply(segment);
    }
    return headers.finish(segments, padding);
  }

  /** Everything but the scans' coded data, in file order: SOI first, any tail as junk last. */
  public List<Segment> segments() {
    return segments;
  }

  /** The picture. */
  public Frame frame() {
    return frame;
  }

  /** One scan for each SOS segment, in the same order. */
  public List<Scan> scans() {
    return scans;
  }

  /** The padding of all scans. */
  public Padding padding() {
    return padding;
  }

  /**
   * Says why the segments, coefficients, marks and padding alone do not make a complete JPEG with
   * the same bytes, or returns null if they do.
   */
  public @Nullable String irregularity() {
    return irregularity;
  }

  /** The length of the file, if a reader made this. */
  public int length() {
    int length = 0;
    for (Segment segment : segments) {
      length += segment.bytes().length;
    }
    for (Scan scan : scans) {
      length += scan.length();
    }
    return length;
  }

  /** Returns the same picture among other segments, which must include the same headers. */
  public Jpeg withSegments(List<Segment> others) {
    return new Jpeg(others, frame, scans, padding, irregularity);
  }
}
