#pragma once

#include "draw/globe.hpp"
#include "draw/outlines.hpp"

namespace hullkit::ogr::detail {

/// `shape`, in degrees, grown by a distance on the ellipsoid. It may run on past 180 degrees.
Geometry buffer_on_map(const OGRGeometry& shape, bool is_convex, double metres, const Globe& globe);

/// The same for `shape`, the drawing of the spherical hull with these vertices. The result is cut
/// at 180 degrees, and is null if the distance is a quarter of the way round the globe or more.
Geometry buffer_on_sphere(const OGRGeometry& shape, std::span<const Point> vertices, double metres,
                          const Globe& globe);

}  // namespace hullkit::ogr::detail
