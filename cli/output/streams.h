// Results go to standard output, and everything else to standard error.
#pragma once

#include <exception>
#include <string_view>

namespace postage::cli {

// The reader of standard output has gone, as `head` does. That is no fault.
struct OutputClosed : std::exception {};

// These throw OutputClosed, or an error that names the cause.
void print(std::string_view text);
void flushOutput();

// One line on standard error. A search goes on even if nobody is listening.
void tell(std::string_view message);
void writeToStandardError(std::string_view text);

}  // namespace postage::cli
