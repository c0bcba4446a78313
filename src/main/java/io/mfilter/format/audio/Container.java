package io.mfilter.format.audio;

/** The kinds of audio file. */
public enum Container {
  WAV("wav", "Microsoft RIFF", 2),
  WAVE64("w64", "Sony Wave64", 8),
  CAF("caf", "Apple Core Audio", 1),
  DSDIFF("dff", "Philips DSDIFF", 2),
  DSF("dsf", "Sony DSF", 1),
  AIFF("aif", "Apple AIFF", 2),
  SOUNDFONT("sf2", "SoundFont", 2);

  private final String extension;
  private final String title;
  private final int alignment;

  Container(String extension, String title, int alignment) {
    this.extension = extension;
    this.title = title;
    this.alignment = alignment;
  }

  public String extension() {
    return extension;
  }

  public String title() {
    return title;
  }

  /** Returns how many pad bytes follow a chunk of this size. */
  public int padding(long size) {
    return (int) (-size & alignment - 1);
  }
}
