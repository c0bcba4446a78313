package io.mfilter.stream;

import io.mfilter.io.Workers;
import io.mfilter.spi.Settings;

/** What all work on one stream shares. */
record Engine(
    TransformSet transforms, Settings settings, Workers workers, Limits limits, MemoryPool memory) {
  Engine(TransformSet transforms, Settings settings, Workers workers) {
    this(transforms, settings, workers, new Limits(settings.memoryLimit()));
  }

  private Engine(TransformSet transforms, Settings settings, Workers workers, Limits limits) {
    this(transforms, settings, workers, limits, new MemoryPool(limits.shared()));
  }
}
