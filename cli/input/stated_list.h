// A list of numbers as a file gives it, and the basis that it stands for.
#pragma once

#include "cli/input/labels.h"
#include "engine/basis/basis.h"

namespace postage::cli {

// What the numbers of a basis stand for.
enum class Notation { kElements, kShifted, kDifferences };

struct Conventions {
  Notation notation = Notation::kElements;
  int stamps = 2;  // unless the input says otherwise
};

struct StatedList {
  std::vector<int> numbers;
  Labels labels{};
  // Nothing else is in its row, so it may be part of a column or of a b-file.
  bool isBare = false;
  bool hasLabelsInFront = false;
  // Why the row is refused, unless other rows show that labels come first.
  std::string doubt{};
  int line = 0;
};

// Adds the 0 if it was left out. Throws InputError, naming the cause and any flag that would settle it.
Basis basisOf(std::vector<int> numbers, Notation notation);

// For numbers that do not increase.
std::string whyNotIncreasing(const std::vector<int>& numbers);

// Removes the claims that give it. Throws InputError if it is past the limit, or given in two ways.
int takeStampsFrom(std::vector<Claim>& claims, int otherwise);

}  // namespace postage::cli
