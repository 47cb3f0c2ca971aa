// The subcommands, each in the file of its name. They throw InputError for bad input.
#pragma once

#include "cli/options.h"

namespace postage::cli {

ExitStatus best(const Options& options);
ExitStatus check(const Options& options);
ExitStatus cover(const Options& options);
ExitStatus estimate(const Options& options);
ExitStatus join(const Options& options);
ExitStatus merge(const Options& options);
ExitStatus prefixes(const Options& options);
ExitStatus report(const Options& options);
ExitStatus search(const Options& options);
ExitStatus selftest(const Options& options);
ExitStatus solve(const Options& options);
ExitStatus status(const Options& options);
ExitStatus table(const Options& options);
ExitStatus verify(const Options& options);

}  // namespace postage::cli
