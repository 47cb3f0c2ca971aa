#pragma once

#include <string>

#include "storage/search_reader.h"

namespace postage::cli {

// One self-contained HTML page about a search, finished or not.
std::string reportPage(const SearchReader& file);

}  // namespace postage::cli
