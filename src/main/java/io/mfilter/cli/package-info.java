/**
 * The {@code mfilter} command: arguments, files and printing, with one class for each subcommand.
 */
@NullMarked
package io.mfilter.cli;

import org.jspecify.annotations.NullMarked;
