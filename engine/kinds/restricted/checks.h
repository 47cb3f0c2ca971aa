// The paper's bounds once more, for the audit.
#pragma once

#include "engine/kinds/checks.h"

namespace postage {

class RestrictedChecks final : public Checks {
 public:
  using Checks::Checks;

  [[nodiscard]] int prefixLength() const override;
  [[nodiscard]] Bounds rightBoundsOf(int length) const override;
  [[nodiscard]] std::string faultOfBasis(const Basis& basis, int range) const override;
  [[nodiscard]] bool mustFindBasis() const override { return !problem().range; }

 private:
  [[nodiscard]] int leastElement(int j) const;
  [[nodiscard]] int leastByMirrorImage(int j) const;
  [[nodiscard]] int leastInBetterHalf(int j) const;
};

}  // namespace postage
