// Finds the bases in a line of text, or in a row of a table that has no header. Nothing is sorted.
//
//   row = { label | run }      a label is a word, a mark or a number that is in no basis
//   run = { number } list      a list increases from 0 or 1, which tells it from the numbers before it
//
// Each run may be read as a basis or as labels. These rules choose, in this order:
//
//   1. A run that starts like a basis for the row's number of stamps is one. A short one that starts with 1 is labels
//      instead, if a colon, a word or a bracket parts it from a later basis, or if only that later one is admissible.
//   2. So is any other list that stands beside such a basis in the same way, or is too long for labels.
//   3. Failing those, the longest run is the basis, and among equals an admissible one. Among words it needs brackets,
//   a
//      word such as "basis", or a range that is claimed for it.
//   4. Where two readings remain, the row is refused with both, unless other rows settle it.
#pragma once

#include "cli/input/stated_list.h"

namespace postage::cli {

// Throws InputError for a list with a fault in it.
std::vector<StatedList> listsIn(const Tokens& row, Conventions conventions);

// Whether the row ends inside a list in brackets.
bool endsInsideList(const Tokens& row);

}  // namespace postage::cli
