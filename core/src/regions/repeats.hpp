#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "exact/predicates.hpp"
#include "regions/delaunay.hpp"

namespace hullkit::detail {

/// For each vertex of `mesh`, how many of the `points` that it was made of lie there.
inline std::vector<std::size_t> repeats_of(const Triangulation& mesh,
                                           std::span<const Point> points) {
  std::vector<std::size_t> counts(mesh.points.size(), 1);
  if (points.size() == counts.size()) return counts;
  std::vector<Point> sorted(points.begin(), points.end());
  std::ranges::sort(sorted, less);
  for (std::size_t v = 0; v < counts.size(); ++v)
    counts[v] = std::ranges::equal_range(sorted, mesh.points[v], less).size();
  return counts;
}

}  // namespace hullkit::detail
