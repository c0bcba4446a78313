package io.mfilter.transform.jpeg;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.spi.Context;
import io.mfilter.spi.Settings;
import io.mfilter.transform.jpeg.external.ExternalPacker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The table of forms: their ids, the order in which they are tried, and their decoders. */
final class Forms {
  static final int BRUNSLI = 0;
  static final int LEPTON = 1;
  static final int BRUNSLI_TILES = 2;
  static final int LEPTON_TILES = 3;
  static final int MODEL = 4;
  static final int EXTERNAL = 5;

  private static final WholeForm IN_BRUNSLI = new WholeForm(BRUNSLI, Coder.BRUNSLI);
  private static final WholeForm IN_LEPTON = new WholeForm(LEPTON, Coder.LEPTON);
  private static final TiledForm IN_BRUNSLI_TILES = new TiledForm(BRUNSLI_TILES, Coder.BRUNSLI);
  private static final TiledForm IN_LEPTON_TILES = new TiledForm(LEPTON_TILES, Coder.LEPTON);
  private static final ModelForm IN_MODEL = new ModelForm();

  private Forms() {}

  /** Returns the forms to try, in order. */
  static List<Form> chosenBy(Settings settings) throws IOException {
    List<Form> forms = new ArrayList<>();
    if (settings.jpegMethod() >= ExternalPacker.FIRST_NUMBER) {
      forms.add(new ExternalForm(ExternalPacker.configured(settings)));
    }
    if (settings.level() == 9) {
      forms.add(IN_MODEL);
    }
    forms.addAll(
        settings.jpegMethod() == 1
            ? List.of(IN_LEPTON, IN_LEPTON_TILES, IN_BRUNSLI, IN_BRUNSLI_TILES)
            : List.of(IN_BRUNSLI, IN_BRUNSLI_TILES, IN_LEPTON, IN_LEPTON_TILES));
    return forms;
  }

  static byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    ByteReader in = new ByteReader(payload, "JPEG payload");
    ByteReader rest = new ByteReader(inner, "JPEG metadata");
    int id = in.u8();
    return switch (id) {
      case BRUNSLI -> IN_BRUNSLI.read(in, rest, length, context);
      case LEPTON -> IN_LEPTON.read(in, rest, length, context);
      case BRUNSLI_TILES -> IN_BRUNSLI_TILES.read(in, rest, length, context);
      case LEPTON_TILES -> IN_LEPTON_TILES.read(in, rest, length, context);
      case MODEL -> IN_MODEL.read(in, rest, length, context);
      case EXTERNAL -> ExternalForm.read(in, rest, length, context);
      default -> throw new UnsupportedDataException("unknown JPEG codec " + id);
    };
  }
}
