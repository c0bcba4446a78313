/**
 * The filter in 7z archives: as a method for Commons Compress, and in a solid writer of its own.
 */
@NullMarked
package io.mfilter.sevenz;

import org.jspecify.annotations.NullMarked;
