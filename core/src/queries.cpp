#include <algorithm>
#include <array>
#include <hullkit/queries.hpp>

#include "exact/float_mode.hpp"
#include "finite.hpp"
#include "polygon.hpp"

namespace hullkit {
namespace {

using detail::HullAccess;
using detail::Polygon;

/// The vertices of `hull` in the order of `less`.
std::vector<Point> sorted_vertices(const Hull& hull) {
  std::vector<Point> sorted(hull.size());
  if (hull.empty()) return sorted;
  const auto upper = hull.vertices().subspan(HullAccess::polygon(hull).largest + 1);
  std::merge(hull.begin(), upper.data(), upper.rbegin(), upper.rend(), sorted.begin(),
             detail::less);
  return sorted;
}

/// Three points in whose triangle `p` lies: vertices, unless the hull is a segment.
std::array<Point, 3> triangle_round(Polygon polygon, Point p) {
  const Point apex = polygon[0];
  if (polygon.size() == 2) {  // Any point out of line will do, as its weight will be 0.
    const auto other = [](double value) { return value == 0 ? 1.0 : 0.0; };
    return {apex, polygon[1],
            apex.x == polygon[1].x ? Point{other(apex.x), apex.y} : Point{apex.x, other(apex.y)}};
  }
  const std::size_t end = detail::first_false(
      2, polygon.size() - 1, [&](std::size_t i) { return detail::turn(apex, polygon[i], p) > 0; });
  return {apex, polygon[end - 1], polygon[end]};
}

}  // namespace

Location locate(const Hull& hull, Point p) {
  const detail::StandardFloatMode mode;
  detail::require_each_finite(p);
  return detail::locate(HullAccess::polygon(hull), p);
}

std::optional<Tangents> tangents(const Hull& hull, Point p) {
  const detail::StandardFloatMode mode;
  if (locate(hull, p) != Location::outside || hull.empty()) return std::nullopt;
  return detail::tangents_from_outside(HullAccess::polygon(hull), p);
}

Hull merge(const Hull& a, const Hull& b) {
  const detail::StandardFloatMode mode;
  std::vector<Point> sorted(a.size() + b.size());
  std::ranges::merge(sorted_vertices(a), sorted_vertices(b), sorted.begin(), detail::less);
  return detail::hull_of_sorted(sorted);
}

std::optional<std::vector<WeightedVertex>> convex_combination(const Hull& hull, Point p) {
  const detail::StandardFloatMode mode;
  if (locate(hull, p) == Location::outside) return std::nullopt;
  if (hull.size() == 1) return std::vector<WeightedVertex>{{*hull.begin(), 1}};

  const std::array<Point, 3> corners = triangle_round(HullAccess::polygon(hull), p);
  const std::array<double, 3> weights = detail::barycentric(corners[0], corners[1], corners[2], p);
  std::vector<WeightedVertex> blend;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (weights[i] > 0) blend.push_back({corners[i], weights[i]});
  }
  return blend;
}

}  // namespace hullkit
