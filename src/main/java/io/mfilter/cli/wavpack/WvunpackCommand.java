package io.mfilter.cli.wavpack;

import io.mfilter.cli.RawSubcommand;
import io.mfilter.cli.Terminal;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code mfilter wvunpack}. */
@Command(description = "Unpacks, verifies or describes WavPack files, with the flags of wvunpack.")
public final class WvunpackCommand implements RawSubcommand {
  private static final String HELP =
      """
      Usage: mfilter wvunpack [OPTION]... FILE... [-o FILE|FOLDER]
      Restores the files that WavPack files were made from, or converts them.
      Short flags combine, as in -mq. '-' is standard input or output.

        -w, --wav, --w64        convert to WAV (RF64 past 4 GB) or Wave64
        --aif, --aif-le         convert to AIFF, or to little-endian AIFF-C
        --caf-be, --caf-le      convert to Core Audio
        --dff, --dsdiff, --dsf  convert DSD to DSDIFF or DSF
        -r, --raw               write the samples alone
        --raw-pcm               the same, with DSD as 24-bit PCM
        --normalize-floats      scale floats to the range from -1 to 1
        --skip=[-]POINT         start at a sample or at hh:mm:ss.ss; '-' counts from the end
        --until=[+|-]POINT      stop there; '+' counts from the start point
        -b                      decode all blocks, whatever length is stated
        -i                      ignore the correction file
        --threads[=N]           1 to 12 threads; --no-threads is 1

        -v                      verify by decoding
        -vv                     verify by the blocks' checksums alone
        -m                      show the samples' MD5 sum, and check it
        -s, -ss                 show a summary, or one with the tags
        -f[N]                   show ten fields for scripts, or one of them

        -x FIELD, -c            show a tag, or the cuesheet
        -xx FIELD[=NAME], -cc   extract it to a file; %a audio name, %t tag name, %e extension
        -n                      decode no audio
        --no-utf8-convert       leave the text of tags in UTF-8

        -d                      verify the new file, then delete the source
        -t                      give it the source's time
        -y, --no-overwrite      always or never replace files, without asking
        -q                      print only warnings and errors
        --help, --version
      """;

  @Override
  public int run(List<String> args, Terminal terminal) throws IOException {
    WvunpackFlags flags = new WvunpackFlags();
    flags.parse(args);
    Batch batch = new Batch(flags, terminal);
    return batch.explains("wvunpack", HELP)
        ? 0
        : batch.run("wv", input -> new UnpackJob(flags, batch, input).run());
  }
}
