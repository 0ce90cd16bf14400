#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <hullkit/detail/storage.hpp>
#include <span>
#include <utility>
#include <vector>

#include "exact/predicates.hpp"
#include "tuned/columns.hpp"
#include "tuned/vector_kernels.hpp"

namespace hullkit::detail {

/// Sorts points that are nearly in order: by insertion, until that has taken linear time.
inline void finish_sorting(std::span<Point> points) {
  std::size_t moves_left = 4 * points.size() + 16;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (points[i].x > points[i - 1].x) continue;
    const Point p = points[i];
    std::size_t j = i;
    for (; j > 0 && less(p, points[j - 1]); --j) points[j] = points[j - 1];
    points[j] = p;
    if (i - j > moves_left) return std::sort(points.begin(), points.end(), less);
    moves_left -= i - j;
  }
}

/// Sorts by counting into columns of x, which leaves little for `finish_sorting` to do.
///
/// Each step is a loop of its own. Processors that are hardened against speculative store bypass
/// hold every load until earlier stores know their address, so addresses must be quick to find.
class ColumnSorter {
 public:
  /// The result lasts until the next call.
  std::span<const Point> sort(std::span<const Point> points) {
    sorted_.resize(points.size());
    if (points.size() <= 8 || points.size() > (1U << 24)) {
      std::ranges::copy(points, sorted_.begin());
    } else {
      distribute(points);
    }
    finish_sorting(sorted_);
    return sorted_;
  }

 private:
  void distribute(std::span<const Point> points) {
    const std::size_t count = points.size();
    const Ends ends = ends_of(points);
    starts_.assign(2 * count, 0);
    columns_.resize(count);
    places_.resize(count);
    std::ranges::transform(points, columns_.begin(),
                           Columns(ends.left.x, ends.right.x, starts_.size()), &Point::x);
    for (std::size_t i = 0; i < count; ++i) places_[i] = starts_[columns_[i]]++;
    std::uint32_t total = 0;
    for (std::uint32_t& start : starts_) total += std::exchange(start, total);
    for (std::size_t i = 0; i < count; ++i) places_[i] += starts_[columns_[i]];
    for (std::size_t i = 0; i < count; ++i) sorted_[places_[i]] = points[i];
  }

  PointBuffer sorted_;
  std::vector<std::uint32_t> starts_;   // For each column.
  std::vector<std::uint32_t> columns_;  // For each point.
  std::vector<std::uint32_t> places_;   // For each point.
};

}  // namespace hullkit::detail
