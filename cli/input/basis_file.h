// The bases in a file or an argument, with what it claims about them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/input/stated_list.h"

namespace postage::cli {

constexpr std::size_t kMostInputBytes = 64 << 20;

struct StatedBasis {
  Basis basis;
  std::vector<Claim> claims;
  int stamps = 2;
  bool isZeroAdded = false;
  std::string place;  // such as "line 3"
};

struct BasisFile {
  std::vector<StatedBasis> bases;
  std::vector<std::string> notes;  // on what was skipped or added
};

// Throws InputError, naming the line and the cause.
BasisFile parseBases(std::string_view bytes, Conventions conventions = {});

// The arguments of `check`: a basis, a file, or "-" or nothing for standard input.
BasisFile readBases(const std::vector<std::string>& arguments, Conventions conventions);

// One basis and nothing else, for an option. Errors start with `name`.
Basis parseBasis(std::string_view text, const std::string& name);

}  // namespace postage::cli
