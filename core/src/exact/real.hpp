#pragma once

#include <cmath>
#include <compare>

#include "exact/split.hpp"

namespace hullkit::detail {

/// The number in which measures and constructions are worked out: about 100 bits, and an exponent
/// so wide that products of doubles neither overflow nor underflow. It is a sum of two doubles
/// times a power of two, so it gives the same bits on every processor, which `long double` does
/// not.
class Real {
 public:
  Real() = default;
  Real(double value) : head_(value) { settle(); }  // NOLINT(google-explicit-constructor)

  explicit operator double() const { return exponent_ == 0 ? head_ : std::ldexp(head_, exponent_); }

  friend Real operator-(Real a) {
    a.head_ = -a.head_;
    a.tail_ = -a.tail_;
    return a;
  }

  friend Real operator+(Real a, Real b) {
    if (a.exponent_ != b.exponent_) [[unlikely]] {
      if (a.head_ == 0 || b.head_ == 0) return a.head_ == 0 ? b : a;
      a.raise_exponent_to(b.exponent_);
      b.raise_exponent_to(a.exponent_);
    }
    const Split sum = exact_sum(a.head_, b.head_);
    return {sum.head, sum.tail + (a.tail_ + b.tail_), a.exponent_};
  }

  friend Real operator*(Real a, Real b) {
    const Split product = exact_product(a.head_, b.head_);
    return {product.head, product.tail + (a.head_ * b.tail_ + a.tail_ * b.head_),
            a.exponent_ + b.exponent_};
  }

  friend Real operator/(Real a, Real b) {
    const double first = a.head_ / b.head_;
    const Split back = exact_product(first, b.head_);
    const double rest = ((a.head_ - back.head) - back.tail) + (a.tail_ - first * b.tail_);
    return {first, rest / b.head_, a.exponent_ - b.exponent_};
  }

  friend Real sqrt(Real a) {
    const double first = std::sqrt(a.head_);
    const Split back = exact_product(first, first);
    return {first, (((a.head_ - back.head) - back.tail) + a.tail_) / (2 * first), a.exponent_ / 2};
  }

  friend Real operator-(Real a, Real b) { return a + -b; }
  friend Real abs(Real a) { return a.head_ < 0 ? -a : a; }
  Real& operator+=(Real other) { return *this = *this + other; }

  friend std::partial_ordering operator<=>(Real a, Real b) {
    if (std::isinf(a.head_) || std::isinf(b.head_)) return a.head_ <=> b.head_;
    return (a - b).head_ <=> 0.0;
  }
  friend bool operator==(Real a, Real b) { return std::is_eq(a <=> b); }

 private:
  /// A `rest` that is NaN comes from working with an infinite or zero `first`, and stands for 0.
  Real(double first, double rest, int exponent) : head_(first), exponent_(exponent) {
    if (!std::isnan(rest)) [[likely]] {
      const Split sum = exact_sum(first, rest);
      head_ = sum.head;
      tail_ = sum.tail;
    }
    settle();
  }

  /// Keeps the head where its products are safe, and the exponent even.
  void settle() {
    const double size = std::abs(head_);
    if (size > 0x1p-400 && size < 0x1p400) [[likely]]
      return;
    if (size == 0 || !std::isfinite(size)) {
      tail_ = 0;
      exponent_ = 0;
    } else {
      rescale(exponent_ + std::ilogb(size) / 2 * 2);
    }
  }

  void raise_exponent_to(int exponent) {
    if (exponent > exponent_) rescale(exponent);
  }

  void rescale(int exponent) {
    head_ = std::ldexp(head_, exponent_ - exponent);
    tail_ = std::ldexp(tail_, exponent_ - exponent);
    exponent_ = exponent;
  }

  double head_ = 0;
  double tail_ = 0;
  int exponent_ = 0;
};

}  // namespace hullkit::detail
