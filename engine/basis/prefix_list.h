// Prefixes of one length, packed, for the way from the search to storage.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "engine/basis/basis.h"

namespace postage {

class PrefixList {
 public:
  [[nodiscard]] std::size_t size() const { return elements_.size() / width_; }

  void add(BasisView prefix) {
    width_ = prefix.size();
    elements_.insert(elements_.end(), prefix.begin(), prefix.end());
  }

  // Leaves `other` empty.
  void takeAll(PrefixList& other) {
    if (other.elements_.empty()) return;
    width_ = other.width_;
    elements_.insert(elements_.end(), other.elements_.begin(), other.elements_.end());
    other.elements_.clear();
  }

  [[nodiscard]] BasisView operator[](std::size_t index) const { return {&elements_[index * width_], width_}; }

  template <typename Visit>
  void forEach(const Visit& visit) const {
    for (std::size_t index = 0, count = size(); index < count; ++index) visit((*this)[index]);
  }

  template <typename Visit>
  void forEachSorted(const Visit& visit) const {
    std::vector<BasisView> prefixes;
    forEach([&](BasisView prefix) { prefixes.push_back(prefix); });
    std::ranges::sort(prefixes, std::ranges::lexicographical_compare);
    for (const BasisView prefix : prefixes) visit(prefix);
  }

 private:
  std::size_t width_ = 1;
  std::vector<int> elements_;
};

// A count and a checksum of a set of prefixes, whatever their order. Databases store it, so it must not change.
struct Fingerprint {
  std::uint64_t count = 0;
  std::uint64_t checksum = 0;

  void add(BasisView prefix) {
    std::uint64_t hash = 0;
    for (const int element : prefix) {
      hash = (hash + static_cast<std::uint32_t>(element) + 1) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 29;
    }
    ++count;
    checksum += hash;
  }

  Fingerprint& operator+=(const Fingerprint& other) {
    count += other.count;
    checksum += other.checksum;
    return *this;
  }

  bool operator==(const Fingerprint&) const = default;
};

}  // namespace postage
