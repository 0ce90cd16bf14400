#pragma once

// Selection and sorting of points with no branch on a comparison, which the processor could only
// guess. Where the pivots keep failing, the standard algorithms take over and keep their bounds.

#include <algorithm>
#include <bit>
#include <hullkit/point.hpp>
#include <span>

namespace hullkit::detail {

inline constexpr std::size_t least_to_partition = 8;

/// Returns the place of the pivot.
template <typename Before>
std::size_t partition_about_pivot(std::span<Point> points, Before before) {
  const std::size_t last = points.size() - 1;
  Point* const low = &points[last / 4];
  Point* const middle = &points[last / 2];
  Point* const high = &points[last - last / 4];
  const bool rises = before(*low, *middle);
  Point* const end = rises == before(*low, *high) ? high : low;
  std::swap(*(rises == before(*middle, *high) ? middle : end), points[last]);

  const Point pivot = points[last];
  std::size_t lesser = 0;
  for (std::size_t i = 0; i < last; ++i) {
    const Point p = points[i];
    points[i] = points[lesser];
    points[lesser] = p;
    lesser += before(p, pivot) ? 1 : 0;
  }
  std::swap(points[lesser], points[last]);
  return lesser;
}

/// As std::nth_element.
template <typename Before>
void select_point(std::span<Point> points, std::size_t place, Before before) {
  for (auto tries = 2 * std::bit_width(points.size());
       tries > 0 && points.size() >= least_to_partition; --tries) {
    const std::size_t pivot = partition_about_pivot(points, before);
    if (pivot == place) return;
    points = pivot > place ? points.first(pivot) : points.subspan(pivot + 1);
    place -= pivot > place ? 0 : pivot + 1;
  }
  std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(place), before);
}

template <typename Before>
void sort_points(std::span<Point> points, Before before, int tries = 48) {
  if (tries == 0 || points.size() < 2 * least_to_partition)
    return std::sort(points.begin(), points.end(), before);
  const std::size_t pivot = partition_about_pivot(points, before);
  sort_points(points.first(pivot), before, tries - 1);
  sort_points(points.subspan(pivot + 1), before, tries - 1);
}

}  // namespace hullkit::detail
