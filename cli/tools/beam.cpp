// For engine/construction/make_beam_bases. It prints the bases that beat any published one, and is not installed.
#include "engine/construction/stamps/beam.h"

#include <fmt/ranges.h>

#include "cli/input/values.h"
#include "engine/basis/published_stamps.h"

int main(int argc, char** argv) try {
  using namespace postage;
  if (argc != 5) throw InputError("usage: postage_beam STAMPS LENGTH EFFORT_IN_MILLIONS HORIZON_IN_PERCENT");
  const BeamSettings settings{cli::parseNumber(argv[1], "STAMPS", 3, 100), cli::parseNumber(argv[2], "LENGTH"),
                              std::int64_t{1'000'000} * cli::parseNumber(argv[3], "EFFORT"),
                              cli::parseNumber(argv[4], "HORIZON", 100, 400)};
  searchBeam(settings, [&](const Basis& basis, int range) {
    if (const auto published = publishedBasis(settings.stamps, lengthOf(basis)); published && range <= published->range)
      return;
    fmt::print("{},{},{}\n", settings.stamps, range, fmt::join(basis, ","));
    (void)std::fflush(stdout);
  });
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
