// What makes a preamble once more, for the audit.
#pragma once

#include "engine/kinds/checks.h"

namespace postage {

class PreambleChecks final : public Checks {
 public:
  using Checks::Checks;

  [[nodiscard]] int prefixLength() const override { return step() - (problem().countOnly ? 1 : 0); }
  [[nodiscard]] Bounds rightBoundsOf(int length) const override;
  [[nodiscard]] bool meetsGoalSoFar(const Basis& prefix) const override;
  [[nodiscard]] std::string faultOfFind(const Basis& find) const override;

 private:
  [[nodiscard]] int step() const { return problem().length; }
};

}  // namespace postage
