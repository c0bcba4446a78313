package io.mfilter.codec.brunsli;

import java.util.Arrays;

/** Where each of the AC model's adaptive estimates lies in one array, and how it starts. */
final class AcEstimates {
  private static final int TREES = 32;
  private static final int[] COUNT_CLASS_STARTS = {1, 2, 3, 4, 5, 7, 10, 14, 22, 33, 46};

  private static final int ZERO_FLAGS = TREES * 64;
  private static final int SIGNS = ZERO_FLAGS + COUNT_CLASS_STARTS.length * 64;
  private static final int TOP_BITS = SIGNS + AcContexts.SIGN_CONTEXTS * 64;

  /** By rank, in the eighth class of counts. */
  private static final String ZERO_FLAG_CHANCES =
      """
      228 216 216 195 192 189 182 184 179 176 171 168 166 159 156 151
      151 150 150 146 144 138 138 137 135 131 127 126 124 123 124 123
      122 121 118 117 114 115 116 116 115 115 114 111 111 111 112 111
      110 110 110 111 111 114 110 111 112 113 116 120 126 131 147 160
      """;

  /** Two lines for nodes 1 to 32 of each tree. The other nodes start even. */
  private static final String TREE_CHANCES =
      """
      251 252 117 249 161 136  83 238 184 126 137 129 140 119  70 213
      160 175 174 130 166 134 122 125 131 144 136 133 139 123  79 216
      254 252 174 232 189 155 122 177 204 173 146 149 141 133 103 109
      167 187 168 142 154 147 125 139 144 138 138 153 141 133  90 121
      251 240 197 176 184 177 114  89 194 165 153 161 158 136  92  95
      123 171 160 140 148 136 129 139 145 136 143 134 138 124  92 154
      247 220 201 110 194 176 147  59 175 171 156 157 152 146 115 114
       88 151 164 141 153 135 141 131 146 139 140 145 138 137 112 184
      238 179 203  63 194 173 149  71 139 169 154 159 150 146 117 143
       78 122 152 137 149 138 138 133 134 142 142 142 148 128 118 199
      227 127 200  44 192 170 148 100 102 161 156 153 148 149 124 160
       88 101 134 132 149 145 134 134 136 141 138 142 144 137 116 208
      214  86 195  44 187 163 148 126  81 147 156 152 150 144 121 172
       96  95 117 122 145 152 136 133 135 135 131 142 141 135 114 217
      198  56 191  54 171 162 147 144  74 128 152 149 150 142 119 177
      101 100 106 111 135 154 136 137 136 132 133 142 144 130 117 222
      176  40 189  73 147 159 148 152  79 106 147 149 151 139 123 188
      108 110 106  97 125 151 137 138 135 135 134 136 140 131 116 221
      148  33 185  88 117 158 145 163  95  91 137 146 150 140 120 197
      115 116 114  92 114 144 130 133 132 133 129 140 138 130 111 224
      117  31 180 104  93 150 143 166  99  85 124 139 148 142 118 201
      105 120 120  90 107 135 127 130 131 131 132 140 142 133 114 229
       87  35 170 110  78 141 144 176 106  90 112 132 143 138 119 204
      111 121 125  90 105 131 124 122 129 128 129 137 138 133 114 227
       63  42 159 123  73 127 142 191 105  91 105 123 139 137 120 209
      117 110 122  98 110 125 115 123 122 126 128 134 141 129 113 229
       45  53 146 135  71 114 138 193 100  98  98 113 133 135 118 222
      113 111 139 103 107 126 111 119 121 122 127 135 141 128 114 242
       33  60 132 138  75 100 134 203 112  99  98 105 126 131 115 229
      107  93 121 106 108 122 106 109 114 116 127 133 143 128 110 242
       24  70 118 134  76  87 130 201 110  96  99  97 119 130 111 229
       97 104 125 102 112 125 101 109 113 114 125 129 142 127 112 241
       17  65 100 121  80  75 124 174 117 100  94  93 114 128 110 216
      103  94 113 122 118 126 113 108 105 108 122 128 141 125 113 238
       12  70  82 132  78  65 118 155 136 103  97  89 106 124 111 215
      115 123 129  99 104 127 110 108 101 109 118 126 136 123 110 233
        8  66  61 117  91  59 108 195 101 112  99  99  99 116 106 230
      127  99 144 101 118 137 117 111 106 104 116 121 134 122 110 223
        6  78  42 146 101  54  94 201 116 102 110  94  92 108 103 214
      108 111 127 102 121 132 120 121  95  98 110 121 129 117 107 235
        5  93  29 145 102  52  77 216 108 115 108 102  89  97  94 229
       89 103 139 120 103 151 102 100  97  96  99 111 125 116 104 242
        4 105  21 145 100  54  64 217 100 122 128  87  88  91  87 230
      112  80 148  95 146 123  96 140  90  91  98 106 122 111 100 249
        4 130  14 142 104  56  51 208 116 135 100  89  82  84  75 239
       85  85 122 125  94 144 151 136  92  97 104 109 113 110  91 246
        3 126   9 172 105  57  39 219  95 120 118  96  93  75  66 241
      102 134  96 156 146 162 130 112  82  89  97 101 116 103  82 254
        3 149   7 182 122  54  29 224 103 100 113  96  90  74  55 250
      127  94 118  93 135 160 113 130  95 117 106  96 111  97  77 242
        3 150   4 170 138  59  20 229  91 150 107  98  92  68  48 245
      113  64 114 111 134 127 102 104  85 118 103 107 102  91  72 245
        3 171   3 165 137  62  14 211  96 127 132 121  95  62  37 248
      102  57 144  85 127 191 102  97 127 104  91 102 107  81  64 254
        2 166   2 196 122  65  10 243 102  93 117  92  96  63  29 251
      169 159 149  96  91 139 157  40 100  89 120  92 109  79  58 247
        2 176   2 189 118  48   7 219  68  43 109  96 129  75  19 254
        2   3 185   6 102 127 127 127   1 131  83  99 107  80  45 254
        1 205   2 208  64  89   4 223  29 169  29 123 118  76  11 240
      202 243  65   6  12 243  96  55 102 102 114 102 107  74  31 247
        1 216   1 214 127  94   2 234 145   3 127 106 155  80   4 247
        4  65  86 127 127 127 127 102 127 143 143 108 113  80  16 216
        2 199   1 222  93  94   1 232   2  65  74 139 201  48   2 254
      169 127  52 243 251 249 102  86 202 153  65  65 146  69   8 238
      """;

