#pragma once

#include "cli/options.h"

namespace postage::cli {

// Parses the arguments, and runs the subcommand that they name.
ExitStatus runCommandLine(int argc, const char* const* argv);

}  // namespace postage::cli
