// The result of a search for preambles.
#pragma once

#include "cli/options.h"
#include "cli/output/json.h"
#include "storage/search_reader.h"

namespace postage::cli {

// `summary` has the keys that all searches share.
void printFamilies(const SearchReader& file, const Options& options, Json summary);

// False where the search for blocks keeps only the most promising.
bool isExhaustive(const Problem& problem);

// One sentence. Needs a complete search that is not a shard.
std::string familiesText(const SearchHeader& header, const Progress& progress);

}  // namespace postage::cli
