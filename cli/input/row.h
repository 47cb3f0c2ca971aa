// Finds the bases in a row of a table or a line of text. Nothing is sorted.
//
//   row   = { label | list }           a label is a word, a mark or a number that is in no basis
//   list  = run, bare or in brackets   a run is numbers with only separators between them, within one cell
//   run   = { number } basis           a basis increases from 0 or 1, which tells it from the numbers before it
//
// A list that does not start like a basis is one only where the row has nothing better, and it stands alone or in
// brackets.
#pragma once

#include "cli/input/labels.h"
#include "engine/basis/basis.h"

namespace postage::cli {

// What the numbers of a basis stand for.
enum class Notation { kElements, kShifted, kDifferences };

struct StatedList {
  std::vector<int> numbers;
  std::vector<Claim> claims{};
  // Nothing else is in its row, so it may be part of a column or of a b-file.
  bool isBare = false;
  // Such as "1 2 1": a length and a range before the basis 1, or else differences.
  bool isDoubtful = false;
  int line = 0;
};

// Throws InputError for a list with a fault in it.
std::vector<StatedList> listsIn(const Tokens& row, Notation notation, const Header& header);

// Whether the row ends inside a list in brackets.
bool endsInsideList(const Tokens& row);

// Adds the 0 if it was left out. Throws InputError, naming the cause and any flag that would settle it.
Basis basisOf(std::vector<int> numbers, Notation notation);

}  // namespace postage::cli
