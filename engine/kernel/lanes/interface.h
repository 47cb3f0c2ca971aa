// The border between ordinary code and the lane search, which is compiled once for each instruction set.
// Only plain data and virtual calls cross it, so that no code built for a newer CPU can leak out through the linker.
#pragma once

#include <array>
#include <cstdint>

#include "engine/basis/goal.h"

namespace postage::lanes {

// A lane holds its elements as offsets from the trunk's last one, the base. They index tables of this many entries.
constexpr int kOffsetLimit = 64;
// With a base up to this, every sum of two elements is an offset that fits a byte.
constexpr int kMaxBase = 120;
// The most elements that a lane holds beyond the trunk.
constexpr int kMaxOwnElements = 10;
// Far elements are told apart only by their zone of this many consecutive values.
constexpr int kZoneWidth = 8;

// Long enough for any sum of two elements, plus one vector.
using ValueTable = std::array<std::uint8_t, 768>;

// The goal and the weights for the prefixes of one length, laid out for the lanes. All values here are absolute.
struct Level {
  int minFirstGap = 0;  // of the prefix
  int minNext = 0;
  int minChildGap = 0;  // the first gap after one more element
  int minReach = 0;     // and after two more

  // See Tally::effort.
  int effortPerTrunk = 0;
  int effortPerPrefix = 0;
  int effortPerChild = 0;

  bool weighted = false;
  int freeElements = 0;  // still to come, and free to lie anywhere
  int lateFrom = 0;      // the least value of the late element; 0 without one
  int firstWeighted = 0;
  int lastWeighted = 0;
  ValueTable weight{};
  ValueTable weightOfDouble{};       // weight[2 v]
  ValueTable heaviestFrom{};         // the greatest weight at v or above
  ValueTable pairsWithChain{};       // at z + x: what a far element in the zone at z gains from x and the two after x
  std::array<int, 256> totalFrom{};  // the weight of v and all above
  // [v % 4][v / 4]: the greatest weight at v + 3 or below.
  std::array<std::array<std::uint8_t, 128>, 4> heaviestUpToQuad{};
};

struct Counts {
  std::array<std::uint64_t, kMaxPrefixLength + 1> nodes{};  // by length
  std::uint64_t effort = 0;
};

class Host {
 public:
  // Takes over a prefix that has the full length, or that does not fit a lane. It may yet miss its range bound.
  virtual void takeOver(const int* elements, int length) = 0;
  [[nodiscard]] virtual bool stopped() const = 0;

 protected:
  ~Host() = default;
};

struct Job {
  const int* trunk;
  int trunkLength;
  const std::uint64_t* trunkSums;  // a bit set of at least 256 values
  const Level* levels;             // by length
  int goalLength;
  Host* host;
  Counts* counts;
};

class Search {
 public:
  virtual ~Search();
  // Needs a trunk that ends by kMaxBase, with its first gap less than kOffsetLimit further on.
  virtual void run(const Job& job) = 0;
};

// The caller owns the result.
using Factory = Search* (*)();

namespace avx512 {
Search* newSearch();
}
namespace avx2 {
Search* newSearch();
}
// The portable source again, for x86-64 CPUs without AVX2: the baseline has no byte shuffle for it to use.
namespace portable_sse4 {
Search* newSearch();
}
namespace portable {
Search* newSearch();
}

}  // namespace postage::lanes
