// Puts the bases of a join in order, in steps that can each be committed, and in the room that they already take.
//
// First the rows of `bases` move to `staged`, as sorted runs. Then the runs are merged back. Their owners are negative.
#pragma once

#include "storage/tables.h"

namespace postage {

// The owner of a row that only says that the merging has begun. The runs have those below it.
constexpr int kMergingMark = -1;

bool hasSortingBegun(SQLite::Database& db);

// The caller holds the transaction. Returns whether it is finished.
bool sortSomeBases(SQLite::Database& db, Tables& tables, int range);

// It differs after each step. It is 0 before the first, and -1 once the join is finished.
std::int64_t stageOfSorting(SQLite::Database& db);

}  // namespace postage
