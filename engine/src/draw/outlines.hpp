#pragma once

// Between the core's results and OGR's geometries.

#include <ogr_geometry.h>

#include <hullkit/hull_3d.hpp>
#include <hullkit/point.hpp>
#include <memory>
#include <span>
#include <vector>

namespace hullkit::ogr::detail {

using Geometry = std::unique_ptr<OGRGeometry>;

/// How finely a buffer's corners are rounded.
inline constexpr int chords_in_a_quarter = 30;

/// How near, in degrees of arc, a great circle is drawn: 0.11 m on the Earth.
inline constexpr double arc_tolerance = 1e-6;

/// A point, a line or a polygon, from the one or more vertices of a hull.
Geometry planar_geometry(std::span<const Point> vertices);

/// The same for a hull on the sphere. It has two parts if it crosses 180 degrees.
Geometry spherical_geometry(std::span<const Point> vertices, double tolerance = arc_tolerance);

/// A point, a line or a multipolygon, with heights.
Geometry solid_geometry(const Hull3& hull);

/// The closed rings, lines or point of a geometry.
struct Outlines {
  std::vector<std::vector<Point>> paths;
  std::vector<bool> is_hole;
};
Outlines outlines_of(const OGRGeometry& geometry);

}  // namespace hullkit::ogr::detail
