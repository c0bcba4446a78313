package io.mfilter.cli;

import io.mfilter.io.Text;
import io.mfilter.spi.RegionReport;

/** The two ways in which {@code analyze} shows a region. */
final class RegionLines {
  private RegionLines() {}

  static String text(RegionReport region) {
    StringBuilder line = new StringBuilder("  ".repeat(region.depth() + 1));
    line.append(region.format()).append(" at ").append(region.offset());
    line.append(", ").append(region.length()).append(" bytes: ").append(region.transform());
    line.append(region.applied() ? " makes " + region.encodedLength() : " not applied");
    if (region.reason() != null) {
      line.append(" (").append(region.reason()).append(')');
    }
    return line.toString();
  }

  static String json(String file, RegionReport region) {
    StringBuilder line = new StringBuilder("{\"file\":").append(quote(file));
    line.append(",\"offset\":").append(region.offset());
    line.append(",\"length\":").append(region.length());
    line.append(",\"depth\":").append(region.depth());
    line.append(",\"transform\":").append(quote(region.transform()));
    line.append(",\"format\":").append(quote(region.format()));
    line.append(",\"applied\":").append(region.applied());
    line.append(",\"encodedLength\":").append(region.encodedLength());
    String reason = region.reason();
    if (reason != null) {
      line.append(",\"reason\":").append(quote(reason));
    }
    return line.append('}').toString();
  }

  /** Control characters get the escapes that the terminal shows, which are JSON's too. */
  private static String quote(String text) {
    return '"' + Text.printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}
