// The hull is convex, so it holds a parallelogram if it holds its corners. These lie on the borders
// of the column, where the heights of the outline are worked out in twice the precision.

#include "tuned/strips.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "exact/real.hpp"
#include "tuned/chains.hpp"

namespace hullkit::detail {
namespace {

/// A power of two, so that the middles of columns, and distances from them, are exact.
double column_width(double left, double right) {
  return std::ldexp(2, std::ilogb((right - left) / (Strips::columns - 2)));
}

/// The greatest power of two that divides `value`.
double grain_of(double value) {
  if (value == 0) return HUGE_VAL;
  const int zeros = std::countr_zero(std::bit_cast<std::uint64_t>(value) | std::uint64_t{1} << 52);
  return std::ldexp(0x1p-52, std::ilogb(value) + zeros);
}

/// At most the step between the doubles from `a` to `b`, or a little beyond them.
double least_step(double a, double b) {
  return (a < 0) == (b < 0) ? 0x1.fp-54 * std::min(std::abs(a), std::abs(b)) : 0;
}

/// The least q that makes q times the slope a whole number, if that is small. Otherwise infinity.
double denominator_of_slope(Point a, Point b) {
  const double slope = (b.y - a.y) / (b.x - a.x);
  for (int q = 1; q <= 16 && std::abs(slope) < 0x1p50; ++q) {
    const Point way = {static_cast<double>(q), std::round(q * slope)};
    if (cross_sign(a, b, {0, 0}, way) == 0) return way.x;
  }
  return HUGE_VAL;
}

/// The lower or the upper edges of a hull, which are followed from left to right.
class Chain {
 public:
  /// A height is within `error` of head + tail.
  struct Height {
    double head;
    double tail;
    double error;
  };

  /// The chain on the two borders of a column. No pair of doubles in the column is less than `gap`
  /// above or below the chain, unless it is on it.
  struct Crossing {
    Height left;
    Height right;
    double gap;
  };

  Chain(Polygon polygon, bool is_upper) : vertices_(chain_of(polygon, is_upper)) {
    begin_edge(0);
    x_ = vertices_[0].x;
    height_ = height_at(x_);
  }

  /// Goes on to the right border of the next column.
  Crossing cross_to(double x) {
    Crossing crossing = {height_, {}, 0};
    std::size_t edge = edge_;
    while (vertices_[edge + 1].x < x) ++edge;
    const bool is_straight = edge == edge_;
    if (!is_straight) begin_edge(edge);
    crossing.right = height_ = height_at(x);
    // With a slope of p / q, a point is (q (y - a.y) - p (x - a.x)) / q above the edge from a.
    // That is 0, or at least 1 / q of any power of two that divides those four coordinates.
    if (is_straight) {
      crossing.gap =
          std::min({grain_, least_step(x_, x), least_step(crossing.left.head, height_.head)}) /
          denominator_;
    }
    x_ = x;
    return crossing;
  }

 private:
  void begin_edge(std::size_t edge) {
    edge_ = edge;
    const Point a = vertices_[edge];
    const Point b = vertices_[edge + 1];
    slope_ = Real::difference(b.y, a.y) / Real::difference(b.x, a.x);
    denominator_ = denominator_of_slope(a, b);
    grain_ =
        std::max(std::min(grain_of(a.x), grain_of(a.y)), std::min(grain_of(b.x), grain_of(b.y)));
  }

  /// Its four steps each lose under 2^-102 of the size of the edge's ends.
  [[nodiscard]] Height height_at(double x) const {
    const Point a = vertices_[edge_];
    const Real height = a.y + slope_ * Real::difference(x, a.x);
    const auto head = static_cast<double>(height);
    const double size = std::abs(a.y) + std::abs(vertices_[edge_ + 1].y);
    return {head, static_cast<double>(height - head),
            size == 0 ? 0 : 0x1p-95 * size + underflow_error};
  }

  std::vector<Point> vertices_;
  std::size_t edge_ = 0;
  Real slope_;
  double denominator_ = 1;
  double grain_ = 0;
  double x_ = 0;
  Height height_{};
};

struct Column {
  double width;
  double to_left;  // From its middle. The hull's ends cut the first and the last column short.
  double to_right;
  Chain::Crossing lower;
  Chain::Crossing upper;
};

/// With u = 2^-53, the roundings here and in the test move an offset t by less than 8 u |t| + 2.6 u
/// |slope| width between them. Along the x axis itself there are none.
Strips::Strip strip_along(const Chain::Crossing& side, const Column& column) {
  const double rise = (side.right.head - side.left.head) + (side.right.tail - side.left.tail);
  const double run = column.to_right - column.to_left;
  const double slope = run > 0 ? rise / run : 0;
  const double origin = side.left.head - slope * column.to_left;
  const double slope_error =
      slope == 0 ? 0 : 0x3p-53 * std::abs(slope) * column.width + underflow_error;

  // `inwards` is 1 for the lower chain and -1 for the upper. The results are multiplied by it.
  const auto bound = [&](const Chain::Crossing& chain, double inwards) {
    const auto at = [&](Chain::Height height, double dx) {
      const double offset =
          inwards * (((height.head - origin) + height.tail) - slope * dx) - chain.gap;
      return offset + (0x1p-49 * std::abs(offset) + slope_error + height.error);
    };
    return std::max(at(chain.left, column.to_left), at(chain.right, column.to_right));
  };
  return {origin, slope, bound(column.lower, 1), -bound(column.upper, -1)};
}

}  // namespace

bool Strips::suit(Polygon polygon) {
  const double left = polygon[0].x;
  const double right = polygon[polygon.largest].x;
  const auto is_moderate = [](Point p) { return std::abs(p.x) + std::abs(p.y) < 0x1p400; };
  return std::ranges::all_of(polygon.vertices, is_moderate) && right - left > 0x1p-400 &&
         std::max(-left, right) < 0x1p50 * column_width(left, right);
}

Strips::Strips(Polygon polygon)
    : left(polygon[0].x),
      right(polygon[polygon.largest].x),
      rounder(0x1.8p52 * column_width(left, right)),
      parting_slope((polygon[polygon.largest].y - polygon[0].y) / (right - left)),
      parting_height(polygon[0].y - parting_slope * left),
      strips(2 * columns) {
  // The line between the ends may itself be an edge, so it is moved a little into the hull.
  const auto over_line = [&](Point p) { return p.y - parting_slope * p.x - parting_height; };
  const auto [lowest, highest] = std::ranges::minmax(polygon.vertices, {}, over_line);
  parting_height += (over_line(lowest) + over_line(highest)) / 4096;

  const double width = column_width(left, right);
  Chain lower(polygon, false);
  Chain upper(polygon, true);
  for (double sum = left + rounder; sum <= right + rounder; sum += width) {
    const double middle = sum - rounder;
    const double from = std::max(middle - width / 2, left);
    const double to = std::min(middle + width / 2, right);
    const Column column = {width, from - middle, to - middle, lower.cross_to(to),
                           upper.cross_to(to)};
    const std::size_t number = std::bit_cast<std::uint64_t>(sum) % columns;
    strips[2 * number] = strip_along(column.lower, column);
    strips[2 * number + 1] = strip_along(column.upper, column);
  }
}

}  // namespace hullkit::detail
