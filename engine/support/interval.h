#pragma once

#include <algorithm>

namespace postage {

// The whole numbers from `least` to `greatest`, for a range-based for. It stands in for std::views::iota, which
// Clang before 16 cannot compile with GCC's library.
struct Interval {
  struct Iterator {
    int operator*() const { return value; }
    void operator++() { ++value; }
    bool operator==(const Iterator&) const = default;
    int value;
  };

  [[nodiscard]] int size() const { return std::max(0, greatest - least + 1); }
  [[nodiscard]] Iterator begin() const { return {least}; }
  [[nodiscard]] Iterator end() const { return {least + size()}; }

  int least;
  int greatest;
};

}  // namespace postage
