// What to say when memory or threads run out.
#pragma once

#include <exception>

namespace postage::cli {

// Tells the user what ran out and what to try. False for an error of another kind.
bool tellIfExhausted(const std::exception& error);

// Before any thread starts. oneTBB starts its own where no caller can catch a failure, so this also ends the program
// with such a message in place of an abort.
void prepareForExhaustion();

}  // namespace postage::cli
