// Restricted bases for three and more stamps, by construction.
#pragma once

#include "engine/construction/stamps/products.h"

namespace postage {

class RestrictedFamilies {
 public:
  explicit RestrictedFamilies(int stamps);

  // Throws InputError past the limits.
  WideBasis best(int length);
  // The shortest of these constructions that has this last element.
  WideBasis endingAt(std::int64_t top);

 private:
  // A searched basis that stays restricted when this step is put in, after its element at `at`, once or more.
  struct Periodic {
    Basis basis;
    int at;
    int step;
  };

  void addFamiliesOf(const Basis& basis);
  [[nodiscard]] std::optional<WideBasis> checked(const Basis& basis, const char* source) const;
  [[nodiscard]] std::optional<WideBasis> periodicOfLength(int length) const;
  [[nodiscard]] std::optional<WideBasis> periodicEndingAt(std::int64_t top, int longest) const;
  [[nodiscard]] WideBasis mirrored(const WideBasis& low, const WideBasis& high, std::int64_t top) const;

  int stamps_;
  // The factors of a basis that is mirrored.
  Products lows_;
  Products highs_;
  std::vector<Periodic> periodic_;
  int lastBeamLength_ = 0;
  bool hasFamiliesOfBeam_ = false;
};

}  // namespace postage
