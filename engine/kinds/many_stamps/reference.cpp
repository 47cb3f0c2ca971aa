// Challis's depth-first search (Computer Journal 36, 1993), with a table of the fewest stamps for each prefix.
//
//   a_(j+1) runs from max(a_j + 1, its element-wise bound) to the first gap of A_j.
//   A last element is dropped at the first value up to the range bound that it is seen to miss.
//
// Nothing is lost: each test is a necessary condition for meeting the goal. Likely gaps are only tried first.
#include "engine/basis/fewest_stamps.h"
#include "engine/kinds/many_stamps/kernels.h"
#include "engine/kinds/many_stamps/tree.h"

namespace postage {
namespace {

// With fewer stamps, a division costs more than the steps that it saves.
constexpr int kStampsWorthDividing = 6;

class TableKernel final : public Kernel {
 public:
  explicit TableKernel(const Goal& goal)
      : goal_(goal),
        stamps_(goal.stamps),
        target_(goal.minRange[goal.length]),
        least_(leastElementsOf(goal)),
        isPossible_(std::ranges::max(goal.minRange) <= kMaxSearchedRange),
        size_(std::min(std::ranges::max(goal.minRange), kMaxSearchedRange) + 1),
        hard_(target_),
        tables_(goal.length + 1) {}

  void search(BasisView root, Collector& collector) override {
    if (!isPossible_) return;
    collector_ = &collector;
    std::ranges::copy(root, a_.begin());
    fillFewestStamps(root, stamps_, sizeFor(root.back()), tables_[lengthOf(root)]);
    visit(lengthOf(root), 0);
  }

 private:
  [[nodiscard]] BasisView prefixOf(int length) const { return BasisView(a_).first(length + 1); }

  // A table ends after the greatest range bound, or sooner if all the rest would be gaps.
  [[nodiscard]] int sizeFor(int last) const {
    return static_cast<int>(std::min<std::int64_t>(size_, std::int64_t{stamps_} * last + 2));
  }

  void visit(int j, int knownSums) {
    const FewestStamps& table = tables_[j];
    int firstGap = firstGapFrom(std::min(knownSums, size_), table, stamps_);
    if (firstGap <= goal_.minRange[j]) return;
    if (j == goal_.length) return collector_->add(prefixOf(j));
    if (collector_->stopped()) return;
    if (firstGap == size_) firstGap = firstGapWith(stamps_, prefixOf(j));

    const Interval next{std::max(a_[j] + 1, least_[j + 1]), firstGap};
    collector_->tally.nodes[j + 1] += next.size();
    if (j + 1 == goal_.length) return firstGap > target_ ? addAll(next) : tryLastElements(next, firstGap);
    for (const int x : next) {
      a_[j + 1] = x;
      FewestStamps& child = tables_[j + 1];
      child = table;
      child.resize(sizeFor(x), stamps_ + 1);
      addStamp(std::span(child), x, stamps_);
      visit(j + 1, firstGap);
    }
  }

  void add(int last) {
    a_[goal_.length] = last;
    collector_->add(prefixOf(goal_.length));
  }

  void addAll(Interval next) {
    if (!collector_->onFind) {
      collector_->tally.found += next.size();
      return;
    }
    for (int x = next.least; x <= next.greatest && !collector_->stopped(); ++x) add(x);
  }

  void tryLastElements(Interval next, int firstGap) {
    if (next.size() == 0) return;
    FewestStamps& table = tables_[goal_.length - 1];
    table.resize(size_, stamps_ + 1);
    if (stamps_ < kStampsWorthDividing) return tryEach(table.data(), next, firstGap);
    tryEachOnItsWorstRemainder(table.data(), next, firstGap);
  }

  // The value that the last failure missed is tried first.
  [[gnu::noinline]] void tryEach(const std::uint8_t* fewest, Interval next, int firstGap) {
    const auto reaches = [fewest, stamps = stamps_](int x, int value) {
      for (int left = stamps; left >= 0 && value >= 0; --left, value -= x) {
        if (fewest[value] <= left) return true;
      }
      return false;
    };
    for (const int x : next) {
      if (reaches(x, hard_)) tryAllValues(x, firstGap, reaches);
    }
  }

  // Before that comes the greatest value whose remainder by x takes the most stamps.
  [[gnu::noinline]] void tryEachOnItsWorstRemainder(const std::uint8_t* fewest, Interval next, int firstGap) {
    const auto reaches = [fewest, stamps = stamps_, before = a_[goal_.length - 1]](int x, int value) {
      int left = stamps - std::min(stamps, value / x);
      for (value -= (stamps - left) * x; left <= stamps && value <= std::int64_t{left} * before; ++left, value += x) {
        if (fewest[value] <= left) return true;
      }
      return false;
    };
    int worst = 0;
    int most = 0;
    for (int x = 1; x <= next.greatest; ++x) {
      if (fewest[x - 1] >= most) most = fewest[worst = x - 1];
      if (x < next.least || !reaches(x, (target_ - worst) / x * x + worst) || !reaches(x, hard_)) continue;
      if (collector_->stopped()) return;
      tryAllValues(x, firstGap, reaches);
    }
  }

  template <typename Reaches>
  void tryAllValues(int x, int firstGap, const Reaches& reaches) {
    int value = target_;
    while (value >= firstGap && reaches(x, value)) --value;
    if (value < firstGap) return add(x);
    hard_ = value;
  }

  Goal goal_;
  int stamps_;
  int target_;
  std::vector<int> least_;
  bool isPossible_;  // the limits of a search let no basis have a range past kMaxSearchedRange
  int size_;
  int hard_;
  std::vector<FewestStamps> tables_;
  std::array<int, kMaxPrefixLength + 1> a_{};
  Collector* collector_ = nullptr;
};

}  // namespace

std::unique_ptr<Kernel> makeTableKernel(const Goal& goal) { return std::make_unique<TableKernel>(goal); }

}  // namespace postage
