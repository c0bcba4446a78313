package io.mfilter.testing;

import io.mfilter.spi.Listener;
import io.mfilter.spi.RegionReport;
import java.util.ArrayList;
import java.util.List;

/** Keeps what a stream reports. */
public final class Events implements Listener {
  public final List<RegionReport> regions = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<Long> progress = new ArrayList<>();

  @Override
  public void region(RegionReport region) {
    regions.add(region);
  }

  @Override
  public void progress(long originalBytes) {
    progress.add(originalBytes);
  }

  @Override
  public void warning(String message) {
    warnings.add(message);
  }
}
