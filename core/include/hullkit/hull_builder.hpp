#pragma once

#include <cstddef>
#include <hullkit/detail/storage.hpp>
#include <hullkit/hull.hpp>
#include <hullkit/point.hpp>
#include <span>

namespace hullkit {

/// The hull of a stream of points.
///
/// It keeps the vertices so far and a short list of points that lie outside them, so its memory is
/// in proportion to the hull. Adding a point takes amortised O(log h). The result equals
/// `convex_hull` of all that was added, in whatever order and through whatever merges.
///
/// A NaN or infinite coordinate throws `std::invalid_argument`, and then nothing was added.
/// Threads may share a builder only for its const members.
class HullBuilder {
 public:
  void add(Point point);
  void add(std::span<const Point> points);

  /// Adds all that was added to `other`.
  void merge(const HullBuilder& other);

  /// The hull so far: empty, a point, a segment or a polygon. O(h log h).
  [[nodiscard]] Hull hull() const;

  /// How many points the builder has room for: a measure of its memory.
  [[nodiscard]] std::size_t capacity() const { return points_.capacity(); }

 private:
  void add_uncovered(Point point);
  void compact();

  detail::InnerShapes inner_;
  detail::PointBuffer points_;  // A hull's vertices, then the points waiting to join them.
  std::size_t vertex_count_ = 0;
  std::size_t largest_ = 0;
};

}  // namespace hullkit
