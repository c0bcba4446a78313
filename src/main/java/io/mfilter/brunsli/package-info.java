/** Converts between whole JPEG files and Brunsli (.brn) files. */
@NullMarked
package io.mfilter.brunsli;

import org.jspecify.annotations.NullMarked;
