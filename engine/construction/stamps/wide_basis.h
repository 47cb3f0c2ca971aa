// A known basis for any number of stamps, whose elements may be too great for a Basis.
#pragma once

#include <cstdint>
#include <optional>

#include "engine/construction/recipes.h"

namespace postage {

// The limits of the constructions for three and more stamps.
constexpr std::int64_t kMaxWideRange = 1'000'000'000'000'000'000;
constexpr int kMaxWideLength = 2000;

// Throws InputError past that.
void requireWideLength(int length);

struct WideBasis {
  WideBasis() = default;
  WideBasis(BasisView basis, std::int64_t reached, std::string from)
      : elements(basis.begin(), basis.end()), range(reached), source(std::move(from)) {}
  explicit WideBasis(const KnownBasis& known) : WideBasis(known.basis, known.range, known.source) {}

  [[nodiscard]] int length() const { return static_cast<int>(elements.size()) - 1; }
  [[nodiscard]] bool isRestrictedWith(int stamps) const {
    return range % stamps == 0 && range / stamps == elements.back();
  }
  // Empty if the elements do not fit.
  [[nodiscard]] std::optional<Basis> narrowed() const;

  // Puts the true range in place of the one given, if that is within the limits. Throws if the basis falls short.
  void computeRange(int stamps);

  std::vector<std::int64_t> elements{0};
  std::int64_t range = 0;
  std::string source;
  // The construction proves this much, and the true range is too great to work out.
  bool isGuarantee = false;
};

}  // namespace postage
