// For libFuzzer: any bytes give either a clear error or bases that read back the same. tests/fuzz/run builds it.
#include <cstdint>
#include <cstdlib>

#include "cli/input/basis_file.h"
#include "cli/input/basis_line.h"
#include "cli/output/text.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace postage;
  std::vector<Basis> bases;
  try {
    bases = cli::parseBases({reinterpret_cast<const char*>(data), size}).bases;
  } catch (const InputError&) {
    return 0;
  }
  for (const Basis& basis : bases) {
    if (!isWellFormed(basis) || cli::parseBasis(cli::foldedText(basis), "the text") != basis) std::abort();
  }
  return 0;
}
