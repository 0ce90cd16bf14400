// A disk is swept along the outline. Over a short stretch, what it sweeps is very nearly the hull
// of the circles round the stretch's points, so the buffer is the union of such hulls and the
// shape.

#include "draw/globe_buffer.hpp"

#include <algorithm>
#include <cmath>
#include <hullkit/convex_hull.hpp>
#include <hullkit/spherical_hull.hpp>
#include <numbers>

#include "gdal/error_trap.hpp"

namespace hullkit::ogr::detail {
namespace {

Geometry swept_on_map(std::span<const Point> centres, double metres, const Globe& globe) {
  std::vector<Point> points;
  for (Point centre : centres) {
    centre.y = std::clamp(centre.y, -90.0, 90.0);
    std::ranges::copy(globe.circle(centre, metres), std::back_inserter(points));
    for (const double pole : {-90.0, 90.0}) {
      if (globe.distance(centre, {0, pole}) < metres)
        points.insert(points.end(), {{centre.x - 180, pole}, {centre.x + 180, pole}});
    }
  }
  return planar_geometry(convex_hull(points).vertices());
}

/// Null if no hemisphere holds it.
Geometry swept_on_sphere(std::span<const Point> centres, double metres, const Globe& globe) {
  SphericalHullBuilder builder;
  for (const Point centre : centres) {
    for (const Point p : globe.circle(centre, metres)) builder.add(p);
  }
  const SphericalHullBuilder::Result hull = builder.hull();
  const double degrees = metres / globe.distance({0, 0}, {1, 0});
  if (!hull.exists || degrees >= 90) return nullptr;
  return spherical_geometry(hull.vertices, std::max(arc_tolerance, degrees / 1000));
}

/// Appends points along the great circle after `a`, up to `b`, at most `step` metres apart.
void append_arc(Point a, Point b, double step, const Globe& globe, std::vector<Point>& path) {
  if (globe.distance(a, b) <= step) return path.push_back(b);
  constexpr double degree = std::numbers::pi / 180;
  Point3 sum = {0, 0, 0};
  for (const Point p : {a, b}) {
    const double level = std::cos(p.y * degree);
    sum = {sum.x + level * std::cos(p.x * degree), sum.y + level * std::sin(p.x * degree),
           sum.z + std::sin(p.y * degree)};
  }
  const Point middle = {std::atan2(sum.y, sum.x) / degree,
                        std::atan2(sum.z, std::hypot(sum.x, sum.y)) / degree};
  append_arc(a, middle, step, globe, path);
  append_arc(middle, b, step, globe, path);
}

void add_polygons(const OGRGeometry& geometry, OGRMultiPolygon& all) {
  if (geometry.getDimension() < 2) return;
  if (wkbFlatten(geometry.getGeometryType()) == wkbPolygon) {
    all.addGeometry(&geometry);
  } else {
    for (const OGRGeometry* const part : *geometry.toGeometryCollection()) add_polygons(*part, all);
  }
}

Geometry union_of(const OGRMultiPolygon& pieces) {
  ErrorTrap trap(nullptr);
  Geometry all(pieces.UnionCascaded());
  trap.check("cannot buffer a result", all != nullptr);
  return all;
}

}  // namespace

Geometry buffer_on_map(const OGRGeometry& shape, bool is_convex, double metres,
                       const Globe& globe) {
  OGREnvelope box;
  shape.getEnvelope(&box);
  if (is_convex && box.MaxX - box.MinX <= 1 && box.MaxY - box.MinY <= 1)
    return swept_on_map(outlines_of(shape).paths.at(0), metres, globe);

  const Geometry in_steps(shape.clone());
  in_steps->segmentize(1);
  OGRMultiPolygon pieces;
  add_polygons(shape, pieces);
  for (const std::vector<Point>& path : outlines_of(*in_steps).paths) {
    for (std::size_t i = 1; i < path.size(); ++i)
      add_polygons(*swept_on_map({&path[i - 1], 2}, metres, globe), pieces);
  }
  return union_of(pieces);
}

Geometry buffer_on_sphere(const OGRGeometry& shape, std::span<const Point> vertices, double metres,
                          const Globe& globe) {
  const double stretch = globe.distance({0, 0}, {5, 0});  // Its hull is at most 0.1% too wide.
  std::vector<Point> path = {vertices.back()};
  for (const Point p : vertices.first(vertices.size() == 2 ? 1 : vertices.size()))
    append_arc(path.back(), p, stretch, globe, path);

  OGRMultiPolygon pieces;
  add_polygons(shape, pieces);
  for (std::size_t first = 0, last = 1; last < path.size(); first = last++) {
    while (last + 1 < path.size() && globe.distance(path[first], path[last + 1]) <= stretch) ++last;
    Geometry swept = swept_on_sphere({&path[first], last - first + 1}, metres, globe);
    if (!swept || last - first + 1 == path.size()) return swept;
    add_polygons(*swept, pieces);
  }
  return union_of(pieces);
}

}  // namespace hullkit::ogr::detail
