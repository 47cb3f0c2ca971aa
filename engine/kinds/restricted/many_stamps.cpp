#include "engine/basis/fewest_stamps.h"
#include "engine/kinds/restricted/matchers.h"

namespace postage {
namespace {

class ManyStampsMatcher final : public Matcher {
 public:
  ManyStampsMatcher(const Plan& plan, const StopFlag& stop)
      : plan_(plan),
        stop_(stop),
        stamps_(plan.problem.stamps),
        halfLength_(plan.problem.length - 1 - plan.goal.length) {}

  std::function<void()> digest(const PrefixList& chunk) override {
    return [this, chunk] {
      chunk.forEach([&](BasisView prefix) {
        const Basis half(prefix.begin(), prefix.begin() + halfLength_ + 1);
        if (half == previous_) return;
        previous_ = half;
        if (half.back() >= std::ssize(groups_)) groups_.resize(half.back() + 1);
        groups_[half.back()].push_back({firstGapWith(stamps_, half), half});
      });
    };
  }

  std::vector<int> prepare(const std::vector<Ends>& /*present*/) override {
    for (auto& group : groups_) std::ranges::sort(group, std::greater());
    return restrictedRangesOf(plan_);
  }

  [[nodiscard]] std::uint64_t candidatesFor(Ends ends, int range) const override {
    std::uint64_t count = 0;
    const int top = range / stamps_;
    for (int last = std::max(0, top - ends.firstGap); last < std::min<int>(top - ends.last, groups_.size()); ++last)
      count +=
          std::ranges::partition_point(groups_[last], [&](const auto& half) { return half.first >= top - ends.last; }) -
          groups_[last].begin();
    return count;
  }

  void findBases(BasisView prefix, int range, const BasisVisitor& visit) const override {
    const int top = range / stamps_;
    const int firstGap = firstGapWith(stamps_, prefix);
    Basis basis;
    for (int last = std::max(0, top - firstGap); last < std::min<int>(top - prefix.back(), groups_.size()); ++last) {
      for (const auto& [gap, half] : groups_[last]) {
        if (gap < top - prefix.back()) break;
        if (stop_) throw Interrupted();
        basis.assign(prefix.begin(), prefix.end());
        for (int j = halfLength_; j >= 0; --j) basis.push_back(top - half[j]);
        if (isRestrictedWith(stamps_, basis)) visit(basis);
      }
    }
  }

 private:
  const Plan& plan_;
  const StopFlag& stop_;
  int stamps_;
  int halfLength_;
  Basis previous_;
  std::vector<std::vector<std::pair<int, Basis>>> groups_;
};

}  // namespace

std::unique_ptr<Matcher> makeManyStampsMatcher(const Plan& plan, const StopFlag& stop) {
  return std::make_unique<ManyStampsMatcher>(plan, stop);
}

}  // namespace postage
