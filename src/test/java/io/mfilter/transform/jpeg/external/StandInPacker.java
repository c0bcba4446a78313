package io.mfilter.transform.jpeg.external;

import io.mfilter.testing.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A packer for tests, run as a program: {@code JOURNAL ACTION [IN OUT]}. It notes its working
 * folder in the journal.
 */
public final class StandInPacker {
  private StandInPacker() {}

  /** Returns the value of an ini line that runs this program. */
  static String command(Path journal, String arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return "\"%s\" -XX:TieredStopAtLevel=1 -XX:-UsePerfData -cp \"%s\" %s \"%s\" %s"
        .formatted(
            java,
            Jvm.homeOf(StandInPacker.class),
            StandInPacker.class.getName(),
            journal,
            arguments);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    String entry = ProcessHandle.current().pid() + " " + Path.of("").toAbsolutePath() + "\n";
    Files.writeString(
        Path.of(args[0]), entry, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    try (InputStream in = args.length > 2 ? Files.newInputStream(Path.of(args[2])) : System.in;
        OutputStream out = args.length > 3 ? Files.newOutputStream(Path.of(args[3])) : System.out) {
      switch (args[1]) {
        case "pack" -> {
          try (OutputStream packed = new DeflaterOutputStream(out)) {
            in.transferTo(packed);
          }
        }
        case "unpack" -> new InflaterInputStream(in).transferTo(out);
        // The filter takes only a packer that gains more than Deflate does.
        case "stash" -> Files.copy(in, Path.of(args[0] + ".stash"));
        case "fetch" -> Files.copy(Path.of(args[0] + ".stash"), out);
        case "copy" -> in.transferTo(out);
        case "garble" -> out.write(new byte[5]);
        case "swell" -> out.write(new byte[2 << 20]);
        case "ask" -> System.out.println("Press Enter " + System.in.read());
        case "hang" -> Thread.sleep(Long.MAX_VALUE);
        default -> {
          System.err.println("unknown action\033[2J");
          System.exit(3);
        }
      }
    }
  }
}
