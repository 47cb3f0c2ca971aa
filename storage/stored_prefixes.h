// Reads the prefixes a chunk at a time, leaving the decoding to whichever thread wants them.
#pragma once

#include "engine/join/join.h"
#include "storage/snapshot.h"

namespace postage {

// Calls `onAltered`, which must throw, if the prefixes are not those that the units found.
ChunkSource storedPrefixes(const Connection& connection, std::shared_ptr<const Snapshot> snapshot, const Goal& goal,
                           std::function<void()> onAltered);

}  // namespace postage
