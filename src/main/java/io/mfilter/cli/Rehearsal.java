package io.mfilter.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads the classes that commands need. The launcher runs this once after a build, and has the JVM
 * keep them in an archive from which later runs start sooner.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the command's jar, a folder of files to practise on, and an empty folder to write in. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    try (ZipFile jar = new ZipFile(args[0])) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String file = entry.getName();
        if (file.startsWith("io/mfilter/") && file.endsWith(".class")) {
          String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
          Class.forName(name, false, Rehearsal.class.getClassLoader());
        }
      }
    }
    Path scratch = Path.of(args[2]);
    String archive = scratch.resolve("archive").toString();
    String stream = scratch.resolve("stream").toString();
    run("a", archive, args[1]);
    run("l", archive);
    run("x", archive, "-o", scratch.toString());
    run("encode", archive, stream);
    run("decode", stream, "-");
  }

  private static void run(String... args) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Main.run(args, InputStream.nullInputStream(), nowhere, nowhere);
  }
}
