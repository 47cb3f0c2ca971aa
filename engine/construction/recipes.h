// All the ways that this program knows to make a good basis of some length.
#pragma once

#include <string>
#include <vector>

#include "engine/construction/family.h"

namespace postage {

struct KnownBasis {
  Basis basis;
  int range = 0;  // computed from the basis
  std::string source;
};

// A basis of a dense family or of one in the catalogue, not yet built.
struct Recipe {
  std::int64_t promise = 0;
  int step = 0;
  const Family* searched = nullptr;  // null for the dense family
  Shape shape;

  // See basisOf for `top`.
  [[nodiscard]] KnownBasis build(int top = 0) const;
};

// The greatest promises first, and the classical constructions first among equals. Hopeless ones are left out.
std::vector<Recipe> recipesFor(int length, bool restricted);

// Kohonen, J. Number Theory 174 (2017), filled up to the length. It needs length 48 or more.
std::int64_t kohonenPromise(int length);
KnownBasis kohonenBasis(int length);

// The best symmetric basis of any short admissible set, equal steps and its mirror image. They lead up to length 30.
KnownBasis shortPreambleBasis(int length);

}  // namespace postage
