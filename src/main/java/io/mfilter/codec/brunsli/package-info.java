/** Brunsli, Google's format for repacked JPEGs, as docs/formats/brunsli.md describes it. */
@NullMarked
package io.mfilter.codec.brunsli;

import org.jspecify.annotations.NullMarked;