  private static final int[] ZERO_FLAGS_BY_COUNT = new int[64];
  private static final int[] STARTING = new int[TOP_BITS + 64 * Magnitudes.RANGES];

  static {
    Arrays.fill(STARTING, AdaptiveBit.startingAt(128));
    int[] trees = Numbers.parse(TREE_CHANCES);
    for (int i = 0; i < trees.length; i++) {
      STARTING[i / 32 * 64 + i % 32 + 1] = AdaptiveBit.startingAt(trees[i]);
    }
    int[] flags = Numbers.parse(ZERO_FLAG_CHANCES);
    for (int countClass = 0; countClass < COUNT_CLASS_STARTS.length; countClass++) {
      int first = ZERO_FLAGS + countClass * 64;
      Arrays.fill(ZERO_FLAGS_BY_COUNT, COUNT_CLASS_STARTS[countClass], 64, first);
      for (int rank = 0; rank < 64; rank++) {
        STARTING[first + rank] = AdaptiveBit.startingAt(flags[rank] + 9 * (countClass - 7));
      }
    }
    Arrays.fill(STARTING, signs(0), signs(8), AdaptiveBit.startingAt(108));
    Arrays.fill(STARTING, signs(9), TOP_BITS, AdaptiveBit.startingAt(148));
    Arrays.fill(STARTING, TOP_BITS, STARTING.length, AdaptiveBit.startingAt(158));
  }

  private AcEstimates() {}

  static int[] starting() {
    return STARTING.clone();
  }

  /** The tree for a block whose neighbours have so many non-zero values. Add the node. */
  static int lastRankTree(int expectedCount) {
    return (expectedCount >> 1) * 64;
  }

  /** The flags that follow {@code count} non-zero values. Add the rank. */
  static int zeroFlags(int count) {
    return ZERO_FLAGS_BY_COUNT[count & 63];
  }

  /** The signs in one context. Add the rank. */
  static int signs(int context) {
    return SIGNS + context * 64;
  }

  /** The top extra bits of large magnitudes. Add the range. */
  static int topBits(int rank) {
    return TOP_BITS + rank * Magnitudes.RANGES;
  }
}
