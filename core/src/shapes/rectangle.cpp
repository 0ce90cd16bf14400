#include <algorithm>
#include <array>
#include <hullkit/convex_hull.hpp>
#include <hullkit/shapes.hpp>

#include "exact/float_mode.hpp"
#include "shapes/calipers.hpp"
#include "shapes/outline.hpp"
#include "space/degrees.hpp"

namespace hullkit {
namespace detail {
namespace {

/// Of a unit vector, in degrees clockwise from +y, from 0 to under 180.
double bearing(Vector v) {
  const double degrees = atan2_degrees(static_cast<double>(v.x), static_cast<double>(v.y));
  return std::fmod(degrees < 0 ? degrees + 180 : degrees, 180.0) + 0.0;
}

/// The lengths of a rectangle's sides, one of which runs along the unit vector `direction`.
struct Extent {
  Vector direction;
  Real along;
  Real across;
};

Rectangle measured(Hull outline, const Extent& extent) {
  const auto along = static_cast<double>(extent.along);
  const auto across = static_cast<double>(extent.across);
  const double angle = bearing(extent.direction);
  const double angle_across = bearing(left_of(extent.direction));
  if (along == across) return {std::move(outline), along, along, std::min(angle, angle_across)};
  if (along > across) return {std::move(outline), across, along, angle};
  return {std::move(outline), along, across, angle_across};
}

/// A best rectangle, by area or by width, has a side along an edge of the hull.
template <typename Cost>
Rectangle best_rectangle(const Hull& hull, Cost cost) {
  const StandardFloatMode mode;
  if (hull.size() < 2) return {hull};
  const Point origin = *hull.begin();
  if (hull.size() == 2) {
    const Vector segment = hull.vertices()[1] - origin;
    return measured(hull, {unit(segment), length(segment), 0});
  }

  Extent best = {{1, 0}, HUGE_VAL, HUGE_VAL};
  rotate_calipers(HullAccess::polygon(hull), [&](const Calipers& c) {
    const Vector direction = unit(c.to - c.from);
    const Extent extent = {direction, dot(direction, c.ahead - c.behind),
                           abs(cross(direction, c.opposite - c.from))};
    if (cost(extent) < cost(best)) best = extent;
  });

  std::array<Side, 4> sides{};
  Vector normal = best.direction;
  for (Side& side : sides) {
    side = touching_side(hull, origin, normal);
    normal = left_of(normal);
  }
  return measured(covering_outline(hull, origin, sides), best);
}

Rectangle upright_rectangle(const Hull& hull) {
  const StandardFloatMode mode;
  if (hull.size() < 2) return {hull};
  const auto [left, right] = std::ranges::minmax(hull, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(hull, {}, &Point::y);
  const std::array<Point, 4> corners = {
      {{left.x, bottom.y}, {right.x, bottom.y}, {right.x, top.y}, {left.x, top.y}}};
  return measured(convex_hull(corners), {{1, 0}, (right - left).x, (top - bottom).y});
}

}  // namespace
}  // namespace detail

Rectangle envelope(const Hull& hull) {
  return detail::upright_rectangle(hull);
}

Rectangle min_area_rectangle(const Hull& hull) {
  return detail::best_rectangle(hull, [](const detail::Extent& e) { return e.along * e.across; });
}

Rectangle min_width_rectangle(const Hull& hull) {
  return detail::best_rectangle(hull, [](const detail::Extent& e) { return e.across; });
}

}  // namespace hullkit
