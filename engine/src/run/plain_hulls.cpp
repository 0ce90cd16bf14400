#include "run/plain_hulls.hpp"

#include <tsl/robin_map.h>

#include <hullkit/hull_3d.hpp>

#include "data/key_buffer.hpp"

namespace hullkit::ogr::detail {
namespace {

template <typename AnyPoint>
std::vector<std::size_t> places_of(std::span<const AnyPoint> vertices,
                                   std::span<const AnyPoint> points) {
  auto hash = [](const AnyPoint& p) {
    const Point flat = {p.x + 0.0, p.y + 0.0};  // No -0.
    return hash_key({reinterpret_cast<const char*>(&flat), sizeof flat});
  };
  tsl::robin_map<AnyPoint, std::size_t, decltype(hash)> wanted(4 * vertices.size(), hash);
  for (std::size_t i = 0; i < vertices.size(); ++i) wanted.emplace(vertices[i], i);
  std::vector<std::size_t> firsts(vertices.size());
  for (std::size_t i = points.size(); i-- > 0;) {
    if (const auto found = wanted.find(points[i]); found != wanted.end()) firsts[found->second] = i;
  }
  return firsts;
}

}  // namespace

std::vector<std::size_t> hull_indices(std::span<const Point> points, const HullOptions& how) {
  return places_of(convex_hull(points, how).vertices(), points);
}

std::vector<std::size_t> hull_indices(std::span<const Point3> points, const HullOptions& how) {
  return places_of<Point3>(convex_hull_3d(points, how).vertices, points);
}

}  // namespace hullkit::ogr::detail
