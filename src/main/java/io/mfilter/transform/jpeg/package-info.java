/** Finds JPEGs, sets their metadata apart, and hands each picture to a coder that can hold it. */
@NullMarked
package io.mfilter.transform.jpeg;

import org.jspecify.annotations.NullMarked;
