#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace hullkit::detail {

/// A closed surface of triangles, each counter-clockwise from outside. Half-edge 3 t + i of
/// triangle t starts at its corner i.
struct Surface {
  using Index = std::uint32_t;
  using Triangle = std::array<Index, 3>;
  static constexpr Index none = UINT32_MAX;

  static Index next(Index edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  static Index previous(Index edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }
  [[nodiscard]] Index from(Index edge) const { return triangles[edge / 3][edge % 3]; }
  [[nodiscard]] Index to(Index edge) const { return from(next(edge)); }

  /// The next half-edge from the same vertex, counter-clockwise or not.
  [[nodiscard]] Index turned(Index edge, bool leftwards) const {
    return leftwards ? twins[previous(edge)] : next(twins[edge]);
  }

  std::vector<Triangle> triangles;
  std::vector<Index> twins;  ///< For each half-edge, the one that runs the other way.
};

/// Finds the twins of surfaces over one set of points, each in time linear in its own size.
class Linker {
 public:
  using Index = Surface::Index;

  explicit Linker(Index point_count)
      : first_from_(point_count, Surface::none), edge_to_(point_count) {}

  Surface linked(std::vector<Surface::Triangle> triangles) {
    const auto count = static_cast<Index>(3 * triangles.size());
    Surface surface = {std::move(triangles), std::vector<Index>(count)};
    next_from_.resize(count);
    for (Index edge = 0; edge < count; ++edge) {
      next_from_[edge] = first_from_[surface.from(edge)];
      first_from_[surface.from(edge)] = edge;
    }
    for (Index start = 0; start < count; ++start) {
      Index& first = first_from_[surface.from(start)];
      for (Index edge = first; edge != Surface::none; edge = next_from_[edge])
        edge_to_[surface.to(edge)] = edge;
      for (Index edge = first; edge != Surface::none; edge = next_from_[edge])
        surface.twins[Surface::previous(edge)] = edge_to_[surface.from(Surface::previous(edge))];
      first = Surface::none;
    }
    return surface;
  }

  /// `surface` is the last that was linked.
  [[nodiscard]] bool has_corner(const Surface& surface, Index point) const {
    return edge_to_[point] < surface.twins.size() && surface.to(edge_to_[point]) == point;
  }

 private:
  std::vector<Index> first_from_;  // For each point: a list of the half-edges from it.
  std::vector<Index> next_from_;
  std::vector<Index> edge_to_;
};

}  // namespace hullkit::detail
