#pragma once

#include <algorithm>
#include <cstddef>
#include <hullkit/point.hpp>
#include <numeric>
#include <span>

namespace hullkit::detail {

/// Hands out blocks of points from long stretches that are scattered over the array. So even where
/// the points are sorted, the hull soon tightens all round.
class Blocks {
 public:
  using Points = std::span<const Point>;

  static constexpr std::size_t size = 2048;

  explicit Blocks(Points points)
      : points_(points),
        count_(points.size() / stretch_size + 1),
        stride_(count_ * 618 / 1000 + 1),
        left_(points.size()) {
    while (std::gcd(stride_, count_) != 1) ++stride_;
  }

  [[nodiscard]] bool empty() const { return left_ == 0; }

  /// At most `size` points, none of which it has given before.
  Points next() {
    while (stretch_.empty()) {
      place_ = (place_ + stride_) % count_;
      stretch_ = points_.subspan(place_ * stretch_size);
      stretch_ = stretch_.first(std::min(stretch_size, stretch_.size()));
    }
    const Points block = stretch_.first(std::min(size, stretch_.size()));
    stretch_ = stretch_.subspan(block.size());
    left_ -= block.size();
    return block;
  }

 private:
  static constexpr std::size_t stretch_size = 16 * size;

  Points points_;
  std::size_t count_;
  std::size_t stride_;
  std::size_t left_;
  std::size_t place_ = 0;
  Points stretch_;
};

}  // namespace hullkit::detail
