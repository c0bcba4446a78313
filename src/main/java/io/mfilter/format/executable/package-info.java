/** Finds the machine code in ELF, PE and Mach-O files. */
@NullMarked
package io.mfilter.format.executable;

import org.jspecify.annotations.NullMarked;
