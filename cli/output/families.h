// The result of a search for preambles.
#pragma once

#include "cli/options.h"
#include "cli/output/json.h"
#include "storage/search_reader.h"

namespace postage::cli {

// `summary` has the keys that all searches share.
void printFamilies(const SearchReader& file, Format format, Json summary);

// One sentence. Needs a complete search that is not a shard.
std::string familiesText(const SearchHeader& header, const Progress& progress);

}  // namespace postage::cli
