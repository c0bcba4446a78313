package io.mfilter.cli.wavpack;

import io.mfilter.cli.RawSubcommand;
import io.mfilter.cli.Terminal;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code mfilter wavpack}. */
@Command(description = "Packs audio files into WavPack files, with the flags of wavpack.")
public final class WavpackCommand implements RawSubcommand {
  private static final String HELP =
      """
      Usage: mfilter wavpack [OPTION]... FILE... [-o FILE|FOLDER]
      Packs WAV, Wave64, AIFF, CAF, DSDIFF, DSF or raw audio, or transcodes WavPack files.
      Short flags combine, as in -hhx4m. '-' is standard input or output.

        -f, -g, -h, -hh         fast, normal, high or very high mode
        -x[N]                   search for better filters, 0 to 6
        -j0, -j1                force left/right or mid/side stereo
        --blocksize=N           samples in a block, 128 to 131072
        --merge-blocks          join blocks, from 16 samples up, with equal unused bits
        --optimize-int32        shrink 32-bit integers made from floats (needs WavPack 5.7)
        --pair-unassigned-chans code channels without a speaker in pairs
        --pre-quantize=BITS     keep only so many bits of each sample
        --threads[=N]           1 to 12 threads; --no-threads is 1

        -bN                     lossy, with 2 to 23.9 bits a sample or 24 to 9600 kbit/s
        -c, -cN                 also write a correction file, which makes it lossless
        -cc                     make the two files smaller, and the lossy one worse
        -sN, --use-dns          fixed noise shaping from -1 to 1, or dynamic
        --cross-decorr          predict across channels in the hybrid mode too
        -n                      report the noise of the lossy file

        --raw-pcm[=RATE,BITS[f|s|u],CHANNELS,[le|be]]   input without a header; 1 bit is DSD
        --raw-pcm-skip=BEGIN[,END]                      bytes to pass over
        --channel-order=LIST    the speakers, such as FL,FC,FR; '...' leaves the rest open
        --force-even-byte-depth keep bits that the header calls unused
        -a                      read 32-bit integers as the floats of Adobe Audition
        -i                      ignore the length in the header
        -r                      store neither header nor trailer

        -w "Field=Value"        write a text tag; "Field=@file" reads it from a file
        -w Encoder, -w Settings write this program's name, or its flags
        --write-binary-tag "Field=@file"                write a file as a tag
        --import-id3            convert the source's ID3v2 tag
        --allow-huge-tags       allow 16 MB of tags instead of 1 MB
        --no-utf8-convert       take the text of tags as UTF-8 already

        -m                      store the MD5 sum of the samples
        -v                      verify the new file
        -d                      verify it, then delete the source
        -t                      give it the source's time
        -y, --no-overwrite      always or never replace files, without asking
        -q                      print only warnings and errors
        --help, --version
      """;

  @Override
  public int run(List<String> args, Terminal terminal) throws IOException {
    WavpackFlags flags = new WavpackFlags();
    flags.parse(WavpackFlags.respell(args));
    Batch batch = new Batch(flags, terminal);
    if (batch.explains("wavpack", HELP)) {
      return 0;
    }
    TagComposer tags = new TagComposer(flags);
    return batch.run(
        flags.isRaw() ? "raw" : "wav", input -> new PackJob(flags, tags, batch, input).run());
  }
}
