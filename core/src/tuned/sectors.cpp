// Each sector's corners are points on the rounded outline, so they are as near the true hull as the
// rounded vertices are. A point that passes is therefore, when pushed outwards by the margin's
// share of its distance from the centre, within twice the frame's error of the hull. The hull holds
// a disk of radius 1/16 about the centre, so the point itself is within it. A point that is given
// the sector next to its own misses it by under 2^-39 of its width, which the margin also covers.

#include "tuned/sectors.hpp"

#include <algorithm>
#include <cmath>

#include "tuned/inner_shapes.hpp"

namespace hullkit::detail {
namespace {

double cross_of(Point a, Point b) {
  return a.x * b.y - a.y * b.x;
}

/// Where a sector starts on the diamond, counter-clockwise from (1, 0). Exact.
Point ray_of(std::size_t sector) {
  const double round = 4.0 * static_cast<double>(sector % Sectors::count) / Sectors::count;
  const double u = round <= 2 ? 1 - round : round - 3;
  return {u, (round <= 2 ? 1 : -1) * (1 - std::abs(u))};
}

}  // namespace

Sectors::Sectors(std::span<const Point> vertices, const InnerShapes& shapes)
    : normals(), limit(1 - frame_margin(shapes)) {
  std::size_t edge = 0;
  std::size_t steps_left = 2 * vertices.size() + 2;
  // The point where the ray leaves the outline, or NaN.
  const auto corner_on = [&](Point ray) {
    for (; steps_left > 0; --steps_left, edge = (edge + 1) % vertices.size()) {
      const Point a = in_ellipse_frame(shapes, vertices[edge]);
      const Point b = in_ellipse_frame(shapes, vertices[(edge + 1) % vertices.size()]);
      const double before = cross_of(a, ray);
      const double after = cross_of(ray, b);
      if (before < 0 || after <= 0) continue;
      const double share = before / (before + after);
      const Point corner = {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
      if (corner.x * ray.x + corner.y * ray.y > 0) return corner;
    }
    return Point{NAN, NAN};
  };
  Point from = corner_on(ray_of(0));
  const Point first = from;
  for (std::size_t i = 0; i < count; ++i) {
    const Point to = i + 1 < count ? corner_on(ray_of(i + 1)) : first;
    const double area = cross_of(from, to);
    normals[i] = {(to.y - from.y) / area, (from.x - to.x) / area};
    from = to;
  }
}

}  // namespace hullkit::detail
