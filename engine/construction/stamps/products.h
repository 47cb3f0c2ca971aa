// The best known bases for any number of stamps, by Mrose's product.
//
// Let A reach n with some of the stamps, and B reach m with the others. Any value up to (n + 1)(m + 1) - 1 is a value
// up to n, and n + 1 times a value up to m. So A with (n + 1) B reaches that far, and often further.
#pragma once

#include <map>

#include "engine/construction/stamps/wide_basis.h"

namespace postage {

WideBasis productOf(const WideBasis& low, const WideBasis& high);

// For each length and each number of stamps up to the given one, it chooses the factors by dynamic programming.
class Products {
 public:
  explicit Products(int stamps);

  // About the range of best(). It never falls as the length grows, and is quick for lengths that come in order.
  double promiseOf(int length);
  // Both throw InputError past the limits.
  WideBasis best(int length);
  WideBasis shortestReaching(std::int64_t range);

 private:
  // A factor, and the best for the stamps and the elements that it leaves. If it takes all of one of them, the others
  // only add a little.
  struct Choice {
    int stamps = 0;
    int length = 0;
    double range = 0;
  };

  void addLength();
  [[nodiscard]] double promiseWith(const Choice& factor, int stamps, int length) const;
  [[nodiscard]] std::vector<Choice> bestChoices(int stamps, int length, std::size_t most) const;
  const WideBasis& build(int stamps, int length, std::size_t mostChoices);
  std::vector<WideBasis> basesFrom(const Choice& choice, int stamps, int length);

  int stamps_;
  std::vector<Choice> factors_;                // each with its own range, by length
  std::vector<std::vector<double>> promises_;  // by length, and then by stamps
  std::map<std::pair<int, int>, WideBasis> built_;
};

}  // namespace postage
