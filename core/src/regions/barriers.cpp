#include "regions/barriers.hpp"

#include <algorithm>
#include <numeric>

#include "exact/predicates.hpp"

namespace hullkit::detail {
namespace {

/// Walks along segments between vertices, and marks what they meet.
class SegmentWalker {
 public:
  using Vertex = Triangulation::Index;

  SegmentWalker(const Triangulation& mesh, std::vector<std::uint8_t>& marks)
      : mesh_(mesh), marks_(marks), sorted_(mesh.points.size()), starts_(mesh.points.size() + 1) {
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::ranges::sort(sorted_, less, [&](Vertex v) { return mesh.points[v]; });
    for (const Triangulation::Triangle& triangle : mesh.triangles) {
      for (const Vertex v : triangle.corners) ++starts_[v];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    corners_.resize(starts_.back());
    for (std::size_t i = 0; i < corners_.size(); ++i)
      corners_[--starts_[mesh.triangles[i / 3].corners[i % 3]]] = i;
  }

  void walk(Point from, Point to, Watch& watch) {
    Vertex at =
        *std::ranges::lower_bound(sorted_, from, less, [&](Vertex v) { return mesh_.points[v]; });
    for (; mesh_.points[at] != to; watch.step()) at = next_vertex(at, to);
  }

 private:
  /// The first vertex on the way from `at` to `to`.
  Vertex next_vertex(Vertex at, Point to) {
    const Point from = mesh_.points[at];
    Vertex reached = at;
    for (std::size_t k = starts_[at]; k < starts_[at + 1]; ++k) {
      const auto t = static_cast<Triangulation::Index>(corners_[k] / 3);
      const std::size_t i = corners_[k] % 3;
      const int right = turn(from, to, mesh_.corner(t, i + 1));
      const int left = turn(from, to, mesh_.corner(t, i + 2));
      if (right < 0 && left > 0) return cross_from(t, (i + 1) % 3, from, to);
      if (right > 0 || left < 0) continue;
      marks_[t] |= 1U << (right == 0 ? i : (i + 2) % 3);
      reached = mesh_.triangles[t].corners[(i + (right == 0 ? 1 : 2)) % 3];
    }
    return reached;
  }

  Vertex cross_from(Triangulation::Index t, std::size_t edge, Point from, Point to) {
    marks_[t] |= crossed;
    while (true) {
      const Triangulation::Index next = mesh_.triangles[t].neighbours[edge];
      const std::size_t entry = mesh_.triangles[next].edge_towards(t);
      t = next;
      marks_[t] |= crossed;
      const int side = turn(from, to, mesh_.corner(t, entry + 2));
      if (side == 0) return mesh_.triangles[t].corners[(entry + 2) % 3];
      edge = (entry + (side > 0 ? 1 : 2)) % 3;
    }
  }

  const Triangulation& mesh_;
  std::vector<std::uint8_t>& marks_;
  std::vector<Vertex> sorted_;
  std::vector<std::size_t> starts_;   // For each vertex: where its corners are listed.
  std::vector<std::size_t> corners_;  // 3 t + i for corner i of triangle t.
};

}  // namespace

std::vector<std::uint8_t> barriers_of(const Triangulation& mesh, std::span<const Point> points,
                                      std::span<const Strand> strands, Watch& watch) {
  std::vector<std::uint8_t> marks(mesh.triangles.size());
  if (strands.empty() || marks.empty()) return marks;
  SegmentWalker walker(mesh, marks);
  for (const Strand& strand : strands) {
    strand.for_each_edge(
        [&](std::size_t from, std::size_t to) { walker.walk(points[from], points[to], watch); });
  }
  return marks;
}

}  // namespace hullkit::detail
