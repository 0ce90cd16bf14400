#pragma once

#include <cstddef>
#include <vector>

#include "polygon.hpp"
#include "tuned/columns.hpp"

namespace hullkit::detail {

/// An exact test of whether a hull covers a point, in constant time for most points: a table gives
/// the few edges that cross each column of x. The hull is not empty and must outlive this.
class IndexedPolygon {
 public:
  explicit IndexedPolygon(Polygon polygon)
      : polygon_(polygon),
        columns_(polygon[0].x, polygon[polygon.largest].x, column_count(polygon)),
        borders_(column_count(polygon) + 1) {
    const auto v = polygon.vertices;
    Border border = {1, v.size()};
    for (std::size_t column = 0; column < borders_.size(); ++column) {
      while (border.lower < polygon.largest && columns_(v[border.lower].x) < column) ++border.lower;
      while (border.upper > polygon.largest + 1 && columns_(v[border.upper - 1].x) < column) {
        --border.upper;
      }
      borders_[column] = border;
    }
  }

  /// `p` is finite.
  [[nodiscard]] bool covers(Point p) const {
    const auto v = polygon_.vertices;
    if (less(p, v[0]) || less(v[polygon_.largest], p)) return false;
    if (v.size() == 1) return true;
    const std::size_t column = columns_(p.x);
    const Border left = borders_[column];
    const Border right = borders_[column + 1];
    const std::size_t below =
        first_false(left.lower, right.lower, [&](std::size_t i) { return less(v[i], p); });
    const std::size_t above =
        first_false(right.upper, left.upper, [&](std::size_t i) { return less(p, v[i]); });
    const Point after = v[above == v.size() ? 0 : above];
    if (p == v[below] || p == after) return true;  // Spares repeats the exact stages.
    return turn(v[below - 1], v[below], p) >= 0 && turn(v[above - 1], after, p) >= 0;
  }

 private:
  /// The vertices that end the lower and the upper edge across the left side of a column.
  struct Border {
    std::size_t lower;
    std::size_t upper;
  };

  static std::size_t column_count(Polygon polygon) {
    return std::min<std::size_t>(4 * polygon.size(), 1 << 16);
  }

  Polygon polygon_;
  Columns columns_;
  std::vector<Border> borders_;
};

}  // namespace hullkit::detail
