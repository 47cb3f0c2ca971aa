// The lists in lines of text, each line by itself or by the header above it.
#pragma once

#include "cli/input/stated_list.h"

namespace postage::cli {

// A line that has only claims, such as "MAX=7".
struct Remark {
  Labels labels;
  int line = 0;
};

struct Lines {
  std::vector<StatedList> lists;
  std::vector<Remark> remarks{};
  std::vector<int> skipped{};  // those that hold numbers
};

// Needs normalised text. Throws InputError, naming the line and the cause.
Lines listsInLines(std::string_view text, Conventions conventions);

InputError errorAt(int line, const std::string& cause);

}  // namespace postage::cli
