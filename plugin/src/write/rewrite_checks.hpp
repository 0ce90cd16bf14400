#pragma once

// To update some formats, GDAL reads the whole file and writes it anew, and keeps only what it
// understands.

#include <cstdint>
#include <string>

#include "write/target.hpp"

namespace hullkit::ogr::detail {

/// Throws for a workbook whose formulas or drawings would be lost, and warns of lesser losses.
void require_rewritable(const Target& target, Report& report);

/// Throws unless the dataset at `staged` has the target's other layers, each with as many features
/// as before, and has gained `rows`.
void require_nothing_lost(const Target& target, const std::string& staged, const Options& options,
                          std::uint64_t rows);

}  // namespace hullkit::ogr::detail
