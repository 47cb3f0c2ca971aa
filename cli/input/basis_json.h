// Bases in JSON: a list of lists, or objects with the keys that postage prints.
#pragma once

#include <optional>
#include <string_view>

#include "cli/input/row.h"

namespace postage::cli {

// Empty for text that is not such JSON, and may be lists in another notation. A list's `line` is its number among
// them. Throws InputError.
std::optional<std::vector<StatedList>> listsInJson(std::string_view text);

}  // namespace postage::cli
