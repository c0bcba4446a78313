/** A transform as a third party would write it, which the manual shows. */
@NullMarked
package com.example.ticks;

import org.jspecify.annotations.NullMarked;
