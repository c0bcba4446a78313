/**
 * Finds the uncompressed pixels of BMP, PNM, TGA and TIFF files, and of raw files built on TIFF.
 */
@NullMarked
package io.mfilter.format.raster;

import org.jspecify.annotations.NullMarked;
