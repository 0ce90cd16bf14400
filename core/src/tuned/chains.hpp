#pragma once

#include <cstddef>
#include <vector>

#include "polygon.hpp"

namespace hullkit::detail {

/// The vertices of a hull's lower or upper edges from left to right, without an upright edge at
/// either end. The hull has a width, so there are at least two.
inline std::vector<Point> chain_of(Polygon polygon, bool is_upper) {
  const std::size_t edges = is_upper ? polygon.size() - polygon.largest : polygon.largest;
  std::vector<Point> chain(edges + 1);
  for (std::size_t i = 0; i <= edges; ++i) chain[i] = polygon[is_upper ? polygon.size() - i : i];
  if (chain[edges].x == chain[edges - 1].x) chain.pop_back();
  if (chain[0].x == chain[1].x) chain.erase(chain.begin());
  return chain;
}

}  // namespace hullkit::detail
