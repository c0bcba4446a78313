package io.mfilter.codec.jpegmodel;

import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.ZigZag;
import io.mfilter.codec.mixing.RangeCoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Codes the blocks of one component, row by row. */
final class ComponentCoder {
  private final Component component;
  private final boolean decoding;
  private final Neighbourhood blocks;
  private final @Nullable Guide luma;
  private final @Nullable Guide chroma;
  private final AcCoder ac;
  private final DcCoder dc;
  private final byte[] dcErrors;

  ComponentCoder(
      List<Component> components, int index, @Nullable ComponentCoder before, RangeCoder coder) {
    component = components.get(index);
    decoding = coder.decoding();
    blocks = new Neighbourhood(component.blocksWide());
    luma = index > 0 ? new Guide(components.get(0), component) : null;
    chroma = index > 1 ? new Guide(components.get(index - 1), component) : null;
    dcErrors = new byte[component.blockCount()];
    byte[] earlierErrors =
        before != null && before.isSampledLike(component) ? before.dcErrors : null;
    int[] quantisers = component.quantisers();
    Regression regression = new Regression(Weights.regression(Math.min(index, 2)));
    ValueCoder acValues = new ValueCoder(Weights.network(index > 0, false, coder));
    ValueCoder dcValues = new ValueCoder(Weights.network(index > 0, true, coder));
    ac = new AcCoder(quantisers, blocks, luma, chroma, regression, acValues);
    dc = new DcCoder(quantisers[0], blocks, luma, dcErrors, earlierErrors, regression, dcValues);
  }

  private boolean isSampledLike(Component other) {
    return component.horizontal() == other.horizontal() && component.vertical() == other.vertical();
  }

  void codeRow(int y) {
    for (int x = 0; x < component.blocksWide(); x++) {
      codeBlock(x, y);
    }
  }

  private void codeBlock(int x, int y) {
    short[] coefficients = component.coefficients();
    int block = y * component.blocksWide() + x;
    blocks.advance(x, y);
    if (luma != null) {
      luma.moveTo(x, y);
    }
    if (chroma != null) {
      chroma.moveTo(x, y);
    }
    int lastRank = decoding ? 0 : 63;
    while (lastRank > 0 && coefficients[64 * block + ZigZag.natural(lastRank)] == 0) {
      lastRank--;
    }
    ac.code(coefficients, 64 * block, lastRank);
    dc.code(coefficients, block);
  }
}
