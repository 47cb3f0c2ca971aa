#include "engine/construction/stamps/products.h"

#include <algorithm>

#include "engine/basis/published_stamps.h"
#include "engine/construction/stamps/factors.h"

namespace postage {
namespace {

// The true range decides between so many choices, each in both orders, as far as that takes this many steps.
constexpr std::size_t kMostChoices = 16;
constexpr double kStepsForChoosing = 4e8;

void requireWithinLimit(double range, int stamps, int length) {
  if (range <= static_cast<double>(kMaxWideRange)) return;
  throw InputError("with " + std::to_string(stamps) + " stamps, the range at length " + std::to_string(length) +
                   " is past the limit of 10^18");
}

// One more stamp can be the last element, and one more element can be the first gap.
WideBasis filledUp(WideBasis basis, int spareStamps, int spareLength) {
  basis.range += spareStamps * basis.elements.back();
  for (int i = 0; i < spareLength; ++i) basis.elements.push_back(++basis.range);
  if (spareStamps + spareLength > 0) basis.source += spareLength > 0 ? ", filled up" : ", for fewer stamps";
  return basis;
}

}  // namespace

WideBasis productOf(const WideBasis& low, const WideBasis& high) {
  WideBasis product = low;
  for (std::size_t i = 1; i < high.elements.size(); ++i) product.elements.push_back((low.range + 1) * high.elements[i]);
  product.range = (low.range + 1) * (high.range + 1) - 1;
  product.source = "Mrose's product of shorter bases";
  return product;
}

Products::Products(int stamps) : stamps_(stamps), promises_{std::vector<double>(stamps + 1)} {}

double Products::promiseOf(int length) {
  while (std::ssize(promises_) <= length) addLength();
  return promises_[length][stamps_];
}

void Products::addLength() {
  const auto length = static_cast<int>(promises_.size());
  for (int stamps = 1; stamps <= stamps_; ++stamps) {
    if (const double range = factorRangeOf(stamps, length); range > 0) factors_.push_back({stamps, length, range});
  }
  promises_.emplace_back(stamps_ + 1);
  for (const Choice& factor : factors_) {
    for (int stamps = factor.stamps; stamps <= stamps_; ++stamps)
      promises_[length][stamps] = std::max(promises_[length][stamps], promiseWith(factor, stamps, length));
  }
}

double Products::promiseWith(const Choice& factor, int stamps, int length) const {
  if (stamps == factor.stamps) return factor.range + length - factor.length;
  // The last element is at least the range's share of one stamp.
  if (length == factor.length) return factor.range * stamps / factor.stamps;
  return (factor.range + 1) * (promises_[length - factor.length][stamps - factor.stamps] + 1) - 1;
}

std::vector<Products::Choice> Products::bestChoices(int stamps, int length, std::size_t most) const {
  std::vector<Choice> choices;
  for (const Choice& factor : factors_) {
    if (factor.stamps <= stamps && factor.length <= length)
      choices.push_back({factor.stamps, factor.length, promiseWith(factor, stamps, length)});
  }
  // Among equals, a factor that is the whole basis comes first.
  std::ranges::stable_sort(choices, std::greater(),
                           [](const Choice& choice) { return std::tuple(choice.range, choice.length, choice.stamps); });
  choices.resize(std::min(choices.size(), most));
  return choices;
}

std::vector<WideBasis> Products::basesFrom(const Choice& choice, int stamps, int length) {
  WideBasis factor = factorOf(choice.stamps, choice.length);
  if (stamps == choice.stamps || length == choice.length)
    return {filledUp(std::move(factor), stamps - choice.stamps, length - choice.length)};
  const WideBasis& rest = build(stamps - choice.stamps, length - choice.length, 1);
  return {productOf(factor, rest), productOf(rest, factor)};
}

const WideBasis& Products::build(int stamps, int length, std::size_t mostChoices) {
  if (const auto known = built_.find({stamps, length}); known != built_.end()) return known->second;
  WideBasis best;
  double stepsLeft = kStepsForChoosing / (mostChoices == 1 ? kMostChoices : 1);
  if (stamps <= 2 || publishedRange(stamps, length)) return built_[{stamps, length}] = factorOf(stamps, length);
  for (const Choice& choice : bestChoices(stamps, length, mostChoices)) {
    for (WideBasis& basis : basesFrom(choice, stamps, length)) {
      stepsLeft -= static_cast<double>(basis.range) * length;
      if (stepsLeft > 0) basis.computeRange(stamps);
      if (basis.range > best.range) best = std::move(basis);
    }
    if (stepsLeft <= 0) break;
  }
  return built_[{stamps, length}] = std::move(best);
}

WideBasis Products::best(int length) {
  requireWideLength(length);
  for (int shorter = 1; shorter <= length; ++shorter) requireWithinLimit(promiseOf(shorter), stamps_, length);
  if (length == 0) return {Basis{0}, 0, "the 0 alone"};
  WideBasis best = build(stamps_, length, kMostChoices);
  best.computeRange(stamps_);
  return best;
}

WideBasis Products::shortestReaching(std::int64_t range) {
  // A true range may be past its promise, but seldom by this much.
  constexpr double kGreatestLuck = 1.5;
  int length = 0;
  while (promiseOf(length) < static_cast<double>(range)) requireWideLength(++length);
  WideBasis shortest = best(length);
  while (shortest.range < range) shortest = best(++length);
  for (; length > 0 && kGreatestLuck * promiseOf(length - 1) >= static_cast<double>(range); --length) {
    WideBasis shorter = best(length - 1);
    if (shorter.range < range) break;
    shortest = std::move(shorter);
  }
  return shortest;
}

}  // namespace postage
