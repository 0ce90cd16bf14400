// A disk is swept along the outline. Over a step of a degree or less, what it sweeps is very nearly
// the hull of the two circles at the ends, so the buffer is the union of such hulls and the shape.

#include "engine/globe_buffer.hpp"

#include <algorithm>
#include <cmath>
#include <hullkit/convex_hull.hpp>
#include <hullkit/spherical_hull.hpp>

#include "gdal/error_trap.hpp"

namespace hullkit::ogr::detail {
namespace {

class Sweeper {
 public:
  Sweeper(double metres, const Globe& globe, bool on_sphere)
      : metres_(metres), globe_(globe), on_sphere_(on_sphere) {}

  /// The hull of the circles round `centres`.
  [[nodiscard]] Geometry hull_round(std::span<const Point> centres) const {
    std::vector<Point> points;
    for (Point centre : centres) {
      centre.y = std::clamp(centre.y, -90.0, 90.0);
      std::ranges::copy(globe_.circle(centre, metres_), std::back_inserter(points));
      for (const double pole : {-90.0, 90.0}) {
        if (on_sphere_ || globe_.distance(centre, {0, pole}) >= metres_) continue;
        points.insert(points.end(), {{centre.x - 180, pole}, {centre.x + 180, pole}});
      }
    }
    if (!on_sphere_) return planar_geometry(convex_hull(points).vertices());
    SphericalHullBuilder builder;
    for (const Point p : points) builder.add(p);
    const SphericalHullBuilder::Result hull = builder.hull();
    const bool fits = hull.exists && metres_ < globe_.distance({0, 0}, {0, 90});
    return fits ? spherical_geometry(hull.vertices, tolerance()) : nullptr;
  }

  /// In degrees: a thousandth of the distance.
  [[nodiscard]] double tolerance() const {
    return std::max(arc_tolerance, metres_ / globe_.distance({0, 0}, {1, 0}) / 1000);
  }

 private:
  double metres_;
  const Globe& globe_;
  bool on_sphere_;
};

void add_polygons(const OGRGeometry& geometry, OGRMultiPolygon& all) {
  if (geometry.getDimension() < 2) return;
  if (wkbFlatten(geometry.getGeometryType()) == wkbPolygon) {
    all.addGeometry(&geometry);
  } else {
    for (const OGRGeometry* const part : *geometry.toGeometryCollection()) add_polygons(*part, all);
  }
}

}  // namespace

Geometry buffer_on_globe(const OGRGeometry& shape, double metres, const Globe& globe,
                         Surface surface) {
  const Sweeper sweeper(metres, globe, surface == Surface::sphere);
  ErrorTrap trap(nullptr);
  const Geometry simple(surface == Surface::sphere
                            ? shape.SimplifyPreserveTopology(sweeper.tolerance())
                            : shape.clone());
  trap.check("cannot buffer a result", simple != nullptr);
  OGREnvelope box;
  shape.getEnvelope(&box);
  if (surface != Surface::concave_on_map && box.MaxX - box.MinX <= 1 && box.MaxY - box.MinY <= 1) {
    return sweeper.hull_round(outlines_of(*simple).paths.at(0));
  }

  simple->segmentize(1);
  OGRMultiPolygon pieces;
  add_polygons(shape, pieces);
  for (const std::vector<Point>& path : outlines_of(*simple).paths) {
    for (std::size_t i = 0; i == 0 || i + 1 < path.size(); ++i) {
      const Geometry swept =
          sweeper.hull_round(std::span(path).subspan(i, std::min<std::size_t>(2, path.size())));
      if (!swept) return nullptr;
      add_polygons(*swept, pieces);
    }
  }
  Geometry all(pieces.UnionCascaded());
  trap.check("cannot buffer a result", all != nullptr);
  return all;
}

}  // namespace hullkit::ogr::detail
