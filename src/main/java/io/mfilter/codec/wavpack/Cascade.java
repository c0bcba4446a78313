package io.mfilter.codec.wavpack;

import static io.mfilter.codec.wavpack.Pass.HISTORY;

import io.mfilter.error.CorruptDataException;
import java.util.Arrays;
import java.util.List;

/** The passes of one mono or stereo stream, in the order in which an encoder applies them. */
final class Cascade {
  /** The samples that go through all passes together, which keeps them in the nearest cache. */
  static final int CHUNK = 2048;

  static final int MAX_PASSES = 16;
  private static final int TERM_BIAS = 5;

  private final Pass[] passes;
  private final int channels;

  Cascade(Pass[] passes, int channels) {
    this.passes = passes;
    this.channels = channels;
  }

  static Cascade read(Block block) throws CorruptDataException {
    int channels = Flags.codedChannels(block.flags());
    SubBlock terms = block.findOrEmpty(SubBlock.TERMS);
    SubBlock weights = block.findOrEmpty(SubBlock.WEIGHTS);
    if (terms.length() > MAX_PASSES || weights.length() / channels > terms.length()) {
      throw new CorruptDataException("it has too many prediction terms or weights");
    }
    SubBlock history = block.findOrEmpty(SubBlock.HISTORY);
    int word = block.version() == Block.OLDEST_VERSION && block.isHybrid() ? channels : 0;
    Pass[] passes = new Pass[terms.length()];
    for (int i = 0; i < passes.length; i++) {
      int code = terms.number(i, 1);
      Pass pass = new Pass((code & 31) - TERM_BIAS, code >> 5, channels);
      if (!Pass.isTerm(pass.term, channels)) {
        throw new CorruptDataException("it has the unknown prediction term " + pass.term);
      }
      for (int channel = 0; channel < channels; channel++) {
        pass.weights[channel] = Pass.restoreWeight(weights.number(i * channels + channel, 1));
      }
      for (int place : pass.storedHistory()) {
        pass.history[place] = history.signedLog(word++);
      }
      passes[i] = pass;
    }
    return new Cascade(passes, channels);
  }

  /**
   * Returns terms, weights and history as items, and rounds the state to what a decoder will read.
   * Only the first pass's history is worth its bytes.
   */
  List<SubBlock> store() {
    int[] terms = new int[passes.length];
    int[] weights = new int[passes.length * channels];
    for (int i = 0; i < passes.length; i++) {
      Pass pass = passes[i];
      terms[i] = (pass.term + TERM_BIAS) | (pass.delta << 5);
      for (int channel = 0; channel < channels; channel++) {
        weights[i * channels + channel] = Pass.storeWeight(pass.weights[channel]);
        pass.weights[channel] = Pass.restoreWeight(weights[i * channels + channel]);
      }
      if (i > 0) {
        Arrays.fill(pass.history, 0);
      }
    }
    int[] places = passes.length == 0 ? new int[0] : passes[0].storedHistory();
    int[] history = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      history[i] = Logs.signedLog(passes[0].history[places[i]]);
      passes[0].history[places[i]] = Logs.exp(history[i]);
    }
    return List.of(
        SubBlock.ofBytes(SubBlock.TERMS, terms),
        SubBlock.ofBytes(SubBlock.WEIGHTS, weights),
        SubBlock.ofShorts(SubBlock.HISTORY, history));
  }

  Pass[] passes() {
    return passes;
  }

  /** Turns samples into residuals in place. */
  void subtract(int[] data, int count) {
    int[] in = workspace(count);
    int[] out = workspace(count);
    int[] between = workspace(count);
    for (int from = 0; from < count; from += CHUNK) {
      int length = Math.min(CHUNK, count - from);
      System.arraycopy(data, from, in, HISTORY, length);
      int next = 0;
      while (next < passes.length) {
        Pass pass = passes[next++];
        if (channels == 1 && next < passes.length) {
          pass.subtractWith(passes[next++], in, between, out, HISTORY + length);
        } else {
          pass.subtract(in, out, HISTORY + length);
        }
        int[] spare = in;
        in = out;
        out = spare;
      }
      System.arraycopy(in, HISTORY, data, from, length);
    }
  }

  /** Turns residuals into samples in place. */
  void restore(int[] data, int count) {
    int[] work = workspace(count);
    for (int from = 0; from < count; from += CHUNK) {
      int length = Math.min(CHUNK, count - from);
      System.arraycopy(data, from, work, HISTORY, length);
      for (int i = passes.length - 1; i >= 0; i--) {
        passes[i].restore(work, HISTORY + length);
      }
      System.arraycopy(work, HISTORY, data, from, length);
    }
  }

  /** Turns rounded residuals and their errors into lossy samples and theirs, in place. */
  void restore(int[] data, int[] errors, int count) {
    int[] work = workspace(count);
    int[] workErrors = workspace(count);
    for (int from = 0; from < count; from += CHUNK) {
      int length = Math.min(CHUNK, count - from);
      System.arraycopy(data, from, work, HISTORY, length);
      System.arraycopy(errors, from, workErrors, HISTORY, length);
      for (int i = passes.length - 1; i >= 0; i--) {
        passes[i].restore(work, workErrors, HISTORY + length);
      }
      System.arraycopy(work, HISTORY, data, from, length);
      System.arraycopy(workErrors, HISTORY, errors, from, length);
    }
  }

  private static int[] workspace(int count) {
    return new int[HISTORY + Math.min(count, CHUNK)];
  }
}
