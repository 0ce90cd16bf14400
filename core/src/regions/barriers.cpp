#include "regions/barriers.hpp"

#include "regions/mesh_walker.hpp"

namespace hullkit::detail {

std::vector<std::uint8_t> barriers_of(const Triangulation& mesh, std::span<const Point> points,
                                      std::span<const Strand> strands, Watch& watch) {
  std::vector<std::uint8_t> marks(mesh.triangles.size());
  if (strands.empty() || marks.empty()) return marks;
  const MeshWalker walker(mesh);
  const auto along = [&](std::size_t t, std::size_t edge) { marks[t] |= 1U << edge; };
  const auto across = [&](std::size_t t) {
    marks[t] |= crossed;
    watch.step();
  };
  for (const Strand& strand : strands) {
    strand.for_each_edge([&](std::size_t from, std::size_t to) {
      walker.walk(walker.vertex_at(points[from]), points[to], along, across);
    });
  }
  return marks;
}

}  // namespace hullkit::detail
