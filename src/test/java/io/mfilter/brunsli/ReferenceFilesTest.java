package io.mfilter.brunsli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Files that the reference encoder wrote. */
class ReferenceFilesTest {
  /** A progressive test picture of 822 bytes with short end-of-band runs and a comment. */
  private static final String VERSION_2 =
      """
      CgRC0tVOEggIMBAgGAogESKtAaC/CQShERqhERqhERqhERqhERqhERqhaRkk4MyMJLSuCisGESNpKyOjwabVYNNilKRp
      x0aDTavBpsVKoRBUZrPJ105Og02rwabFTpKIYUBlNptUrpvOKtetv58Gm3bBpgUACIHKIihAALa73QgKEKrtCAoQrO0w
      fhCA7e7u7g7jB6HaDuMHwdqO4JcA2I7gl6DajuCXwNqO4A8AIPgDqLYj+AOwtgMAAgQqCwAAGpiAACMTIgAABDbgImxf
      ZSG5bJmmghNOZhBoBSqQAARqhBBCCCGEEEIIIYQQQgAynoAAAOZijIP1Z+uY447c9iWQBLSSJE0CbbD13mk4DQQAOp6A
      ANAA1X/NARxV90cJFJtrPcSm/7v1H/+/Juklt49QJ0KIgQB/AHOgAAAP7G7vv9AWpngmP7/fOHc/TZ+hFHGa2tpchLar
      NW9bTG1o4RPoQ+DCpPlVXmBEaRkHnZP87hN+u4hpCA27o530wWv/gRCQnf91Wya1IdMaYi7dihGIvkABsPd/zhWt7djx
      bfUN7TK8DsM50uLa7R5Q39helQW+rnsH82MbHP+EVxuV
      """;

  private static final String VERSION_0 =
      """
      CgRC0tVOEggIMBAgGAIgESKtAaC/CQShERqhERqhERqhERqhERqhERqhaRkk4MyMJLSuCisGESNpKyOjwabVYNNilKRp
      x0aDTavBpsVKoRBUZrPJ105Og02rwabFTpKIYUBlNptUrpvOKtetv58Gm3bBpgUACIHKIihAALa73QgKEKrtCAoQrO0w
      fhCA7e7u7g7jB6HaDuMHwdqO4JcA2I7gl6DajuCXwNqO4A8AIPgDqLYj+AOwtgMAAgQqCwAAGpiAACMTIgAABDbgImxf
      ZSG5bJmmghNOZhBoBSqQAARqhBBCCCGEEEIIIYQQQgAynoAAAOZijIP1Z+uY447c9iWQBLSSJE0CbbD13mk4DQQAOp6A
      ANAA1X/NARxV90cJFJtrPcSm/7v1H/+/Juklt49QJ0KKgQB/AHOgAAAL7PzSiLfkdJ1+P7/uTC7Y9vCL1HGax6SW47ar
      lUfKXIqmY7voQ3d/WvdVXuAkYETr/3he7hNcgwyuxwK7o52XuTb/geWfA+B1W5hFz++1mC7dd0/rSUABdRz8wRWtsd/x
      bZT6Bgq8DrlZ0uK2bt3O39j3gAW+P3Xj7WMbWyFHdIRXwUU=
      """;

  static byte[] version2() {
    return Base64.getMimeDecoder().decode(VERSION_2);
  }

  @Test
  void bothContextModelsRestoreThePicture() throws IOException {
    byte[] jpeg = Brunsli.decode(version2());
    CRC32 crc = new CRC32();
    crc.update(jpeg);

    assertThat(crc.getValue()).isEqualTo(0x7fec0048L);
    assertThat(Brunsli.decode(Base64.getMimeDecoder().decode(VERSION_0))).isEqualTo(jpeg);
  }

  @Test
  void corpusFilesRestoreTheirOriginals() throws IOException {
    for (Path file : Corpus.files("brunsli-forms")) {
      String name = file.getFileName().toString().replace(".brn", ".jpg");
      Path form = Corpus.path("jpeg-forms").resolve(name);
      Path original = Files.exists(form) ? form : Corpus.path("jpeg-bench/" + name);

      assertThat(Brunsli.decode(Files.readAllBytes(file)))
          .as(name)
          .isEqualTo(Files.readAllBytes(original));
    }
  }
}
