#include <algorithm>
#include <hullkit/convex_hull.hpp>
#include <hullkit/hull_builder.hpp>

#include "exact/float_mode.hpp"
#include "finite.hpp"
#include "polygon.hpp"
#include "tuned/inner_shapes.hpp"

namespace hullkit {

void HullBuilder::add(Point point) {
  add(std::span(&point, 1));
}

void HullBuilder::add(std::span<const Point> points) {
  const detail::StandardFloatMode mode;
  Hull of_many;
  if (points.size() > 32) {
    of_many = convex_hull(points);
    points = of_many.vertices();
  }
  detail::require_finite(points);
  for (const Point point : points) {
    if (!detail::surely_covers(inner_, point)) add_uncovered(point);
  }
}

void HullBuilder::merge(const HullBuilder& other) {
  if (&other != this) add(other.points_);
}

Hull HullBuilder::hull() const {
  return convex_hull(points_);
}

void HullBuilder::add_uncovered(Point point) {
  const detail::Polygon polygon = {{points_.data(), vertex_count_}, largest_};
  if (detail::locate(polygon, point) != Location::outside) return;
  if (points_.empty()) points_.reserve(6);
  points_.push_back(point);
  // Waiting for a share of h points pays for the O(h log h) of a new hull.
  if (points_.size() >= vertex_count_ + vertex_count_ / 4 + 12) compact();
}

void HullBuilder::compact() {
  const Hull current = hull();
  points_.assign(current.begin(), current.end());
  if (points_.capacity() > 4 * points_.size() + 32) points_.shrink_to_fit();
  vertex_count_ = current.size();
  largest_ = detail::HullAccess::polygon(current).largest;
  inner_ = detail::inner_shapes(current.vertices());
}

}  // namespace hullkit
