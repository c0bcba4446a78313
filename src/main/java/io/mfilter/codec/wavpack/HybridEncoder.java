package io.mfilter.codec.wavpack;

import io.mfilter.codec.wavpack.EncoderSettings.Hybrid;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Encodes narrowed samples as a lossy block and, if asked, the block that corrects it. */
final class HybridEncoder {
  private final Hybrid settings;
  private final int frameRate;
  private final Loss loss;
  private final boolean shaped;
  private NoiseShaper shaper = new NoiseShaper(1);
  private int shaperChannels;
  private int shaperStepLog;

  HybridEncoder(Hybrid settings, int frameRate, Loss loss) {
    this.settings = settings;
    this.frameRate = frameRate;
    this.loss = loss;
    this.shaped = settings.dynamicShaping() || settings.shapingWeight() != 0;
  }

  /** Fills the blocks, or leaves them alone and answers false if a residual exceeds the largest. */
  boolean tryEncode(
      Predictor predictor,
      int[] samples,
      int frames,
      Narrowed narrowed,
      int largest,
      BlockBuilder block,
      BlockBuilder correction) {
    int channels = predictor.recipe.channels;
    int count = frames * channels;
    int flags = flags(predictor.recipe);
    List<SubBlock> items = new ArrayList<>(predictor.cascade.store());
    items.add(predictor.medians.store());
    items.add(predictor.limits.store(settings.rate(), flags | block.flags()));
    ShapingCurve curve = startShaping(samples, frames, channels, narrowed.stepLog());
    SubBlock shaping = settings.corrected() && shaped ? shaper.store() : null;
    BitSink refinement = settings.corrected() ? new BitSink(count) : null;
    WordWriter words = new WordWriter(predictor.medians, channels, count);
    int[] lossy = new int[count];
    Rounding rounding = new Rounding(predictor, words, refinement, largest);
    for (int frame = 0; frame < frames; frame++) {
      if (curve != null && frame % ShapingCurve.STEP == 0) {
        int point = frame / ShapingCurve.STEP;
        shaper.glide(curve.at(point - 1), curve.at(point), ShapingCurve.STEP);
      }
      if (!rounding.round(samples, lossy, frame * channels)) {
        shaperChannels = 0;
        return false;
      }
    }
    rounding.cascade.finish();
    // Decoders take a lossy sample of more than twice the stated magnitude for damage.
    int reached = Logs.bitLength(IntegerSamples.magnitudes(lossy, count)) - 1;
    block.addFlags(flags | (Math.max(narrowed.magnitude(), reached) << Flags.MAGNITUDE_SHIFT));
    block.addAll(items);
    block.add(words.finish());
    block.setSampleCheck(Block.sampleCheck(lossy, count));
    correction.setSampleCheck(Block.sampleCheck(samples, count));
    if (shaping != null) {
      correction.add(shaping);
    }
    if (refinement != null && !refinement.isEmpty()) {
      correction.add(refinement.finish(SubBlock.CORRECTIONS));
    }
    boolean folded = (block.flags() & Flags.FALSE_STEREO) != 0;
    loss.measure(samples, lossy, count, narrowed.stepLog(), folded ? 2 : 1);
    return true;
  }

  private int flags(Recipe recipe) {
    return Flags.HYBRID
        | Flags.LEVEL_FOLLOWING
        | (recipe.channels == 2 ? Flags.BALANCED : 0)
        | (recipe.joint ? Flags.JOINT_STEREO : 0)
        | (shaped ? Flags.SHAPING | Flags.RECURSIVE_SHAPING : 0);
  }

  /** Sets the shaper going, and returns the curve that it must follow within the block, if any. */
  private @Nullable ShapingCurve startShaping(
      int[] samples, int frames, int channels, int stepLog) {
    if (channels != shaperChannels || stepLog != shaperStepLog) {
      shaper = new NoiseShaper(channels);
      shaperChannels = channels;
      shaperStepLog = stepLog;
    }
    if (!settings.dynamicShaping()) {
      shaper.glide(settings.shapingWeight(), settings.shapingWeight(), frames);
      return null;
    }
    ShapingCurve curve = ShapingCurve.of(samples, 0, frames, channels, frameRate, settings.rate());
    if (!settings.corrected()) {
      return curve;
    }
    // A lossless decoder must know the weights, and a block can only state a straight line.
    shaper.glide(curve.lineStart(), curve.lineEnd(), frames);
    return null;
  }

  /** The way of one frame through shaping, prediction and the entropy coder, and back. */
  private final class Rounding {
    private final Predictor predictor;
    private final FrameCascade cascade;
    private final WordWriter words;
    private final @Nullable BitSink refinement;
    private final int largest;
    private final int[] wanted = new int[2];
    private final int[] frame = new int[2];

    Rounding(Predictor predictor, WordWriter words, @Nullable BitSink refinement, int largest) {
      this.predictor = predictor;
      this.cascade = new FrameCascade(predictor.cascade, predictor.recipe.channels);
      this.words = words;
      this.refinement = refinement;
      this.largest = largest;
    }

    boolean round(int[] samples, int[] lossy, int at) {
      int channels = predictor.recipe.channels;
      for (int channel = 0; channel < channels; channel++) {
        wanted[channel] = samples[at + channel] + shaper.nextOffset(channel);
        frame[channel] = wanted[channel];
      }
      if (predictor.recipe.joint) {
        Stereo.join(frame, 2);
      }
      cascade.subtract(frame);
      for (int channel = 0; channel < channels; channel++) {
        if ((frame[channel] ^ (frame[channel] >> 31)) > largest) {
          return false;
        }
        frame[channel] = words.writeRounded(channel, frame[channel], predictor.limits, refinement);
      }
      cascade.restore(frame);
      if (predictor.recipe.joint) {
        Stereo.separate(frame, 2);
      }
      for (int channel = 0; channel < channels; channel++) {
        lossy[at + channel] = frame[channel];
        shaper.settle(channel, wanted[channel] - frame[channel]);
      }
      return true;
    }
  }
}
