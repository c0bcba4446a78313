package io.mfilter.cli.wavpack;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.TestAudio.aiff;
import static io.mfilter.testing.TestAudio.caf;
import static io.mfilter.testing.TestAudio.chunk;
import static io.mfilter.testing.TestAudio.dsdStereo;
import static io.mfilter.testing.TestAudio.dsdiff;
import static io.mfilter.testing.TestAudio.dsf;
import static io.mfilter.testing.TestAudio.extensible;
import static io.mfilter.testing.TestAudio.floats;
import static io.mfilter.testing.TestAudio.format;
import static io.mfilter.testing.TestAudio.hex;
import static io.mfilter.testing.TestAudio.longChunk;
import static io.mfilter.testing.TestAudio.sound;
import static io.mfilter.testing.TestAudio.stereo;
import static io.mfilter.testing.TestAudio.unsigned;
import static io.mfilter.testing.TestAudio.wav;
import static io.mfilter.testing.TestAudio.wavStating;
import static io.mfilter.testing.TestAudio.wave64;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.cli.CommandRun;
import io.mfilter.testing.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gives the same command lines to both implementations. A word "@name" is a file made here. */
class AgainstWavPackTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeFiles() throws IOException {
    write("cd.wav", wav(format(1, 2, 2, 16), stereo(1, 9000), chunk("LIST", ascii("INFO"))));
    write("odd.wav", wav(format(1, 1, 1, 8), unsigned(sound(2, 3001, 1, 1, false))));
    write("six.wav", wav(extensible(1, 6, 3, 24, 0x3F), sound(3, 1500, 6, 3, false)));
    write("four.wav", wav(format(1, 4, 2, 16), sound(4, 1500, 4, 2, false)));
    write("float.wav", wav(format(3, 2, 4, 32), floats(5, 2000, 2, 0.9f, false)));
    write("audition.wav", wav(format(1, 1, 4, 32), floats(6, 2000, 1, 32768, false)));
    write("liar.wav", wav(format(1, 2, 2, 12), stereo(7, 2000)));
    write("long.wav", wavStating(100_000, stereo(8, 2000)));
    write("adpcm.wav", wav(format(2, 2, 1, 4), stereo(9, 100)));
    write("a.w64", wave64(format(1, 1, 3, 24), sound(10, 2001, 1, 3, false)));
    write("a.aif", aiff("", 2, 8, sound(11, 2000, 2, 1, true)));
    byte[] centreFirst = longChunk("chan", hex("007c0006"), new byte[8]);
    write("a.caf", caf("lpcm", 0, 6, 2, sound(12, 1000, 6, 2, true), centreFirst));
    write("a.dff", dsdiff("DSD ", dsdStereo(3000)));
    write("a.dsf", dsf(5000, 0, new byte[0]));
    write("a.raw", stereo(13, 3000));
    write("a.cue", ascii("TRACK 01\r\nTRACK 02\r\n"));
    write("a.jpg", ascii("\377\330\0picture"));
  }

  private static void write(String name, byte[] content) throws IOException {
    Files.write(folder.resolve(name), content);
  }

  private static List<Object> words(String line, Object... more) {
    List<Object> words = new ArrayList<>(List.of("-qy"));
    for (String word : line.isEmpty() ? new String[0] : line.split(" ", -1)) {
      words.add(word.startsWith("@") ? folder.resolve(word.substring(1)) : word);
    }
    words.addAll(List.of(more));
    return words;
  }

  private static CommandRun ours(String command, List<Object> words) {
    List<Object> all = new ArrayList<>(List.of(command));
    all.addAll(words);
    return CommandRun.of(all.toArray());
  }

  private static void packWithTheirs(String line, Path packed) throws IOException {
    Peers.Result result = Peers.run("wavpack", words(line, "-o", packed).toArray());
    assertThat(result.status()).as(result.err()).isZero();
  }

  private static void assertSame(byte[] ours, byte[] theirs, Object command) {
    assertThat(Arrays.mismatch(ours, theirs)).as("first difference of %s", command).isEqualTo(-1);
  }

  private static void assertUnpacksAlike(List<Object> words) throws IOException {
    Peers.Result theirs = Peers.run("wvunpack", words.toArray());
    CommandRun ours = ours("wvunpack", words);
    assertThat(ours.status())
        .as("%s: %s%s", words, ours.err(), theirs.err())
        .isEqualTo(theirs.status());
    if (theirs.status() == 0) {
      assertSame(ours.outBytes(), theirs.out(), words);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@cd.wav",
        "-fm @cd.wav",
        "-hhx4m @cd.wav",
        "-HX @cd.wav",
        "-j0 -r @cd.wav",
        "-m @odd.wav",
        "-mv @six.wav",
        "-b4 -c @cd.wav",
        "-hb384ccm @cd.wav",
        "-b3 -s-0.5 -n @cd.wav",
        "-b4 --use-dns --cross-decorr @cd.wav",
        "--blocksize=500 @cd.wav",
        "--blocksize=64 --merge-blocks @cd.wav",
        "-m --pre-quantize=12 @cd.wav",
        "-m --pre-quantize=10 @float.wav",
        "-m @float.wav",
        "-am @audition.wav",
        "-m --channel-order=FC,FL,FR,LFE @four.wav",
        "-m --channel-order=FR,FL,... @four.wav",
        "--channel-order=... --pair-unassigned-chans @four.wav",
        "--force-even-byte-depth @liar.wav",
        "-im @long.wav",
        "-m @a.w64",
        "-m @a.aif",
        "-rm @a.aif",
        "-m @a.caf",
        "-rm @a.caf",
        "-m @a.dff",
        "-hm @a.dsf",
        "-r @a.dsf",
        "-m --raw-pcm @a.raw",
        "-m --raw-pcm=96000,24u,1,be @a.raw",
        "-m --raw-pcm=,8s --raw-pcm-skip=10,20 @a.raw",
        "-m --raw-pcm=2822400,1 @a.raw"
      })
  void bothPackToTheSameContent(String line) throws IOException {
    Path their = folder.resolve("their.wv");
    Path our = folder.resolve("our.wv");
    Files.deleteIfExists(folder.resolve("their.wvc"));
    packWithTheirs(line, their);
    CommandRun run = ours("wavpack", words(line, "-o", our));
    assertThat(run.status()).as(run.err()).isZero();
    for (int field = 1; field <= 9; field++) {
      assertThat(ours("wvunpack", words("-f" + field, our)).out())
          .as("field %d of %s", field, line)
          .isEqualTo(ours("wvunpack", words("-f" + field, their)).out());
    }
    assertUnpacksAlike(words("-f", our));
    assertUnpacksAlike(words("-m -o -", our));
    assertUnpacksAlike(words("-m -o -", their));
    if (!line.startsWith("-b") || line.contains("-c ")) {
      assertSame(
          ours("wvunpack", words("-o -", our)).outBytes(),
          ours("wvunpack", words("-o -", their)).outBytes(),
          line);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "@missing.wav",
        "@a.cue",
        "@adpcm.wav",
        "@long.wav",
        "@liar.wav",
        "-k @cd.wav",
        "--nonsense @cd.wav",
        "-x7 @cd.wav",
        "-b1 @cd.wav",
        "-c @cd.wav",
        "-n @cd.wav",
        "-j2 @cd.wav",
        "-b4 -s2 @cd.wav",
        "-b4 -s0 --use-dns @cd.wav",
        "-b4 @a.dff",
        "--blocksize=64 @cd.wav",
        "--merge-blocks @cd.wav",
        "--pre-quantize=3 @cd.wav",
        "--raw-pcm=44100,16f @a.raw",
        "--channel-order=FL @cd.wav",
        "--channel-order=FL,FL @cd.wav",
        "--channel-order=... @six.wav",
        "-v @cd.wav -o -",
        "-b4c @cd.wav -o -",
        "@cd.wav -o",
        "@cd.wav @odd.wav -o @one.wv",
        "-w Title @cd.wav",
        "--write-binary-tag a=b @cd.wav",
        "-w Log=@missing @cd.wav",
        "--no-overwrite @cd.wav"
      })
  void bothRefuseToPack(String line) throws IOException {
    assertThat(Peers.run("wavpack", words(line).toArray()).status()).isEqualTo(1);
    CommandRun run = ours("wavpack", words(line));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).doesNotContain("unexpected");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-m @cd.wav",
        "-b3c @cd.wav",
        "@odd.wav",
        "@six.wav",
        "@float.wav",
        "-a @audition.wav",
        "-m @a.aif",
        "-m @a.caf",
        "-m @a.dff",
        "-m @a.dsf"
      })
  void bothConvertAlike(String line) throws IOException {
    Path packed = Files.createTempFile(folder, "source", ".wv");
    packWithTheirs(line, packed);
    String conversions =
        "-w;--w64;--aif;--aif-le;--caf-be;--caf-le;--dff;--dsf;-r;--raw-pcm;-i;"
            + "--skip=100 --until=+501;--skip=-300;--until=0:0.005";
    for (String flags : conversions.split(";", -1)) {
      assertUnpacksAlike(words(flags, packed, "-o", "-"));
    }
    // Given integers, WavPack 5.6 would label them as floats.
    if (line.contains("float") || line.contains("audition")) {
      assertUnpacksAlike(words("--normalize-floats --wav", packed, "-o", "-"));
    }
    for (String flags : List.of("-s", "-ss", "-f", "-vm", "-vv")) {
      assertUnpacksAlike(words(flags, packed));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ss",
        "-f10",
        "-c",
        "-x title",
        "-x Cover",
        "-x absent",
        "-f11",
        "-r -w",
        "-v -w",
        "-vv -m",
        "-s -v",
        "-c -x title",
        "-xx title -o -",
        "--skip=x",
        "--skip=99999 -o -",
        "--until=0 -o -",
        "-b -r -o -"
      })
  void bothAnswerAlikeAboutATaggedFile(String line) throws IOException {
    Path packed = folder.resolve("tagged.wv");
    String tags =
        "-w Title=Song -w Cuesheet=@a.cue --write-binary-tag Cover=@*.jpg -hx2 -w Settings";
    assertThat(ours("wavpack", words(tags + " @cd.wav", "-o", packed)).status()).isZero();
    assertUnpacksAlike(words(line, packed));
  }
}
