#pragma once

#include <hullkit/point.hpp>
#include <span>

#include "data/geometry.hpp"

namespace hullkit::ogr::detail {

/// How near, in degrees of arc, a great circle is drawn: 0.11 m on the Earth.
inline constexpr double arc_tolerance = 1e-6;

/// The point, line or valid polygon with these vertices and great circles between them, as drawn in
/// longitude and latitude. It has two parts if it crosses 180 degrees.
Geometry spherical_outline(std::span<const Point> vertices, double tolerance = arc_tolerance);

}  // namespace hullkit::ogr::detail
