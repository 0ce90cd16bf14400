// Chan's algorithm (1996): take the hulls of groups of m points by divide and conquer, and wrap
// those, asking each group for just one point at each step. With at most 2 m steps a round is O(n
// log m). If they are not enough, square m and start again. O(n log h).

#include <algorithm>
#include <numeric>

#include "space/algorithms.hpp"
#include "space/hierarchy.hpp"
#include "space/wrapping.hpp"

namespace hullkit::detail {
namespace {

/// A last group that would be too small for a solid joins the one before it.
std::vector<Hierarchy> groups_of(const Perturbed& points, std::size_t size) {
  std::vector<Hierarchy> groups;
  Linker linker(points.size());
  for (std::size_t start = 0; start < points.size();) {
    std::vector<Surface::Index> members(start + size + 4 > points.size() ? points.size() - start
                                                                         : size);
    std::iota(members.begin(), members.end(), static_cast<Surface::Index>(start));
    start += members.size();
    groups.emplace_back(points, preparata_hong(points, std::move(members), linker));
  }
  return groups;
}

}  // namespace

Surface chan_in_space(const Perturbed& points) {
  for (std::size_t size = 4;; size = std::min<std::size_t>(size * size, points.size())) {
    const std::vector<Hierarchy> groups = groups_of(points, size);
    const auto by_asking_groups = [&](DirectedEdge edge) {
      Pivot pivot = {points, edge};
      for (const Hierarchy& group : groups) pivot.offer(group.first_met(edge));
      return pivot.best;
    };
    if (std::optional<Surface> hull = wrap(points, 2 * size, by_asking_groups))
      return std::move(*hull);
  }
}

}  // namespace hullkit::detail
