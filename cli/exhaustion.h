// What to say when memory or threads run out.
#pragma once

#include <exception>

namespace postage::cli {

// Tells the user what ran out and what to try. False for an error of another kind.
bool tellIfExhausted(const std::exception& error);

// oneTBB starts threads where no caller can catch a failure. This ends the program with such a message, and not with an
// abort.
void handleUncaughtExhaustion();

}  // namespace postage::cli
