// Welzl 1991, as three loops: a point outside the smallest circle of those before it is on the
// smallest circle that includes it. In random order that takes expected linear time.

#include <algorithm>
#include <array>
#include <hullkit/shapes.hpp>
#include <optional>
#include <vector>

#include "exact/float_mode.hpp"
#include "exact/predicates.hpp"
#include "shapes/outline.hpp"
#include "shuffle.hpp"
#include "space/degrees.hpp"

namespace hullkit {
namespace detail {
namespace {

/// A circle as the points that fix it: the ends of a diameter, or any three.
struct Rim {
  Point a;
  Point b;
  std::optional<Point> c = std::nullopt;

  [[nodiscard]] bool excludes(Point p) const {
    return c ? outside_circle(a, b, *c, p) : dot_sign(p, a, p, b) > 0;
  }

  /// The centre, from `a`.
  [[nodiscard]] Vector centre() const {
    const Vector u = b - a;
    if (!c) return 0.5 * u;
    const Vector v = *c - a;
    return (0.5 / cross(u, v)) * left_of(dot(v, v) * u - dot(u, u) * v);
  }
};

/// No three vertices of a hull are in line, so any three fix a circle.
Rim smallest_rim(std::vector<Point> points) {
  seeded_shuffle(points);
  Rim rim = {points[0], points[1]};
  for (std::size_t i = 2; i < points.size(); ++i) {
    if (!rim.excludes(points[i])) continue;
    rim = {points[i], points[0]};
    for (std::size_t j = 1; j < i; ++j) {
      if (!rim.excludes(points[j])) continue;
      rim = {points[i], points[j]};
      for (std::size_t k = 0; k < j; ++k) {
        if (rim.excludes(points[k])) rim.c = points[k];
      }
    }
  }
  return rim;
}

/// Turns the triangle so that `a` is opposite the longest side, where the centre is most accurate.
Rim well_conditioned(Rim rim) {
  if (!rim.c) return rim;
  if (length(rim.a - *rim.c) > length(rim.b - *rim.c)) std::swap(rim.a, rim.b);
  if (length(rim.a - rim.b) > length(rim.b - *rim.c)) std::swap(rim.a, *rim.c);
  return rim;
}

constexpr std::size_t side_count = 72;

const std::array<Vector, side_count>& normals() {
  static const auto table = [] {
    std::array<Vector, side_count> all{};
    for (std::size_t i = 0; i < side_count; ++i) {
      const Point normal = cos_sin(360 * static_cast<double>(i) / side_count);
      all[i] = {normal.x, normal.y};
    }
    return all;
  }();
  return table;
}

Circle smallest_circle(const Hull& hull) {
  const Rim rim = well_conditioned(smallest_rim({hull.begin(), hull.end()}));
  const Vector centre = rim.centre();
  const Real radius = length(centre);
  std::array<Side, side_count> sides{};
  std::ranges::transform(normals(), sides.begin(),
                         [&](Vector normal) { return Side{normal, dot(normal, centre) + radius}; });
  return {covering_outline(hull, rim.a, sides),
          {static_cast<double>(rim.a.x + centre.x), static_cast<double>(rim.a.y + centre.y)},
          static_cast<double>(radius)};
}

}  // namespace
}  // namespace detail

Circle min_circle(const Hull& hull) {
  const detail::StandardFloatMode mode;
  if (hull.empty()) return {};
  if (hull.size() == 1) return {hull, *hull.begin(), 0};
  return detail::smallest_circle(hull);
}

}  // namespace hullkit
