#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace hullkit::detail {

/// Divides a range of x into equal columns. Rounding may shift a border, but never the order:
/// a greater x is never in an earlier column.
class Columns {
 public:
  Columns(double low, double high, std::size_t count)
      : low_(low),
        scale_(static_cast<double>(count) / (high - low)),
        last_(static_cast<double>(count - 1)) {
    if (!(scale_ > 0 && scale_ < HUGE_VAL)) {  // The range is empty or overflows: use one column.
      low_ = 0;
      scale_ = 0;
    }
  }

  /// The column of `x`. One that is out of the range, or NaN, gets the first or the last.
  std::uint32_t operator()(double x) const {
    const double place = std::min((x - low_) * scale_, last_);
    return static_cast<std::uint32_t>(static_cast<std::int32_t>(place > 0 ? place : 0));
  }

  [[nodiscard]] double low() const { return low_; }
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] double last() const { return last_; }

 private:
  double low_;
  double scale_;
  double last_;
};

}  // namespace hullkit::detail
