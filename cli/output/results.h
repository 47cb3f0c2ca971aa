// What a search's file holds, on standard output. Lists are streamed, so they may be of any length.
#pragma once

#include "cli/options.h"
#include "storage/search_reader.h"

namespace postage::cli {

void printBases(const SearchReader& file, Format format);
void printPrefixes(const SearchReader& file, Format format);
void printStatus(const SearchReader& file, Format format);

// One sentence, such as "n2*(30) = 316, reached by 3 restricted bases". Needs a complete search.
std::string resultText(const SearchHeader& header, const Progress& progress);

// Such as "running" or "finished".
std::string stateName(const Progress& progress);

}  // namespace postage::cli
