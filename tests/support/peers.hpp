#pragma once

// GEOS and Qhull, as oracles for the tests and as peers for the benchmarks.

#ifndef HULLKIT_NO_PEERS

#include <geos_c.h>

#include <hullkit/point.hpp>
#include <memory>
#include <span>
#include <vector>

namespace hullkit::test {

GEOSContextHandle_t geos();

struct GeosDeleter {
  void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(geos(), geometry); }
};
using GeosGeometry = std::unique_ptr<GEOSGeometry, GeosDeleter>;

/// A point or a line through `points`, which is the cheapest form in which GEOS takes them.
GeosGeometry geos_path(std::span<const Point> points);
GeosGeometry geos_polygon(std::span<const Point> closed_ring);
GeosGeometry geos_polygon_with_holes(std::span<const std::vector<Point>> closed_rings);

/// GEOS's hull, with its vertices in hullkit's order.
std::vector<Point> geos_hull(std::span<const Point> points);
double geos_min_width(std::span<const Point> points);
double geos_min_radius(std::span<const Point> points);

struct QhullResult {
  std::vector<Point3> vertices;  // Sorted.
  double area;
  double volume;
};
QhullResult qhull(std::span<const Point3> points);

}  // namespace hullkit::test

#endif
