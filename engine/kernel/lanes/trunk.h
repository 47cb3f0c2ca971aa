// The elements that all lanes share, as lookup tables.
//
// Positions are offsets from the base, the trunk's last element. An element at offset x and a trunk element a sum to
// offset x + a; two elements at offsets x and y sum to offset base + x + y.
#pragma once

#include "engine/kernel/lanes/lanes.h"

namespace postage::lanes::POSTAGE_LANES {

// How many groups of four values the look-ahead follows past a child's first gap.
constexpr int kReachQuads = 8;
// The look-ahead tells this many trunk elements apart, a bit each. One more bit stands for all other elements.
constexpr int kNamedPartners = 15;

class Trunk {
 public:
  void reset(const Job& job) {
    length = job.trunkLength;
    base = job.trunk[length];
    std::copy_n(job.trunk, length + 1, elements.begin());
    tabulateGaps(job.trunkSums);
    tabulateMembers();
    tabulatePartners();
  }

  // Bit t tells whether value + t is in the trunk. Needs value >= -kOffsetLimit.
  [[nodiscard]] const std::uint8_t* membersFrom(int value) const { return &members_[kOffsetLimit + value]; }
  // The same, but with every value past the base counted in, since any of them may be an element of some lane.
  [[nodiscard]] const std::uint8_t* possibleMembersFrom(int value) const { return &possible_[kOffsetLimit + value]; }
  // Needs -kCountedFrom <= value < 256.
  [[nodiscard]] int countBelow(int value) const { return countBelow_[kCountedFrom + value]; }
  [[nodiscard]] Bytes offsetOf(int value) const { return splat(std::clamp(value - base, 0, 255)); }

  int length = 0;
  int base = 0;
  std::array<int, kMaxPrefixLength + 1> elements{};
  // Bit t of entry p tells whether offset 8 p + t is a gap of the trunk.
  std::array<std::uint8_t, 40> gapPlanes{};
  // An element closes a gap g together with a partner a, if it is g - a. A set of partners takes two bytes.
  // [byte][d]: the partners below d.
  std::array<std::array<std::uint8_t, kOffsetLimit>, 2> partnersBelow{};
  // [byte][16 q + gaps]: the partners whose element also closes these gaps among g + 4 q .. g + 4 q + 3.
  std::array<std::array<std::uint8_t, 128>, 2> partnersClosing{};

 private:
  static constexpr int kTabulated = 128;  // values past this are beyond any base
  static constexpr int kCountedFrom = 384;

  void tabulateGaps(const std::uint64_t* sums) {
    gapPlanes.fill(255);
    for (int word = 0; word < 2; ++word) {
      const std::uint64_t* from = sums + base / 64 + word;
      const std::uint64_t gaps = ~(from[0] >> base % 64 | from[1] << 1 << (63 - base % 64));
      for (int byte = 0; byte < 8; ++byte) gapPlanes[8 * word + byte] = gaps >> 8 * byte;
    }
  }

  void tabulateMembers() {
    // Entry kCentre + v has bit t if v + t == 0, or in the second table if v + t > 0.
    constexpr int kCentre = 256;
    static constexpr auto kPatterns = [] {
      std::array<std::array<std::uint8_t, 512>, 2> patterns{};
      for (int v = -7; v < kCentre; ++v) {
        patterns[0][kCentre + v] = v <= 0 ? 1 << -v : 0;
        patterns[1][kCentre + v] = v <= 0 ? 254 << -v : 255;
      }
      return patterns;
    }();
    for (int value = -kOffsetLimit; value < kTabulated + kOffsetLimit; value += kLanes) {
      Bytes members = splat(0);
      for (int i = 0; i <= length; ++i) members = members | load(&kPatterns[0][kCentre + value - elements[i]]);
      store(&members_[kOffsetLimit + value], members);
      store(&possible_[kOffsetLimit + value], members | load(&kPatterns[1][kCentre + value - base]));
    }
    for (int value = 0; value < kTabulated; value += kLanes) {
      const Bytes values = laneNumbers() + splat(value);
      Bytes count = splat(0);
      for (int i = 0; i <= length; ++i) count = select(below(splat(elements[i]), values), count + splat(1), count);
      store(&countBelow_[kCountedFrom + value], count);
      store(&countBelow_[kCountedFrom + kTabulated + value], splat(length + 1));
    }
  }

  void tabulatePartners() {
    const int named = std::min(length + 1, kNamedPartners);
    const int firstUnnamed = named <= length ? elements[named] : base + 1;
    for (int byte = 0; byte < 2; ++byte) {
      const int end = std::min(named, 8 * byte + 8);
      const Bytes unnamed = splat(byte == 1 ? 128 : 0);
      for (int entry = 0; entry < kOffsetLimit; entry += kLanes) {
        const Bytes limit = laneNumbers() + splat(entry);
        // The last entry also serves every greater distance.
        Bytes partners = onlyIn(below(splat(std::min(firstUnnamed, kOffsetLimit - 2)), limit), unnamed);
        for (int i = 8 * byte; i < end; ++i)
          partners = partners | onlyIn(below(splat(elements[i]), limit), splat(1 << i % 8));
        store(&partnersBelow[byte][entry], partners);
      }
      for (int entry = 0; entry < 16 * kReachQuads; entry += kLanes) {
        const Bytes entries = laneNumbers() + splat(entry);
        const Bytes gaps = entries & splat(15);
        const TableIndex quadStart(shiftRight(entries - gaps, 2));
        Bytes partners = unnamed;
        for (int i = 8 * byte; i < end; ++i) {
          const Bytes left = without(gaps, lookup(possibleMembersFrom(elements[i]), quadStart));
          partners = partners | onlyIn(isZero(left), splat(1 << i % 8));
        }
        store(&partnersClosing[byte][entry], partners);
      }
    }
  }

  alignas(64) std::array<std::uint8_t, 384> members_{};
  alignas(64) std::array<std::uint8_t, 256> possible_{};
  alignas(64) std::array<std::uint8_t, kCountedFrom + 2 * kTabulated> countBelow_{};
};

}  // namespace postage::lanes::POSTAGE_LANES
