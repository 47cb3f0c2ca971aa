// The second phase of a search for preambles: it picks the best finds, and gives each as its family's sample basis.
#include "engine/kinds/preambles/best_families.h"

#include <oneapi/tbb/parallel_for_each.h>

#include <map>

#include "engine/construction/block_search.h"

namespace postage {
namespace {

// The best so many families get a search for their block of this width.
struct CloserLook {
  std::size_t families;
  std::size_t width;
};
constexpr std::array kCloserLooks{CloserLook{1000, 512}, CloserLook{100, 4096}, CloserLook{10, 32768}};

class BestFamilies final : public Matcher {
 public:
  explicit BestFamilies(const Problem& problem)
      : blocks_(problem.blocks), shape_(sampleShape(problem.length, blocks_)) {}

  std::function<void()> digest(const PrefixList& chunk) override {
    std::vector<Family> families;
    chunk.forEach([&](BasisView find) {
      Family& family = families.emplace_back(Family{{find.begin(), find.end()}});
      for (const std::size_t width : {kFirstLookWidth, kSecondLookWidth}) improve(family, width);
    });
    return [this, families = std::move(families)] {
      families_.insert(families_.end(), families.begin(), families.end());
      keepBest(kCloserLooks[0].families);
    };
  }

  std::vector<int> prepare(const std::vector<Ends>& /*present*/) override {
    for (const CloserLook& look : kCloserLooks) {
      keepBest(look.families);
      if (families_.empty() || families_[0].step() <= kLongestExhaustiveStep) break;
      tbb::parallel_for_each(families_, [&](Family& family) { improve(family, look.width); });
    }
    // Sums within the blocks may take a basis past its promise.
    int best = 0;
    for (const Family& family : families_) {
      Basis sample = basisOf(family, shape_);
      const int range = rangeOf(sample);
      if (range > best) samples_.clear();
      best = std::max(best, range);
      if (range == best) samples_[family.preamble] = std::move(sample);
    }
    return samples_.empty() ? std::vector<int>() : std::vector{best};
  }

  [[nodiscard]] std::uint64_t candidatesFor(Ends /*ends*/, int /*range*/) const override { return 1; }

  void findBases(BasisView prefix, int /*range*/, const BasisVisitor& visit) const override {
    if (const auto sample = samples_.find(Basis(prefix.begin(), prefix.end())); sample != samples_.end())
      visit(sample->second);
  }

 private:
  void improve(Family& family, std::size_t width) const {
    if (blocks_ == 0) return;
    const std::optional<Family> found = findBlock(family.preamble, width);
    if (found && (family.block.empty() || found->gain > family.gain)) family = *found;
  }

  // Ties with the best all stay. The order is total, so the outcome does not depend on how the finds came.
  void keepBest(std::size_t count) {
    const auto promise = [&](const Family& family) { return sampleRangeOf(family, blocks_); };
    std::ranges::sort(families_, [&](const Family& a, const Family& b) {
      return promise(a) != promise(b) ? promise(a) > promise(b) : a.preamble < b.preamble;
    });
    while (families_.size() > count && promise(families_.back()) < promise(families_.front())) families_.pop_back();
  }

  int blocks_;
  Shape shape_;
  std::vector<Family> families_;
  std::map<Basis, Basis> samples_;  // of the best, by their preambles
};

}  // namespace

std::unique_ptr<Matcher> makeFamilyMatcher(const Problem& problem) { return std::make_unique<BestFamilies>(problem); }

}  // namespace postage
