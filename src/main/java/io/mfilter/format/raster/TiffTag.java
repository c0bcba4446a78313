package io.mfilter.format.raster;

import org.jspecify.annotations.Nullable;

/** The tags that say where pixels lie and how. */
enum TiffTag {
  WIDTH,
  HEIGHT,
  BITS_PER_SAMPLE,
  COMPRESSION,
  PHOTOMETRIC,
  STRIP_OFFSETS,
  SAMPLES_PER_PIXEL,
  ROWS_PER_STRIP,
  STRIP_LENGTHS,
  PLANAR,
  TILE_WIDTH,
  TILE_HEIGHT,
  TILE_OFFSETS,
  TILE_LENGTHS,
  SUB_DIRECTORIES,
  SAMPLE_FORMAT,
  SUBSAMPLING,
  DNG_VERSION;

  static @Nullable TiffTag of(int number) {
    return switch (number) {
      case 256 -> WIDTH;
      case 257 -> HEIGHT;
      case 258 -> BITS_PER_SAMPLE;
      case 259 -> COMPRESSION;
      case 262 -> PHOTOMETRIC;
      case 273 -> STRIP_OFFSETS;
      case 277 -> SAMPLES_PER_PIXEL;
      case 278 -> ROWS_PER_STRIP;
      case 279 -> STRIP_LENGTHS;
      case 284 -> PLANAR;
      case 322 -> TILE_WIDTH;
      case 323 -> TILE_HEIGHT;
      case 324 -> TILE_OFFSETS;
      case 325 -> TILE_LENGTHS;
      case 330 -> SUB_DIRECTORIES;
      case 339 -> SAMPLE_FORMAT;
      case 530 -> SUBSAMPLING;
      case 50706 -> DNG_VERSION;
      default -> null;
    };
  }
}
