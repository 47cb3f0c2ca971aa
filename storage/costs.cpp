#include "storage/costs.h"

#include "engine/support/clock.h"
#include "storage/encoding.h"
#include "storage/schema.h"
#include "storage/tables.h"

namespace postage {
namespace {

// The other columns, and the room left in the pages.
constexpr double kBytesBesideElements = 22;

// Against one row written to memory, as measured on whole runs: a prefix is staged and written to disk, the join reads
// it twice, and a basis is written, checked and printed.
constexpr double kPrefixWriting = 3.5;
constexpr double kPrefixReading = 1.2;
constexpr double kBasisWriting = 4.5;

double secondsPerRow(const Plan& plan, BasisView row) {
  constexpr int kRows = 2000;
  if (row.empty()) return 0;
  SQLite::Database db(":memory:", SQLite::OPEN_READWRITE);
  createSchema(db, {plan, {}});
  const SQLite::Transaction transaction(db);
  Tables tables(db, plan.goal);
  const double startTime = threadCpuSeconds();
  for (int position = 0; position < kRows; ++position) tables.addBasis(position, 0, row);
  return (threadCpuSeconds() - startTime) / kRows;
}

}  // namespace

PhaseCosts bytesToStore(const Problem& problem, const OutputEstimate& output) {
  const auto bytesOf = [](const Basis& row) {
    return static_cast<double>(toJsonArray(row).size()) + kBytesBesideElements;
  };
  return {storesPrefixes(problem) ? output.prefixes * bytesOf(output.somePrefix) : 0,
          problem.countOnly ? 0 : output.bases * bytesOf(output.someBasis)};
}

PhaseCosts secondsToStore(const Plan& plan, const OutputEstimate& output) {
  const double prefixes = storesPrefixes(plan.problem) ? output.prefixes * secondsPerRow(plan, output.somePrefix) : 0;
  const double bases = plan.problem.countOnly ? 0 : output.bases * secondsPerRow(plan, output.someBasis);
  return {kPrefixWriting * prefixes, kPrefixReading * prefixes + kBasisWriting * bases};
}

}  // namespace postage
