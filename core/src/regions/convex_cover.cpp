#include "regions/convex_cover.hpp"

#include "polygon.hpp"

#include <algorithm>
#include <cmath>
#include <hullkit/queries.hpp>
#include <set>
#include <utility>

namespace hullkit::detail {
namespace {

/// Of a convex polygon. Empty if no corner is strictly right of the line. New corners are rounded.
std::vector<Point> part_right_of(std::span<const Point> polygon, Point a, Point b) {
  if (std::ranges::none_of(polygon, [&](Point p) { return turn(a, b, p) < 0; })) return {};
  const auto height = [&](Point p) {
    return std::abs((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x));
  };
  std::vector<Point> part;
  Point p = polygon.back();
  for (const Point q : polygon) {
    if (turn(a, b, p) * turn(a, b, q) < 0) {
      const double share = height(p) / (height(p) + height(q));
      if (std::isnan(share)) return {polygon.begin(), polygon.end()};
      part.push_back({p.x + share * (q.x - p.x), p.y + share * (q.y - p.y)});
    }
    if (turn(a, b, q) <= 0) part.push_back(q);
    p = q;
  }
  return part;
}

}  // namespace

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
      patch.crossings.push_back({t, at, 0});
    };
    const std::size_t first = patch.crossings.size();
    at = walker_.walk(at, corners[i], along, across);
    for (Crossing& crossing : std::span(patch.crossings).subspan(first)) crossing[2] = at;
  }
  const auto holds = [&](Index t, std::size_t i) {
    return locate(HullAccess::polygon(patch.polygon), mesh_.corner(t, i)) != Location::outside;
  };
  std::erase_if(pending_, [&](Index t) { return !holds(t, 0) || !holds(t, 1) || !holds(t, 2); });
  for (const Crossing& crossing : patch.crossings) {
    const Index t = crossing[0];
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
  std::erase_if(patch.crossings, [&](const Crossing& crossing) { return covered_[crossing[0]]; });
  return !patch.crossings.empty();
}

std::set<ConvexCover::Crossing> ConvexCover::drop_needless() {
  // A polygon that crosses a triangle with one edge alone holds all of it on one side of that edge.
  // Another with the same edge has nothing to add there.
  std::set<Crossing> held;
  std::vector<Patch> needed;
  for (Patch& patch : patches_) {
    if (!is_needed(patch)) continue;
    const auto is_held = [&](const Crossing& one) {
      return std::ranges::any_of(patch.crossings, [&](const Crossing& other) {
        return other[0] == one[0] && held.contains(other);
      });
    };
    if (std::ranges::all_of(patch.crossings, is_held)) continue;
    for (const Crossing& one : patch.crossings) {
      if (std::ranges::count(patch.crossings, one[0],
                             [](const Crossing& other) { return other[0]; }) == 1)
        held.insert(one);
    }
    needed.push_back(std::move(patch));
  }
  patches_ = std::move(needed);
  patches_when_dropped_ = patches_.size();
  return held;
}

void ConvexCover::cover_shared(const std::set<Crossing>& held) {
  Index triangle = Triangulation::none;
  std::vector<Point> rest;
  for (const auto& [t, from, to] : held) {
    if (std::exchange(triangle, t) != t)
      rest = {mesh_.corner(t, 0), mesh_.corner(t, 1), mesh_.corner(t, 2)};
    rest = part_right_of(rest, mesh_.points[from], mesh_.points[to]);
    if (rest.empty()) covered_[t] = true;
  }
}

Patchwork ConvexCover::patchwork() {
  cover_shared(drop_needless());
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
