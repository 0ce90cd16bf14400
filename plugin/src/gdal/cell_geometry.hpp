#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "gdal/geometry.hpp"

namespace hullkit::ogr::detail {

struct CellGeometry {
  OgrGeometry geometry{};  ///< Null if it cannot be read.
  std::int64_t srid = 0;   ///< The EPSG code that it carries, if any.
  bool is_pair = false;
};

/// Reads WKT, EWKT, hexadecimal WKB or EWKB, GeoJSON, or two numbers as in "(50.1, 10.2)" and R's
/// "c(10.2, 50.1)". `place` starts the message for one that is nested too deep.
CellGeometry read_cell_geometry(std::string_view text, bool latitude_first,
                                const std::string& place);

}  // namespace hullkit::ogr::detail
