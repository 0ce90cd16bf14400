#pragma once

#include <ogr_geometry.h>

#include <string>

namespace hullkit::ogr::detail {

/// WKT with each number in the fewest digits that read back the same. GDAL's own has 15 digits, and
/// when asked for more, version 3.6 writes 1e-30 as 1e-3.
std::string exact_wkt(const OGRGeometry& geometry);

}  // namespace hullkit::ogr::detail
