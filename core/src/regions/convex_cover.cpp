#include "regions/convex_cover.hpp"

#include "polygon.hpp"

#include <algorithm>
#include <hullkit/queries.hpp>
#include <utility>

namespace hullkit::detail {

ConvexCover::ConvexCover(const Triangulation& mesh, const MeshWalker& walker)
    : mesh_(mesh),
      walker_(walker),
      covered_(mesh.triangles.size()),
      seen_by_(mesh.triangles.size()) {}

void ConvexCover::add(Hull polygon) {
  if (polygon.size() < 3) return;
  ++polygons_;
  Patch patch = {std::move(polygon), {}};
  const std::span<const Point> corners = patch.polygon.vertices();
  const auto is_new = [&](Index t) {
    return t != Triangulation::none && std::exchange(seen_by_[t], polygons_) != polygons_;
  };

  // First the triangles that the outline crosses, and those that lie just outside it, are walled
  // off.
  pending_.clear();
  Index at = walker_.vertex_at(corners.back());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point from = mesh_.points[at];
    const auto along = [&](Index t, std::size_t edge) {
      const bool is_within = turn(from, corners[i], mesh_.corner(t, edge + 2)) > 0;
      if (is_new(t) && is_within) pending_.push_back(t);
    };
    const auto across = [&](Index t) {
      seen_by_[t] = polygons_;
      patch.crossed.push_back(t);
    };
    at = walker_.walk(at, corners[i], along, across);
  }
  const auto holds = [&](Index t, std::size_t i) {
    return locate(HullAccess::polygon(patch.polygon), mesh_.corner(t, i)) != Location::outside;
  };
  std::erase_if(pending_, [&](Index t) { return !holds(t, 0) || !holds(t, 1) || !holds(t, 2); });
  for (const Index t : patch.crossed) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Index beyond = mesh_.triangles[t].neighbours[i];
      if (beyond == Triangulation::none || seen_by_[beyond] == polygons_ || !holds(t, i) ||
          !holds(t, i + 1))
        continue;
      seen_by_[beyond] = polygons_;
      pending_.push_back(beyond);
    }
  }
  // Then all within the wall is flooded.
  while (!pending_.empty()) {
    const Index t = pending_.back();
    pending_.pop_back();
    covered_[t] = true;
    for (const Index next : mesh_.triangles[t].neighbours) {
      if (is_new(next)) pending_.push_back(next);
    }
  }

  if (is_needed(patch)) patches_.push_back(std::move(patch));
  if (patches_.size() > 2 * patches_when_dropped_ + 1024) drop_needless();
}

bool ConvexCover::is_needed(Patch& patch) const {
  std::erase_if(patch.crossed, [&](Index t) { return covered_[t]; });
  return !patch.crossed.empty();
}

void ConvexCover::drop_needless() {
  std::vector<Patch> needed;
  for (Patch& patch : patches_) {
    if (is_needed(patch)) needed.push_back(std::move(patch));
  }
  patches_ = std::move(needed);
  patches_when_dropped_ = patches_.size();
}

Patchwork ConvexCover::patchwork() {
  drop_needless();
  Patchwork result = {region_of(mesh_, covered_), {}};
  for (const Patch& patch : patches_) result.patches.push_back(patch.polygon);
  // Neighbours often have the same hull.
  std::ranges::sort(result.patches, [](const Hull& a, const Hull& b) {
    return std::ranges::lexicographical_compare(a, b, less);
  });
  result.patches.erase(std::unique(result.patches.begin(), result.patches.end()),
                       result.patches.end());
  return result;
}

}  // namespace hullkit::detail
