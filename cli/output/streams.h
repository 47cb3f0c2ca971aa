// Results go to standard output, and everything else to standard error.
#pragma once

#include <string_view>

namespace postage::cli {

// These throw an error that names the cause. If the reader has gone, as `head` does, they drop the text instead: that
// is no fault, and must not change the exit status.
void print(std::string_view text);
void flushOutput();
// So that a long output can end early.
bool isOutputClosed();

// One line on standard error. A search goes on even if nobody is listening.
void tell(std::string_view message);
void writeToStandardError(std::string_view text);

}  // namespace postage::cli
