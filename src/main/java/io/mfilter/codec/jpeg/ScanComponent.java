package io.mfilter.codec.jpeg;

/**
 * A component as one scan codes it.
 *
 * @param index the component's place in the frame header
 * @param component the component
 * @param dcNumber the number of the DC table, as the scan header gives it
 * @param acNumber the number of the AC table, as the scan header gives it
 * @param dc the DC table in force, or the standard one if the file has defined none
 * @param ac the AC table in force, or the standard one if the file has defined none
 */
public record ScanComponent(
    int index, Component component, int dcNumber, int acNumber, HuffmanTable dc, HuffmanTable ac) {}
