#pragma once

// Sums and products of doubles that lose no bit (Knuth; Dekker 1971).

#include <cmath>

namespace hullkit::detail {

/// An exact result: the rounded value and what the rounding lost.
struct Split {
  double head;
  double tail;
};

inline Split exact_sum(double a, double b) {
  const double head = a + b;
  const double b_part = head - a;
  return {head, (a - (head - b_part)) + (b - b_part)};
}

/// Exact while nothing overflows or underflows. std::fma is used only where it is an instruction:
/// as a function it is slow, and MinGW's is not exact.
inline Split exact_product(double a, double b) {
  const double head = a * b;
#if defined(__FMA__) || defined(__ARM_FEATURE_FMA)
  return {head, std::fma(a, b, -head)};
#else
  const auto halves = [](double value) {
    const double spread = value * (0x1p27 + 1);
    const double upper = spread - (spread - value);
    return Split{upper, value - upper};
  };
  const Split p = halves(a);
  const Split q = halves(b);
  return {head, ((p.head * q.head - head) + p.head * q.tail + p.tail * q.head) + p.tail * q.tail};
#endif
}

}  // namespace hullkit::detail
