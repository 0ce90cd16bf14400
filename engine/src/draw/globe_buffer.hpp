#pragma once

#include "data/host.hpp"
#include "draw/globe.hpp"

namespace hullkit::ogr::detail {

/// `shape`, in degrees, grown by a distance on the ellipsoid. It may run on past 180 degrees,
/// unless it reaches a pole or goes right round. Empty if the distance is a quarter of the way
/// round the globe or more.
Geometry buffer_on_map(const Geometry& shape, bool is_convex, double metres, const Globe& globe,
                       const Host& host);

/// The same for `shape`, the drawing of the spherical hull with these vertices. The result is cut
/// at 180 degrees, and is empty if the distance is a quarter of the way round the globe or more.
Geometry buffer_on_sphere(const Geometry& shape, std::span<const Point> vertices, double metres,
                          const Globe& globe, const Host& host);

}  // namespace hullkit::ogr::detail
