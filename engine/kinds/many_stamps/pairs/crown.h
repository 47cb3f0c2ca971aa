// For three stamps: how many sums new elements can put in the crown, the top 17% of the values up to the target.
//
// F(u) counts the sums in the crown that have the new element u and otherwise only old ones. The tables go by the
// target less u, so that lane t has the element top - t. A count that saturates meets any need.
#pragma once

#include "engine/kinds/many_stamps/pairs/sums.h"

namespace postage::lanes::POSTAGE_LANES {

class CrownOnPath {
 public:
  CrownOnPath(int longest, int target)
      : target_(target),
        size_(std::clamp(target * 17 / 100, 1, kWindow)),
        margin_(roundedUp(2 * target + kBlock)),
        rowBytes_(margin_ + roundedUp(target + 1) + kBlock),
        bytes_((2 * longest + 5) * rowBytes_) {
    const auto inCrown = [&](int sum) { return sum <= target && sum > target - size_ ? 1 : 0; };
    for (int u = 0; u <= target; ++u) {
      isInCrown()[target - u] = withOneOld(0)[target - u] = inCrown(u);
      for (const int parity : {0, 1}) isInCrownByHalf(parity)[u] = inCrown(target - 2 * u - parity);
      supply(0)[target - u] = inCrown(u) + inCrown(2 * u) + inCrown(3 * u);
    }
  }

  // Only the entries for greater elements are needed.
  void extend(int length, int element) {
    for (int v = 0; v < target_ - element; v += kLanes) {
      const Bytes withOne = load(withOneOld(length - 1) + v) + load(isInCrown() + v - element);
      store(withOneOld(length) + v, withOne);
      const Bytes withElement = load(withOneOld(length - 1) + v - element) + load(isInCrown() + v - 2 * element) +
                                load(twiceWith(element) + v);
      store(supply(length) + v, addSaturated(load(supply(length - 1) + v), withElement));
    }
  }

  [[nodiscard]] int gapsOf(const Sums& sums) const {
    return std::popcount(~sums.window(3, target_ - size_ + 1) & lowBits(size_));
  }

  // F of each lane, for the prefix of this length.
  [[nodiscard]] Bytes supplyOf(int length, int top) const { return load(supply(length) + target_ - top); }

  // F(u) for one prefix with the element of each lane.
  struct SupplyAfterLanes {
    [[nodiscard]] Bytes of(int u) const {
      const Bytes twice = load(byHalf[u & 1] - (u >> 1));
      return addSaturated(splat(supply[-u]), load(withOneOld - u) + load(isInCrown - 2 * u) + twice);
    }

    const std::uint8_t* supply;
    const std::uint8_t* withOneOld;
    const std::uint8_t* isInCrown;
    const std::uint8_t* byHalf[2];
  };

  [[nodiscard]] SupplyAfterLanes supplyAfter(int length, int top) const {
    const int v = target_ - top;
    return {supply(length) + target_, withOneOld(length) + v, isInCrown() + v, {twiceWith(0) + v, twiceWith(1) + v}};
  }

  // The most sums x + y + a, where a is old or is one more element w.
  [[nodiscard]] int greatestPairSupply(int length, int last) const {
    std::uint8_t most = 0;
    const std::uint8_t* counts = withOneOld(length);
    for (int v = 0, end = target_ - (2 * last + 5); v <= end; ++v) most = std::max(most, counts[v]);
    return most + 1;
  }

 private:
  // At the target less u: whether 2u + element is in the crown.
  [[nodiscard]] const std::uint8_t* twiceWith(int element) const {
    return isInCrownByHalf((target_ + element) & 1) - ((target_ + element + 1) >> 1);
  }

  [[nodiscard]] std::uint8_t* row(int index) const { return &bytes_[index * rowBytes_ + margin_]; }
  [[nodiscard]] std::uint8_t* isInCrown() const { return row(0); }
  // Every other entry of that.
  [[nodiscard]] std::uint8_t* isInCrownByHalf(int parity) const { return row(1 + parity); }
  // For how many elements a the sum u + a is in the crown.
  [[nodiscard]] std::uint8_t* withOneOld(int length) const { return row(3 + 2 * length); }
  [[nodiscard]] std::uint8_t* supply(int length) const { return row(4 + 2 * length); }

  int target_;
  int size_;
  int margin_;  // before each row
  int rowBytes_;
  Buffer<std::uint8_t> bytes_;
};

}  // namespace postage::lanes::POSTAGE_LANES
