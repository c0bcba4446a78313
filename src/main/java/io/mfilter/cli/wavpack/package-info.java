/**
 * The {@code wavpack} and {@code wvunpack} commands, with the flags of the programs of those names.
 */
@NullMarked
package io.mfilter.cli.wavpack;

import org.jspecify.annotations.NullMarked;
