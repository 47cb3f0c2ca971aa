#pragma once

#include <string>
#include <string_view>

namespace postage::cli {

// Text as editors and spreadsheets save it, turned into UTF-8 with LF line ends and with plain forms of the spaces,
// ellipses, commas, arrows, quotes and full-width characters. Throws InputError for what is not text.
std::string normalisedText(std::string_view bytes);

}  // namespace postage::cli
