// The plots of a report.
#pragma once

#include "cli/output/svg_chart.h"
#include "engine/audit/record.h"

namespace postage::cli {

// The paper's Figure 1, for this search.
Chart boundsChart(const Plan& plan, int range, const std::vector<Basis>& finds);

Chart nodesChart(const std::vector<UnitRecord>& units);

Chart progressChart(std::vector<UnitRecord> units, std::int64_t totalWork, std::int64_t startedAt);

}  // namespace postage::cli
