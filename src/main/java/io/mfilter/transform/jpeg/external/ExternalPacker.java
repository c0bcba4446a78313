package io.mfilter.transform.jpeg.external;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A JPEG packer from MFilter7z.ini. A payload holds the packer's number, its extension and its
 * output. What is run comes from the ini alone: the stored extension is only compared with it.
 */
public final class ExternalPacker {
  /** The lowest value of option {@code a} that names an external packer. */
  public static final int FIRST_NUMBER = 2;

  private static final String JPEG_EXTENSION = "jpg";
  private static final Pattern EXTENSION = Pattern.compile("[\\w-]([\\w.-]{0,30}[\\w-])?");
  private static final int DEFAULT_SECONDS = 300;
  private static final int GROWTH_ALLOWED = 1 << 20;

  private final int number;
  private final PackerRun encoder;
  private final PackerRun decoder;

  private ExternalPacker(int number, PackerRun encoder, PackerRun decoder) {
    this.number = number;
    this.encoder = encoder;
    this.decoder = decoder;
  }

  /**
   * Returns the packer that option {@code a} names.
   *
   * @throws UnsupportedDataException if its section or its programs are missing
   */
  public static ExternalPacker configured(Settings settings) throws UnsupportedDataException {
    IniSection section = section(settings, settings.jpegMethod());
    PackerRun decoder = decoder(section);
    Command encode = Command.of(section, section.require("Encode"));
    PackerRun encoder =
        new PackerRun(encode, JPEG_EXTENSION, decoder.inputExtension(), false, decoder.seconds());
    return new ExternalPacker(section.number(), encoder, decoder);
  }

  /**
   * Returns a payload that has been unpacked again and found to give the same bytes.
   *
   * @throws IOException if the packer fails on this picture
   */
  public byte[] pack(byte[] jpeg) throws IOException {
    byte[] packed = encoder.apply(jpeg, jpeg.length + GROWTH_ALLOWED);
    if (!Arrays.equals(decoder.apply(packed, jpeg.length), jpeg)) {
      throw new IOException("it restores other bytes than it was given");
    }
    return new ByteWriter()
        .varint(number)
        .sizedBytes(encoder.outputExtension().getBytes(StandardCharsets.US_ASCII))
        .bytes(packed)
        .toByteArray();
  }

  /** Restores a JPEG of at most {@code maxLength} bytes from the rest of a payload. */
  public static byte[] unpack(ByteReader payload, int maxLength, Settings settings)
      throws IOException {
    int number = payload.varint("packer number", FIRST_NUMBER, Integer.MAX_VALUE);
    String extension = new String(payload.sizedBytes(), StandardCharsets.US_ASCII);
    if (!EXTENSION.matcher(extension).matches()) {
      throw payload.corrupt("the packer's extension is not valid");
    }
    IniSection section;
    try {
      section = section(settings, number);
    } catch (UnsupportedDataException e) {
      throw new UnsupportedDataException(
          "cannot unpack a ." + extension + " picture: " + e.getMessage(), e);
    }
    if (!extension(section).equalsIgnoreCase(extension)) {
      throw section.mistake(
          section.require("Ext").line(),
          "the data needs the packer with Ext=" + extension + " as [" + number + "]");
    }
    return decoder(section).apply(payload.bytes(payload.remaining()), maxLength);
  }

  private static IniSection section(Settings settings, int number) throws UnsupportedDataException {
    Optional<Path> file = settings.iniFile();
    return IniSection.read(file.isPresent() ? file.get() : IniLocation.ofThisUser(), number);
  }

  private static PackerRun decoder(IniSection section) throws UnsupportedDataException {
    Optional<IniSection.Entry> pipe = section.find("PipeDecode");
    String extension = extension(section);
    Command command =
        Command.of(section, pipe.isPresent() ? pipe.get() : section.require("Decode"));
    return new PackerRun(command, extension, JPEG_EXTENSION, pipe.isPresent(), seconds(section));
  }

  private static String extension(IniSection section) throws UnsupportedDataException {
    IniSection.Entry entry = section.require("Ext");
    String extension = String.join(" ", entry.words()).replaceFirst("^\\*?\\.", "");
    if (!EXTENSION.matcher(extension).matches() || extension.equalsIgnoreCase(JPEG_EXTENSION)) {
      throw section.mistake(
          entry.line(), "Ext must be a file extension other than jpg, such as pjg");
    }
    return extension;
  }

  private static int seconds(IniSection section) throws UnsupportedDataException {
    Optional<IniSection.Entry> entry = section.find("Timeout");
    if (entry.isEmpty()) {
      return DEFAULT_SECONDS;
    }
    String value = String.join(" ", entry.get().words());
    if (!value.matches("0*[1-9][0-9]{0,5}")) {
      throw section.mistake(
          entry.get().line(), "Timeout must be 1 to 999999 seconds, not " + value);
    }
    return Integer.parseInt(value);
  }
}
