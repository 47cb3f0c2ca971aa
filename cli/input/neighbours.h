// The shapes that take several lines: a column, a b-file, a line of counts, and claims on a line of their own.
#pragma once

#include "cli/input/basis_lines.h"

namespace postage::cli {

// Leaves no remarks. Throws InputError, naming the line and the cause.
void settleByNeighbours(Lines& lines, Notation notation);

}  // namespace postage::cli
