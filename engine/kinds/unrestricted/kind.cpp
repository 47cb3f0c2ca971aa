#include "engine/kinds/unrestricted/kind.h"

#include "engine/construction/start_value.h"
#include "engine/kinds/end_bounds.h"
#include "engine/kinds/validation.h"

namespace postage {
namespace {

// The prefixes are whole bases already, and the best of them are extremal.
class PickBest final : public Matcher {
 public:
  std::vector<int> prepare(const std::vector<Ends>& present) override {
    if (present.empty()) return {};
    return {std::ranges::max(present, {}, &Ends::firstGap).firstGap - 1};
  }

  [[nodiscard]] std::uint64_t candidatesFor(Ends ends, int range) const override {
    return ends.firstGap - 1 == range ? 1 : 0;
  }

  void findBases(BasisView prefix, int /*range*/, const BasisVisitor& visit) const override { visit(prefix); }
};

class UnrestrictedChecks final : public EndBoundChecks {
 public:
  explicit UnrestrictedChecks(const Plan& plan) : EndBoundChecks(plan, plan.startRange) {}

  [[nodiscard]] bool mustFindBasis() const override { return true; }
};

class Unrestricted final : public Kind {
 public:
  void validate(const Problem& problem) const override {
    refuseOptionsOfRestricted(problem);
    refuseBlocks(problem);
    refuseLeastStart(problem);
    requireSomeLength(problem);
    requireLengthOfPrefix(problem, quickerCommandsFor(problem, false));
    requireSoundBounds(problem);
  }

  [[nodiscard]] std::string describe(const Problem& problem) const override {
    return (problem.countOnly ? "the number of " : "") +
           ("extremal unrestricted bases of length " + std::to_string(problem.length));
  }

  [[nodiscard]] Traits traitsOf(const Problem& problem) const override { return {.basisLength = problem.length}; }

  [[nodiscard]] int startRangeOf(const Problem& problem) const override {
    return rangeOf(constructUnrestricted(problem.length));
  }

  [[nodiscard]] Goal goalOf(const Problem& problem, int startRange) const override {
    return goalWithEndBounds(problem, startRange);
  }

  [[nodiscard]] std::unique_ptr<Matcher> makeMatcher(const Plan& /*plan*/, const StopFlag& /*stop*/) const override {
    return std::make_unique<PickBest>();
  }

  [[nodiscard]] std::unique_ptr<Checks> makeChecks(const Plan& plan) const override {
    return std::make_unique<UnrestrictedChecks>(plan);
  }

  // From OEIS A001212.
  [[nodiscard]] SelfTests selfTests() const override {
    return {{{{.kind = ProblemKind::kUnrestricted, .length = 10}, 46}}};
  }
};

}  // namespace

const Kind& unrestrictedKind() {
  static const Unrestricted kKind;
  return kKind;
}

}  // namespace postage
