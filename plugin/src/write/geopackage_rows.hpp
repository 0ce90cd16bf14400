#pragma once

// Where a result has many rows, writing them through OGR's features is most of a run. So GDAL makes
// an empty layer, and the rows go in with one prepared statement.

#include <hullkit/ogr.hpp>
#include <string>

#include "base/monitor.hpp"
#include "data/rows.hpp"

namespace hullkit::ogr::detail {

/// Whether the rows are many, and both they and the options are plain.
bool suits_direct_insertion(const Output& output, const Options& options);

/// Fills the empty, unindexed layer of a staged GeoPackage that is not open, and then has GDAL make
/// the index if it is wanted. `failure` starts the message of an error.
void insert_directly(const std::string& path, Output& output, const Options& options,
                     Monitor& monitor, const std::string& failure);

}  // namespace hullkit::ogr::detail
