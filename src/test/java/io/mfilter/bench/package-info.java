/** The benchmarks that tools/run starts. */
@NullMarked
package io.mfilter.bench;

import org.jspecify.annotations.NullMarked;
