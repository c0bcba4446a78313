package io.mfilter.codec.predict;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.testing.TestPicture;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictorTest {
  /** With C = 90, B = 120, A = 101 and a sample of 110. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 101", "3, 120", "4, 90", "5, 131", "6, 116", "7, 125", "8, 110"})
  void numberedPredictorsGiveTheirFormulas(int number, int prediction) {
    assertThat(predicted(LinearPredictor.numbered(number, false), 90, 120, 101))
        .isEqualTo(prediction);
  }

  @ParameterizedTest
  @CsvSource({"6, 81", "7, 80"})
  void negativeHalvesRoundDown(int number, int prediction) {
    assertThat(predicted(LinearPredictor.numbered(number, false), 90, 83, 85))
        .isEqualTo(prediction);
  }

  @ParameterizedTest
  @CsvSource({"90, 120, 101, 120", "130, 120, 101, 101", "110, 120, 101, 111"})
  void medianFollowsEdges(int aboveLeft, int above, int left, int prediction) {
    assertThat(predicted(new MedianPredictor(false), aboveLeft, above, left)).isEqualTo(prediction);
  }

  @Test
  void errorsFoldModuloTheDepth() {
    int[] folded =
        Arrays.stream(new int[] {0, -1, 1, 127, -128, 255})
            .map(e -> Predictor.fold(e, 8))
            .toArray();
    assertThat(folded).containsExactly(0, 1, 2, 254, 255, 1);
  }

  @Test
  void choiceLooksOnlyAtTheFirstLines() {
    // Columns are constant in the first 20 lines, but for a ramp; after that, lines are.
    int[] noise = TestPicture.photo(400, 1, 1, 8).map(8, v -> v * 77 & 0xFF).samples;
    Plane plane = new Plane(64, 400, 8);
    for (int at = 0; at < plane.samples().length; at++) {
      int y = at / 64;
      plane.samples()[at] = (char) (y < 20 ? noise[at % 64] / 2 + y * y % 7 * (at % 2) : noise[y]);
    }
    int[] taps = {200, 200, 10, 10, 10, 10};
    int[] column = {200, 200, 10, 200, 10, 200};
    assertThat(PredictorChoice.choose(List.of(plane), 0, 0, 20).predict(column)).isLessThan(40);
    assertThat(PredictorChoice.choose(List.of(plane), 0, 0, 400).predict(taps)).isGreaterThan(170);
    assertThat(PredictorChoice.choose(List.of(plane), 0, 3, 400).predict(taps)).isEqualTo(10);
  }

  /** Returns the prediction that coding a line implies, having checked the other two ways to it. */
  private static int predicted(Predictor predictor, int aboveLeft, int above, int left) {
    History history = new History(1, 2);
    history.add(new int[] {aboveLeft, above});
    int[] residuals = new int[2];
    predictor.toResiduals(history, new int[] {left, 110}, residuals, 8);
    int[] restored = new int[2];
    predictor.toSamples(history, residuals, restored, 8);
    assertThat(restored).containsExactly(left, 110);
    int prediction = 110 - Predictor.unfold(residuals[1]);
    assertThat(predictor.predict(new int[] {left, 0, 0, aboveLeft, above, 0}))
        .isEqualTo(prediction);
    return prediction;
  }
}
