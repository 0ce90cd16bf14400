#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "regions/delaunay.hpp"
#include "regions/strand.hpp"

namespace hullkit::detail {

/// A triangle's barriers have bit i if its edge i lies along a strand, and this if a strand crosses
/// it.
inline constexpr std::uint8_t crossed = 8;

/// Where the edges of `strands` lie in the triangulation of their `points`. Exact.
std::vector<std::uint8_t> barriers_of(const Triangulation& mesh, std::span<const Point> points,
                                      std::span<const Strand> strands, Watch& watch);

}  // namespace hullkit::detail
