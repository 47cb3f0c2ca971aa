// The lists in lines of text, and the shapes that take several lines: a header, a column, a list in brackets, a b-file.
#pragma once

#include "cli/input/row.h"

namespace postage::cli {

struct Lines {
  std::vector<StatedList> lists;
  std::vector<int> skipped;  // those that hold numbers
};

// Needs normalised text. Throws InputError, naming the line and the cause.
Lines listsInLines(std::string_view text, Notation notation);

}  // namespace postage::cli
