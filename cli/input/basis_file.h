// A list of bases: one a line, or the JSON that postage prints.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/basis/basis.h"

namespace postage::cli {

constexpr std::size_t kMostInputBytes = 64 << 20;

struct BasisFile {
  std::vector<Basis> bases;
  std::vector<std::string> notes;  // on what was skipped
};

// Throws InputError, naming the line and the cause.
BasisFile parseBases(std::string_view bytes);

// The arguments of `check`: a basis, a file, or "-" or nothing for standard input.
BasisFile readBases(const std::vector<std::string>& arguments);

}  // namespace postage::cli
