// Numbers and bases for people to read.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/basis/basis.h"

namespace postage::cli {

// With runs of equal steps folded as the paper does: 41 ... +15 ... 326.
std::string foldedText(BasisView basis, std::string_view separator = " ", std::string_view ellipsis = "...");
using WideView = std::span<const std::int64_t>;
std::string foldedText(WideView basis, std::string_view separator = " ", std::string_view ellipsis = "...");
// With nothing folded.
std::string listText(BasisView basis, char separator);
std::string listText(WideView basis, char separator);

// Such as "2 h 5 min".
std::string durationText(double seconds);

// Such as "1.5 GB".
std::string sizeText(double bytes);

// Rounded down, so that only a finished search shows 100%.
std::string percentText(double fraction);

// With commas in each whole number of five digits or more.
std::string withDigitsGrouped(std::string text);

// Such as "1 basis" or "3 bases".
std::string counted(std::uint64_t count, const std::string& singular);

// Control characters from a file or its name become '?', so that they stay on their line and off the terminal.
std::string printable(std::string_view text);

}  // namespace postage::cli
