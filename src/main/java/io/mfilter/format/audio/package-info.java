/** Audio containers: where their samples lie, how those are stored, and how to write a header. */
@NullMarked
package io.mfilter.format.audio;

import org.jspecify.annotations.NullMarked;
