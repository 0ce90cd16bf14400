#pragma once

// The processing module: a bounding shape for each group of features in an OGR layer.

#include <hullkit/export.h>

#include <gdal_priv.h>

#include <hullkit/options.hpp>
#include <string>

namespace hullkit::ogr {

/// Reads `source` and writes the shapes to `destination`, which a failed run leaves as it was.
///
/// An open layer is read from its start, through its own filters, and must not be used by another
/// thread meanwhile. Throws `Error` or `hullkit::Cancelled`. Separate runs may overlap in time.
HULLKIT_API Summary run(const std::string& destination, const std::string& source,
                        const Options& options = {});
HULLKIT_API Summary run(const std::string& destination, OGRLayer& source,
                        const Options& options = {});

struct Result {
  GDALDatasetUniquePtr dataset;  ///< In memory, with one layer.
  Summary summary;
};

/// As `run`, but the rows stay in memory.
HULLKIT_API Result compute(const std::string& source, const Options& options = {});
HULLKIT_API Result compute(OGRLayer& source, const Options& options = {});

}  // namespace hullkit::ogr
