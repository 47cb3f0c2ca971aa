// Bases in JSON: a list of lists, or objects, also several in a row as in JSON Lines.
#pragma once

#include <optional>
#include <string_view>

#include "cli/input/stated_list.h"

namespace postage::cli {

// Empty for text that is not such JSON, and may be lists in another notation. A list's `line` is its number among
// them. Throws InputError.
std::optional<std::vector<StatedList>> listsInJson(std::string_view text, Conventions conventions);

}  // namespace postage::cli
