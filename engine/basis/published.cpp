#include "engine/basis/published.h"

#include <array>

namespace postage {

std::optional<int> publishedN2(int length) {
  constexpr std::array<int, kLastPublishedN2 + 1> kN2{0,  2,  4,  8,   12,  16,  20,  26,  32,  40,  46,  54, 64,
                                                      72, 80, 92, 104, 116, 128, 140, 152, 164, 180, 196, 212};
  if (length < 0 || length > kLastPublishedN2) return std::nullopt;
  return kN2[length];
}

std::optional<int> settledRestrictedRange(int length) {
  constexpr std::array<int, kLastSettledRestricted + 1> kRanges{
      0,   2,   4,   8,   12,  16,  20,  26,  32,  40,  44,  54,  64,  72,  80,  92,  104,
      116, 128, 140, 152, 164, 180, 196, 212, 228, 244, 262, 280, 298, 316, 338, 360, 382,
      404, 426, 448, 470, 492, 514, 536, 562, 588, 614, 644, 674, 704, 734, 764};
  if (length < 0 || length > kLastSettledRestricted) return std::nullopt;
  return kRanges[length];
}

const Basis& sporadicBasis() {
  static const Basis kBasis{0, 1, 2, 3, 7, 11, 15, 19, 21, 22, 24};
  return kBasis;
}

const std::vector<Preamble>& publishedPreambles() {
  static const std::vector<Preamble> kPreambles{
      {11, {0, 1, 3, 4, 7, 8, 9, 16, 17, 21, 24, 35}},
      {13, {0, 1, 2, 5, 7, 10, 11, 19, 21, 22, 25, 29, 30, 43}},
      {15, {0, 1, 2, 5, 6, 8, 9, 13, 19, 22, 27, 29, 33, 40, 41, 56}},
      {16, {0, 1, 2, 3, 7, 8, 9, 12, 15, 22, 26, 30, 36, 37, 43, 45, 61}},
      {17, {0, 1, 2, 5, 6, 7, 12, 13, 16, 26, 28, 31, 37, 38, 42, 44, 49, 66}},
      {19, {0, 1, 2, 3, 6, 9, 11, 12, 15, 16, 27, 32, 37, 45, 48, 52, 55, 61, 62, 80}},
      {20, {0, 1, 2, 4, 5, 11, 13, 14, 19, 29, 35, 37, 43, 46, 47, 50, 52, 56, 58, 68, 88}},
      {21, {0, 1, 2, 3, 6, 10, 14, 17, 19, 26, 29, 36, 41, 49, 51, 54, 55, 58, 60, 67, 74, 95}},
      {22, {0, 1, 3, 5, 7, 8, 12, 14, 18, 26, 32, 33, 42, 43, 50, 60, 63, 68, 79, 81, 83, 97, 105}},
      {24, {0, 1, 3, 5, 6, 13, 15, 16, 18, 22, 38, 41, 44, 47, 52, 55, 58, 59, 60, 74, 80, 81, 91, 93, 117}},
      {26, {0, 1, 3, 4, 6, 7, 14, 16, 19, 20, 28, 36, 38, 39, 48, 49, 60, 61, 70, 76, 77, 89, 93, 95, 99, 109, 135}},
  };
  return kPreambles;
}

const std::vector<Basis>& knownLongBases() {
  static const std::vector<Basis> kBases{
      {0, 1, 3, 4, 5, 8, 14, 20, 26, 32, 38, 44, 50, 56, 62, 65, 66, 67, 69, 70, 141, 143, 150, 151, 158, 160},
      {0, 1, 3, 4, 5, 8, 14, 20, 26, 32, 38, 44, 50, 56, 62, 68, 71, 72, 73, 75, 76, 153, 155, 162, 163, 170, 172},
  };
  return kBases;
}

}  // namespace postage
