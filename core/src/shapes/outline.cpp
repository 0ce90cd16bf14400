#include "shapes/outline.hpp"

#include <algorithm>
#include <hullkit/convex_hull.hpp>
#include <limits>
#include <stdexcept>
#include <vector>

#include "finite.hpp"
#include "polygon.hpp"

namespace hullkit::detail {
namespace {

Point corner(Point origin, const Side& a, const Side& b, Real margin) {
  const Real sine = cross(a.normal, b.normal);
  const Vector v =
      (a.offset + margin) * left_of(b.normal) - (b.offset + margin) * left_of(a.normal);
  const Point p = {static_cast<double>(origin.x - v.x / sine),
                   static_cast<double>(origin.y - v.y / sine)};
  if (!finite(p)) throw std::overflow_error("the shape reaches beyond the largest coordinate");
  return p;
}

}  // namespace

Side touching_side(const Hull& hull, Point origin, Vector normal) {
  Side side = {unit(normal), -HUGE_VAL};
  for (const Point p : hull) side.offset = std::max(side.offset, dot(side.normal, p - origin));
  return side;
}

Hull covering_outline(const Hull& hull, Point origin, std::span<const Side> sides) {
  std::vector<Point> corners(sides.size());
  Real margin = 0;
  while (true) {
    Real step = std::numeric_limits<double>::denorm_min();
    for (std::size_t i = 0; i < sides.size(); ++i) {
      corners[i] = corner(origin, sides[i], sides[(i + 1) % sides.size()], margin);
      step =
          std::max(step, Real(0x1p-54) * std::max(std::abs(corners[i].x), std::abs(corners[i].y)));
    }
    Hull outline = convex_hull(corners);
    const Polygon polygon = HullAccess::polygon(outline);
    if (std::ranges::all_of(hull,
                            [&](Point p) { return locate(polygon, p) != Location::outside; })) {
      return outline;
    }
    margin = std::max(2 * margin, step);
  }
}

}  // namespace hullkit::detail
