#include "draw/spherical_outline.hpp"

#include <algorithm>
#include <cmath>
#include <hullkit/spherical_hull.hpp>
#include <map>

namespace hullkit::ogr::detail {
namespace {

/// Both sides of a drawn ring have points on the same meridians. Where the ring is so thin that
/// rounding has made them meet or cross, they are moved a hair's breadth apart.
void mend_sliver(std::vector<Point>& ring) {
  if (signed_area(ring) > 1e-6 * length_of(ring)) return;
  struct Sides {
    double south = HUGE_VAL;
    double north = -HUGE_VAL;
  };
  std::map<double, Sides> meridians;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    for (const Point p : {ring[i - 1], ring[i]}) {
      Sides& sides = meridians[p.x];
      if (ring[i - 1].x < ring[i].x) sides.south = std::min(sides.south, p.y);
      if (ring[i - 1].x > ring[i].x) sides.north = std::max(sides.north, p.y);
    }
  }
  const auto is_sound = [&](const auto& entry) {
    const auto [south, north] = entry.second;
    const bool is_end = &entry == &*meridians.begin() || &entry == &*meridians.rbegin();
    return south < north || (is_end && south == north) || std::isinf(south) || std::isinf(north);
  };
  if (ring.size() > 3 && std::ranges::all_of(meridians, is_sound)) return;

  constexpr double hair = 1e-9;
  std::vector<Point> north_side;
  ring.clear();
  for (const auto& [x, sides] : meridians) {
    const auto [low, high] = std::minmax(sides.south, sides.north);
    ring.push_back({x, std::max((std::isinf(low) ? high : low) - hair, -90.0)});
    north_side.push_back({x, std::min((std::isinf(high) ? low : high) + hair, 90.0)});
  }
  ring.insert(ring.end(), north_side.rbegin(), north_side.rend());
  ring.push_back(ring[0]);
}

}  // namespace

Geometry spherical_outline(std::span<const Point> vertices, double tolerance) {
  if (vertices.size() == 1) return convex_geometry(vertices);
  Geometry geometry = {vertices.size() > 2 ? 2 : 1};
  for (std::vector<Point>& path : draw_spherical_hull(vertices, tolerance)) {
    if (geometry.dimension == 2) mend_sliver(path);
    geometry.paths.push_back({std::move(path)});
  }
  // Points on one meridian but for rounding leave no ring at all.
  if (geometry.empty() && vertices.size() > 2) {
    const auto [south, north] = std::ranges::minmax(vertices, {}, &Point::y);
    return convex_geometry(std::array{south, north});
  }
  return geometry;
}

}  // namespace hullkit::ogr::detail
