package io.mfilter.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.MFilterInputStream;
import io.mfilter.MFilterOptions;
import io.mfilter.MFilterOutputStream;
import io.mfilter.spi.RegionReport;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** A stream that has been shown to restore its input, with what the encoder reported. */
public record Filtered(byte[] stream, List<RegionReport> regions, List<String> warnings) {
  public static Filtered of(byte[] input) throws IOException {
    return of(input, MFilterOptions.defaults());
  }

  public static Filtered of(byte[] input, String spec) throws IOException {
    return of(input, MFilterOptions.parse(spec));
  }

  /** Also fails if a transform threw or did not verify, which the filter itself would survive. */
  public static Filtered of(byte[] input, MFilterOptions options) throws IOException {
    Events events = new Events();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (OutputStream out =
        new MFilterOutputStream(stream, options.toBuilder().listener(events).build())) {
      out.write(input);
    }
    assertThat(events.warnings).noneMatch(warning -> warning.contains(" transform failed"));
    assertThat(Arrays.mismatch(restore(stream.toByteArray(), options), input))
        .as("first wrong byte")
        .isEqualTo(-1);
    return new Filtered(stream.toByteArray(), events.regions, events.warnings);
  }

  public static byte[] restore(byte[] stream, MFilterOptions options) throws IOException {
    try (InputStream in = new MFilterInputStream(new ByteArrayInputStream(stream), options)) {
      return in.readAllBytes();
    }
  }

  /** Returns the regions that one transform rewrote. */
  public List<RegionReport> applied(String transform) {
    return regions.stream()
        .filter(region -> region.applied() && region.transform().equals(transform))
        .toList();
  }
}
