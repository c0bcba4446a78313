package io.mfilter.transform.delta;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.TestPicture.mosaic;
import static io.mfilter.testing.TestPicture.photo;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.mfilter.codec.predict.Packing;
import io.mfilter.testing.TestPicture;
import io.mfilter.testing.TestTiff;
import java.util.ArrayList;
import java.util.List;

/** A small file of each form that the transform takes. */
final class Forms {
  private Forms() {}

  /** A file, the format that it is reported as, and the length of its pixels. */
  record Form(String name, String format, int pixelBytes, byte[] file) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Form> all() {
    List<Form> forms = new ArrayList<>();
    addBitmaps(forms);
    addPnmAndTga(forms);
    addTiffs(forms);
    return forms;
  }

  private static void addBitmaps(List<Form> forms) {
    TestPicture colour = photo(49, 40, 3, 8);
    forms.add(new Form("core.bmp", "BMP", 148 * 40, colour.bmp(12, false)));
    forms.add(new Form("top-down.bmp", "BMP", 148 * 40, colour.bmp(40, true)));
    forms.add(new Form("grey.bmp", "BMP", 92 * 70, photo(90, 70, 1, 8).bmp(108, false)));
    TestPicture deep = photo(48, 40, 1, 10).map(32, v -> v << 20 | v / 2 << 10 | v / 3 | 3 << 30);
    forms.add(
        new Form(
            "v5-10-bit.bmp", "BMP", 192 * 40, deep.bmp(124, false, 0x3FF00000, 0xFFC00, 0x3FF)));
    TestPicture high = photo(80, 60, 1, 6).map(16, v -> v / 2 << 11 | v << 5 | v / 3);
    forms.add(new Form("565.bmp", "BMP", 160 * 60, high.bmp(40, false, 0xF800, 0x7E0, 0x1F)));
  }

  private static void addPnmAndTga(List<Form> forms) {
    TestPicture colour = photo(48, 40, 3, 8);
    byte[] rows = colour.rows(Packing.HIGH_FIRST, 1);
    forms.add(
        new Form("comments.ppm", "PPM", 5760, join(ascii("P6#a 1 2\n 48\t# b\r40 255\n"), rows)));
    forms.add(new Form("crlf.ppm", "PPM", 5760, join(ascii("P6\r\n48 40\r\n255\r\n"), rows)));
    forms.add(new Form("10-bit.pgm", "PGM", 5120, photo(64, 40, 1, 10).pnm()));
    forms.add(
        new Form("shifted.pgm", "PGM", 10240, photo(80, 64, 1, 8).map(16, v -> v << 8).pnm()));
    forms.add(new Form("odd-mosaic.pgm", "PGM", 65 * 49 * 2, mosaic(65, 49, 12).pnm()));
    forms.add(new Form("alpha.pam", "PAM", 6400, photo(40, 40, 4, 8).pnm()));
    forms.add(new Form("mapped.tga", "TGA", 5120, photo(80, 64, 1, 8).tga(1)));
    forms.add(new Form("colour.tga", "TGA", 5760, colour.tga(2)));
    forms.add(new Form("grey-alpha.tga", "TGA", 6400, photo(64, 50, 2, 8).tga(3)));
  }

  private static void addTiffs(List<Form> forms) {
    TestPicture colour = photo(47, 40, 3, 8);
    addTiff(forms, "one-strip", 5640, TestTiff.little().strips(colour, 40, false));
    addTiff(forms, "two-strips", 5640, new TestTiff(BIG_ENDIAN, false).strips(colour, 27, false));
    addTiff(forms, "gaps", 5640 + 7 * 3, TestTiff.little().gaps(3).strips(colour, 5, false));
    addTiff(forms, "planar", 5640, TestTiff.little().strips(colour, 16, true));
    addTiff(forms, "tiles", 6144, TestTiff.little().tiles(photo(60, 30, 3, 8), 32));
    addTiff(forms, "seven-channels", 6720, TestTiff.little().strips(photo(32, 30, 7, 8), 8, false));
    addTiff(forms, "12-bit", 212 * 30, TestTiff.little().strips(photo(47, 30, 3, 12), 8, false));
    addTiff(
        forms,
        "32-bit",
        9600,
        TestTiff.little().strips(photo(60, 40, 1, 20).map(32, v -> v), 8, false));
    TestPicture signed = photo(64, 40, 1, 12).map(16, v -> v - 2000);
    addTiff(
        forms,
        "signed",
        5120,
        TestTiff.little().strips(signed, 8, false).tag(TestTiff.SAMPLE_FORMAT, 2));
    TestTiff big = new TestTiff(BIG_ENDIAN, true).strips(photo(32, 32, 3, 16), 8, false);
    forms.add(new Form("big.tif", "BigTIFF", 6144, big.page().bytes()));
    TestTiff dng = TestTiff.little().strips(mosaic(80, 48, 14), 48, false).child();
    forms.add(
        new Form("14-bit.dng", "DNG", 6720, dng.tag(TestTiff.DNG_VERSION, 1, 4).page().bytes()));
    for (Packing packing : Packing.values()) {
      TestPicture scene = mosaic(80, 48, 12);
      byte[] rows = scene.rows(packing, 1);
      byte[] file = new TestTiff(LITTLE_ENDIAN, false).sensor(scene, rows).page().bytes();
      file[2] = 'R';
      file[3] = 'O';
      forms.add(new Form("packing-" + packing.ordinal() + ".orf", "camera raw", rows.length, file));
    }
  }

  private static void addTiff(List<Form> forms, String name, int pixelBytes, TestTiff tiff) {
    forms.add(new Form(name + ".tif", "TIFF", pixelBytes, tiff.page().bytes()));
  }
}
