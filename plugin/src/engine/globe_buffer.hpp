#pragma once

#include "engine/globe.hpp"
#include "engine/outlines.hpp"

namespace hullkit::ogr::detail {

enum class Surface : std::uint8_t { convex_on_map, concave_on_map, sphere };

/// `shape`, in degrees, grown by a distance on the ellipsoid. On the sphere the result is cut at
/// 180 degrees, and is null if it would not fit in a hemisphere. On the map it runs on past 180.
Geometry buffer_on_globe(const OGRGeometry& shape, double metres, const Globe& globe,
                         Surface surface);

}  // namespace hullkit::ogr::detail
