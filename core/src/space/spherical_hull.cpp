// The hull on the sphere is the cone of the points' directions: in the hull in space of those
// directions and the origin, it is the faces that meet at the origin. If the origin is no vertex,
// no hemisphere holds the points.

#include <algorithm>
#include <hullkit/hull_3d.hpp>
#include <hullkit/spherical_hull.hpp>
#include <map>

#include "exact/float_mode.hpp"
#include "finite.hpp"
#include "polygon.hpp"
#include "space/degrees.hpp"

namespace hullkit {
namespace {

constexpr Point3 origin = {0, 0, 0};

Point normalised(Point p) {
  const double turned = std::abs(p.x) <= 180 ? p.x : std::remainder(p.x, 360.0);  // It is slow.
  const double longitude = std::abs(p.y) == 90 ? 0 : turned;
  return detail::unsigned_zeros(Point{longitude == -180 ? 180 : longitude, p.y});
}

/// Length is of no account, so take the direction to the cylinder round the equator. There x and y
/// depend on the longitude alone, which keeps a meridian's points in one plane with the origin.
Point3 direction_of(Point p) {
  const Point up = detail::cos_sin(p.y);
  if (up.x == 0) return {0, 0, up.y};
  const Point around = detail::cos_sin(p.x);
  return {around.x, around.y, up.y / up.x};
}

/// The neighbours of vertex `apex`, counter-clockwise as seen from beyond them.
std::vector<std::size_t> neighbours(const Hull3& cone, std::size_t apex) {
  if (cone.faces.empty()) return {1 - apex};
  std::map<std::size_t, std::size_t> next;
  for (const auto& face : cone.faces) {
    const auto at = static_cast<std::size_t>(std::ranges::find(face, apex) - face.begin());
    if (at == face.size()) continue;
    next[face[(at + face.size() - 1) % face.size()]] = face[(at + 1) % face.size()];
  }
  std::vector<std::size_t> ring = {next.begin()->first};
  for (auto step = next.begin(); step != next.end() && step->second != ring[0];) {
    ring.push_back(step->second);
    step = next.find(step->second);
  }
  return ring;
}

}  // namespace

void SphericalHullBuilder::add(Point point) {
  const detail::StandardFloatMode mode;
  detail::require_each_finite(point);
  if (std::abs(point.y) > 90) throw std::invalid_argument("a latitude is beyond 90 degrees");
  if (!exists_) return;
  point = normalised(point);
  const Point3 direction = direction_of(point);
  if (covers(direction)) return;
  places_.push_back({point, direction});
  if (places_.size() >= 2 * vertex_count_ + 16) compact();
}

void SphericalHullBuilder::merge(const SphericalHullBuilder& other) {
  if (&other == this) return;
  for (const Place& place : other.places_) add(place.point);
}

SphericalHullBuilder::Result SphericalHullBuilder::hull() const {
  const detail::StandardFloatMode mode;
  SphericalHullBuilder current = *this;
  if (!places_.empty()) current.compact();
  Result result = {current.exists_, {}};
  for (const Place& place : current.places_) result.vertices.push_back(place.point);
  std::ranges::rotate(result.vertices, std::ranges::min_element(result.vertices, detail::less));
  return result;
}

/// Bisects the fan of triangles about the first vertex. A vertex's own direction does not count as
/// covered, since two points can round to one direction and the smaller must win.
bool SphericalHullBuilder::covers(Point3 direction) const {
  if (vertex_count_ < 3) return false;
  const auto side = [&](std::size_t from, std::size_t to) {
    return detail::side(origin, places_[from].direction, places_[to].direction, direction);
  };
  if (side(0, 1) <= 0 || side(vertex_count_ - 1, 0) <= 0) return false;
  const std::size_t end =
      detail::first_false(2, vertex_count_ - 1, [&](std::size_t i) { return side(0, i) > 0; });
  return side(end - 1, end) > 0;
}

void SphericalHullBuilder::compact() {
  const Point3 first = places_[0].direction;
  const auto is_near_first = [&](const Place& place) {
    return place.direction.x * first.x + place.direction.y * first.y > 0.1;
  };
  std::ranges::all_of(places_, is_near_first) ? keep_by_scanning() : keep_cone();
  vertex_count_ = places_.size();
}

/// Andrew's monotone chain, from west to east and back. It is for places that are no poles, and lie
/// within a half turn of longitude.
void SphericalHullBuilder::keep_by_scanning() {
  std::ranges::sort(places_, [](const Place& a, const Place& b) {
    const Point3 u = a.direction;
    const Point3 v = b.direction;
    if (const int eastwards = detail::turn({0, 0}, {u.x, u.y}, {v.x, v.y})) return eastwards > 0;
    return u.z != v.z ? u.z < v.z : detail::less(a.point, b.point);
  });
  places_.erase(
      std::unique(places_.begin(), places_.end(),
                  [](const Place& a, const Place& b) { return a.direction == b.direction; }),
      places_.end());
  if (places_.size() < 3) return;
  std::vector<Place> ring;
  for (int way = 0; way < 2; ++way) {
    const std::size_t start = ring.size();
    for (const Place& next : places_) {
      while (ring.size() >= start + 2 && detail::side(origin, ring[ring.size() - 2].direction,
                                                      ring.back().direction, next.direction) <= 0)
        ring.pop_back();
      ring.push_back(next);
    }
    ring.pop_back();
    std::ranges::reverse(places_);
  }
  places_.assign(ring.begin(), ring.end());
}

void SphericalHullBuilder::keep_cone() {
  std::ranges::sort(places_, [](const Place& a, const Place& b) {
    return a.direction == b.direction ? detail::less(a.point, b.point)
                                      : detail::less(a.direction, b.direction);
  });
  std::vector<Point3> directions = {origin};
  for (const Place& place : places_) directions.push_back(place.direction);
  const Hull3 cone = convex_hull_3d(directions);

  const auto apex = std::ranges::find(cone.vertices, origin);
  exists_ = apex != cone.vertices.end();
  std::vector<Place> kept;
  const auto keep = [&](Point3 direction) {
    kept.push_back(*std::ranges::lower_bound(places_, direction, detail::less, &Place::direction));
  };
  if (exists_) {
    const auto index = static_cast<std::size_t>(apex - cone.vertices.begin());
    for (const std::size_t i : neighbours(cone, index)) keep(cone.vertices[i]);
  } else {
    std::ranges::for_each(cone.vertices, keep);
  }
  places_ = std::move(kept);
}

}  // namespace hullkit
