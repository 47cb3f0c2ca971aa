// Random choices that come out the same on every machine, which the standard distributions do not promise.
#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace postage {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t below(std::uint64_t limit) { return engine_() % limit; }
  int between(int least, int greatest) { return least + static_cast<int>(below(greatest - least + 1)); }

  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t count = items.size(); count > 1; --count) std::swap(items[count - 1], items[below(count)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace postage
