package io.mfilter.cli;

import io.mfilter.io.MemoryBudget;
import java.io.IOException;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mfilter l}. */
@Command(description = "Lists the entries of a 7z archive.")
final class ListCommand implements Subcommand {
  private static final String TIME_PATTERN = "yyyy-MM-dd HH:mm";

  @Mixin private ArchiveArgument archive = new ArchiveArgument();

  @Override
  public int run(Terminal terminal) throws IOException {
    List<SevenZArchiveEntry> entries;
    try (ArchiveArgument source = archive;
        SevenZFile file = source.open(terminal, MemoryBudget.defaultLimit())) {
      entries = ArchiveArgument.entriesOf(file);
    }
    entries.sort(Comparator.comparing(SevenZArchiveEntry::getName));
    DateTimeFormatter times =
        DateTimeFormatter.ofPattern(TIME_PATTERN, Locale.ROOT).withZone(ZoneId.systemDefault());
    long total = 0;
    for (SevenZArchiveEntry entry : entries) {
      String time =
          entry.getHasLastModifiedDate()
              ? times.format(entry.getLastModifiedTime().toInstant())
              : " ".repeat(TIME_PATTERN.length());
      String size = Summary.alignRight(Long.toString(entry.getSize()), 13);
      terminal.println(mode(entry) + size + "  " + time + "  " + entry.getName());
      total += entry.getSize();
    }
    terminal.println(
        entries.size() + (entries.size() == 1 ? " entry, " : " entries, ") + Sizes.format(total));
    return 0;
  }

  private static String mode(SevenZArchiveEntry entry) {
    Set<PosixFilePermission> permissions = EntryModes.permissions(entry);
    String type = entry.isDirectory() ? "d" : EntryModes.isLink(entry) ? "l" : "-";
    return type
        + (permissions == null ? " ".repeat(9) : PosixFilePermissions.toString(permissions));
  }
}
