#pragma once

#include <cstddef>
#include <hullkit/detail/storage.hpp>
#include <hullkit/point.hpp>
#include <span>

namespace hullkit {

/// A convex hull in the plane, as made by `convex_hull` or a `HullBuilder`.
///
/// It consists of its strict vertices (no repeats, none inside an edge), counter-clockwise from the
/// smallest by x, then y. Each is an input point, bit for bit, except that -0 becomes 0. With 0, 1
/// or 2 vertices the hull is empty, a point or a segment. The first vertex is not repeated.
///
/// A hull never changes, so any number of threads may read it.
class Hull {
 public:
  using value_type = Point;
  using const_iterator = const Point*;
  using iterator = const_iterator;

  /// The empty hull.
  Hull() = default;

  [[nodiscard]] std::span<const Point> vertices() const { return vertices_; }
  [[nodiscard]] std::size_t size() const { return vertices_.size(); }
  [[nodiscard]] bool empty() const { return vertices_.empty(); }
  [[nodiscard]] const_iterator begin() const { return vertices_.data(); }
  [[nodiscard]] const_iterator end() const { return vertices_.data() + vertices_.size(); }

  friend bool operator==(const Hull& a, const Hull& b) { return a.vertices_ == b.vertices_; }

 private:
  friend struct detail::HullAccess;

  detail::PointBuffer vertices_;
  std::size_t largest_ = 0;  // Index of the vertex at which the lower chain ends.
};

}  // namespace hullkit
