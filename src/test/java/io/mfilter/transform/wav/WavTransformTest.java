package io.mfilter.transform.wav;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static io.mfilter.testing.TestAudio.aiff;
import static io.mfilter.testing.TestAudio.caf;
import static io.mfilter.testing.TestAudio.chunk;
import static io.mfilter.testing.TestAudio.chunkHeader;
import static io.mfilter.testing.TestAudio.dsdStereo;
import static io.mfilter.testing.TestAudio.dsdiff;
import static io.mfilter.testing.TestAudio.dsf;
import static io.mfilter.testing.TestAudio.extensible;
import static io.mfilter.testing.TestAudio.floats;
import static io.mfilter.testing.TestAudio.format;
import static io.mfilter.testing.TestAudio.riff;
import static io.mfilter.testing.TestAudio.sound;
import static io.mfilter.testing.TestAudio.soundFont;
import static io.mfilter.testing.TestAudio.stereo;
import static io.mfilter.testing.TestAudio.unsigned;
import static io.mfilter.testing.TestAudio.wav;
import static io.mfilter.testing.TestAudio.wavStating;
import static io.mfilter.testing.TestAudio.wave64;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.spi.RegionReport;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.TestJpeg;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavTransformTest {
  private static final byte[] SOUND = stereo(1, 6000);
  private static final byte[] CD = format(1, 2, 2, 16);

  private static RegionReport onlyRegion(byte[] input) throws IOException {
    List<RegionReport> regions =
        Filtered.of(input).regions().stream().filter(r -> r.transform().equals("wav")).toList();
    assertThat(regions).hasSize(1);
    return regions.get(0);
  }

  private static void assertCoded(byte[] input, String format, long length) throws IOException {
    RegionReport region = onlyRegion(input);
    assertThat(region.reason()).isNull();
    assertThat(region.format()).isEqualTo(format);
    assertThat(region.length()).isEqualTo(length);
    assertThat(region.encodedLength()).isLessThan(length * 5 / 6);
  }

  private static void assertLeft(byte[] input, String reason) throws IOException {
    RegionReport region = onlyRegion(input);
    assertThat(region.applied()).isFalse();
    assertThat(region.reason()).contains(reason);
  }

  private static byte[] tar(byte[]... files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (byte[] file : files) {
        TarArchiveEntry entry = new TarArchiveEntry("file" + file.length);
        entry.setSize(file.length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(file);
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void codesEveryContainerAtAnyOffset() throws IOException {
    byte[] lead = ascii("seven b");
    assertCoded(join(lead, wav(SOUND), lead), "WAV", 24000);
    assertCoded(join(lead, wave64(CD, SOUND)), "Wave64", 24000);
    assertCoded(join(lead, aiff("", 2, 24, sound(2, 4000, 2, 3, true))), "AIFF", 24000);
    assertCoded(aiff("fl32", 2, 32, floats(3, 3000, 2, 1, true)), "AIFF-C", 24000);
    assertCoded(caf("lpcm", 2, 6, 2, sound(4, 2000, 6, 2, false)), "CAF", 24000);
    assertCoded(dsdiff("DSD ", dsdStereo(12000)), "DSDIFF", 24000);
    assertCoded(wav(format(1, 1, 1, 8), unsigned(sound(5, 24000, 1, 1, false))), "WAV", 24000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 0x7FFFFFFF, 24_004, 10_000, 10_001})
  void codesAllSamplesWhateverSizeIsStated(int size) throws IOException {
    assertCoded(wavStating(size, SOUND), "WAV", SOUND.length);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 2", "3, 3", "4, 2", "4, 3", "4, 4"})
  void goesOnPastAShortSizeAtAnyDepth(int width, int used) throws IOException {
    byte[] narrow = sound(1, 6000, 2, used, false);
    byte[] samples = new byte[12_000 * width];
    for (int i = 0; i < 12_000; i++) {
      System.arraycopy(narrow, i * used, samples, (i + 1) * width - used, used);
    }
    byte[] header = riff(chunk("fmt ", format(1, 2, width, 8 * width)), chunkHeader("data", 2400));
    assertThat(onlyRegion(join(header, samples)).length()).isEqualTo(samples.length);
  }

  @Test
  void leavesAPartOfAFrameAtTheEnd() throws IOException {
    assertCoded(Arrays.copyOf(wav(SOUND), 44 + 20_003), "WAV", 20_000);
  }

  @Test
  void stopsAtARightSizeWhateverFollows() throws IOException {
    assertCoded(join(wav(SOUND), noise(9000, 1)), "WAV", SOUND.length);
    assertCoded(join(wav(SOUND), new byte[9000]), "WAV", SOUND.length);
    assertCoded(
        join(wav(SOUND), ascii("Some words, then more.\n".repeat(400))), "WAV", SOUND.length);
    assertCoded(wav(CD, SOUND, chunk("ovwf", stereo(2, 3000))), "WAV", SOUND.length);
  }

  @Test
  void codesBitsThatTheHeaderCallsUnused() throws IOException {
    assertCoded(wav(extensible(1, 2, 2, 12, 3), SOUND), "WAV", SOUND.length);
  }

  @Test
  void keepsAnyPadding() throws IOException {
    byte[] odd = sound(1, 3001, 1, 3, false);
    byte[] unpadded = Arrays.copyOf(wav(format(1, 1, 3, 24), odd), 44 + odd.length);
    assertCoded(unpadded, "WAV", odd.length);
    assertCoded(join(unpadded, ascii("!"), chunk("LIST", ascii("INFO"))), "WAV", odd.length);
    assertCoded(dsf(10_000, 0x69, new byte[0]), "DSF", 3 * 8192);
  }

  @Test
  void followsSeveralDataChunks() throws IOException {
    byte[] between = chunk("LIST", ascii("INFO"));
    byte[] second = chunk("data", stereo(2, 5000));
    byte[] third = chunk("data", stereo(3, 4000));
    assertCoded(wav(CD, SOUND, second, between, third), "WAV", 24000 + 20008 + 12 + 16008);
  }

  @Test
  void codesBothChunksOfATwentyFourBitSoundFont() throws IOException {
    byte[] high = chunk("smpl", sound(1, 9000, 1, 2, false));
    assertCoded(soundFont(high), "SoundFont", 18000);
    byte[] low = chunk("sm24", unsigned(sound(2, 9000, 1, 1, false)));
    assertCoded(soundFont(high, low), "SoundFont", 18000 + 9008);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 1_000_000})
  void doesNotRunOnIntoTheNextMemberOfATar(int size) throws IOException {
    byte[] next = caf("lpcm", 0, 1, 3, sound(2, 5000, 1, 3, true));
    List<RegionReport> regions = Filtered.of(tar(wavStating(size, SOUND), next)).applied("wav");
    assertThat(regions).extracting(RegionReport::format).containsExactly("WAV", "CAF");
    assertThat(regions.get(0).length()).isBetween(24000L, 24511L);
  }

  @Test
  void doesNotRunOnIntoAFileThatFollowsDirectly() throws IOException {
    byte[] cut = wavStating(1_000_000, SOUND);
    Filtered filtered = Filtered.of(join(cut, cut, TestJpeg.photo(1)));
    assertThat(filtered.applied("wav"))
        .extracting(RegionReport::length)
        .containsExactly(24000L, 24000L);
    assertThat(filtered.applied("jpeg")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void findsTheNextFileAtAnyAlignment(int extra) throws IOException {
    byte[] cut = wavStating(-1, Arrays.copyOf(SOUND, 4088 + extra));
    byte[] next = aiff("", 1, 24, sound(2, 2000, 1, 3, true));
    assertThat(Filtered.of(join(cut, next)).applied("wav"))
        .extracting(RegionReport::format)
        .containsExactly("WAV", "AIFF");
  }

  @Test
  void leavesACoverToTheJpegTransform() throws IOException {
    Filtered filtered = Filtered.of(wav(CD, SOUND, chunk("id3 ", ascii("ID3"), TestJpeg.photo(1))));
    assertThat(filtered.regions())
        .extracting(RegionReport::transform)
        .containsExactly("wav", "jpeg");
  }

  @Test
  void saysWhyItLeavesOtherCodings() throws IOException {
    assertLeft(wav(format(2, 2, 1, 4), SOUND), "Microsoft ADPCM");
    assertLeft(wav(extensible(6, 2, 1, 8, 3), SOUND), "A-law");
    assertLeft(wav(format(3, 2, 8, 64), SOUND), "64-bit floats");
    assertLeft(wav(format(1, 0, 2, 16), SOUND), "0 channels");
    assertLeft(aiff("ima4", 2, 16, SOUND), "IMA ADPCM");
    assertLeft(caf("alac", 0, 2, 2, SOUND), "Apple Lossless");
    assertLeft(dsdiff("DST ", SOUND), "DST");
    assertLeft(soundFont(chunk("smpl", ascii("OggS"), SOUND)), "Vorbis");
    assertLeft(wav(stereo(1, 20)), "too few");
  }

  @Test
  void leavesALoopToLzmaEvenIfItIsDithered() throws IOException {
    byte[] bar = stereo(1, 20_011);
    byte[] loop = join(bar, bar, bar);
    assertLeft(wav(loop), "repeats");
    Random random = new Random(1);
    for (int i = 0; i < loop.length; i += 2 + 2 * random.nextInt(20)) {
      loop[i] ^= 1;
    }
    assertLeft(wav(loop), "repeats");
  }

  @Test
  void doesNotTakeSilenceForARepeat() throws IOException {
    assertCoded(wav(join(new byte[200_000], SOUND, new byte[200_000])), "WAV", 424_000);
  }

  @Test
  void leavesSoundOfFewValuesToLzma() throws IOException {
    byte[] coarse = sound(1, 30_000, 1, 2, false);
    for (int i = 0; i < coarse.length; i += 2) {
      coarse[i] = (byte) (coarse[i + 1] * 77);
    }
    assertLeft(wav(format(1, 1, 2, 16), coarse), "LZMA2 codes these samples better");
  }

  @Test
  void judgesEachPieceOfALongRecording() throws IOException {
    byte[] bar = stereo(2, 1 << 15);
    byte[] loop = join(bar, bar, bar, bar, bar, bar, bar, bar);
    RegionReport region = onlyRegion(wav(join(stereo(1, 1 << 18), loop)));
    assertThat(region.applied()).isTrue();
    assertThat(region.reason()).contains("repeats");
    assertThat(region.encodedLength() - loop.length).isBetween(300_000L, 700_000L);
  }

  @Test
  void passesAFloodOfHeadersThrough() throws IOException {
    byte[][] headers = new byte[3000][];
    Arrays.fill(headers, join(riff(chunk("fmt ", CD), chunkHeader("data", -1)), new byte[8]));
    assertThat(Filtered.of(join(headers)).applied("wav")).isEmpty();
  }

  @Test
  void restoresDamagedFiles() throws IOException {
    Random random = new Random(1);
    byte[] samples = stereo(1, 400);
    List<byte[]> files =
        List.of(
            wav(extensible(1, 2, 2, 16, 3), samples, chunk("data", samples)),
            aiff("sowt", 2, 16, samples),
            caf("lpcm", 2, 2, 2, samples),
            dsdiff("DSD ", samples),
            dsf(100, 0, new byte[0]));
    int applied = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] file = files.get(trial % files.size()).clone();
      file[random.nextInt(100)] = (byte) random.nextInt();
      applied += Filtered.of(file).applied("wav").size();
    }
    assertThat(applied).isPositive();
  }
}
