/** A lossless filter that rewrites the media in a byte stream so that they compress better. */
module io.mfilter {
  requires transitive org.apache.commons.compress;
  requires dec;
  requires org.slf4j;
  requires org.tukaani.xz;
  requires static info.picocli;
  requires static transitive org.jspecify;

  exports io.mfilter;
  exports io.mfilter.brunsli;
  exports io.mfilter.compress;
  exports io.mfilter.error;
  exports io.mfilter.lepton;
  exports io.mfilter.sevenz;
  exports io.mfilter.spi;
  exports io.mfilter.wavpack;

  opens io.mfilter.cli to
      info.picocli;

  uses io.mfilter.spi.Transform;

  provides io.mfilter.spi.Transform with
      io.mfilter.transform.base64.Base64Transform,
      io.mfilter.transform.bcj.BcjTransform,
      io.mfilter.transform.delta.DeltaTransform,
      io.mfilter.transform.jpeg.JpegTransform,
      io.mfilter.transform.wav.WavTransform;
  provides org.apache.commons.compress.compressors.CompressorStreamProvider with
      io.mfilter.compress.MFilterStreamProvider;
}
