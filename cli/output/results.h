// What a search's file holds, on standard output. Lists are streamed, so they may be of any length.
#pragma once

#include "cli/options.h"
#include "storage/search_reader.h"

namespace postage::cli {

void printBases(const SearchReader& file, const Options& options);
void printPrefixes(const SearchReader& file, const Options& options);
void printStatus(const SearchReader& file, Format format);

// In text or CSV.
void printBasisLine(BasisView basis, Format format);

// Such as "running" or "finished".
std::string stateName(const Progress& progress);

}  // namespace postage::cli
