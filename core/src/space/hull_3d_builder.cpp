#include <hullkit/hull_3d.hpp>

#include "exact/float_mode.hpp"
#include "finite.hpp"
#include "space/ball.hpp"

namespace hullkit {

void Hull3Builder::add(Point3 point) {
  const detail::StandardFloatMode mode;
  detail::require_each_finite(point);
  if (detail::Ball{centre_, radius_squared_}.surely_covers(point)) return;
  points_.push_back(point);
  if (points_.size() >= 8 * vertex_count_ + 64) compact();
}

void Hull3Builder::merge(const Hull3Builder& other) {
  if (&other == this) return;
  for (const Point3 point : other.points_) add(point);
}

Hull3 Hull3Builder::hull() const {
  return convex_hull_3d(points_);
}

void Hull3Builder::compact() {
  Hull3 current = hull();
  const detail::Ball ball = detail::inner_ball(current);
  centre_ = ball.centre;
  radius_squared_ = ball.radius_squared;
  points_ = std::move(current.vertices);
  vertex_count_ = points_.size();
}

}  // namespace hullkit
