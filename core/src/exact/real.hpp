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
  Real(double value) : head_(value) {  // NOLINT(google-explicit-constructor)
    if (!is_moderate(value) && value != 0) [[unlikely]]
      *this = settled(value, 0, 0);
  }

  /// Exact, and quicker than `Real{a} - b`.
  static Real difference(double a, double b) {
    return is_moderate(a - b) ? Real(a, -b, 0) : Real{a} - b;
  }

  explicit operator double() const { return exponent_ == 0 ? head_ : std::ldexp(head_, exponent_); }

  friend Real operator-(Real a) {
    a.head_ = -a.head_;
    a.tail_ = -a.tail_;
    return a;
  }

  friend Real operator+(Real a, Real b) {
    return a.exponent_ == b.exponent_ ? sum_at_one_exponent(a, b) : sum_at_two_exponents(a, b);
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
  // The rare cases are kept out of line, and take their numbers by value, so that in the usual ones
  // a number never leaves the registers.

  Real(double first, double rest, int exponent) : exponent_(exponent) {
    const Split sum = exact_sum(first, rest);
    head_ = sum.head;
    tail_ = sum.tail;
    if (!is_moderate(head_)) [[unlikely]]
      *this = settled(first, rest, exponent);
  }

  /// Whether products of it are safe.
  static bool is_moderate(double head) {
    return std::abs(head) > 0x1p-400 && std::abs(head) < 0x1p400;
  }

  /// The number with a moderate head and an even exponent. A `rest` that is NaN comes from working
  /// with an infinite or zero `first`, and stands for 0.
  [[gnu::noinline]] static Real settled(double first, double rest, int exponent) {
    const Split sum = std::isnan(rest) ? Split{first, 0} : exact_sum(first, rest);
    Real number;
    number.head_ = sum.head;
    if (sum.head == 0 || !std::isfinite(sum.head)) return number;
    number.tail_ = sum.tail;
    number.exponent_ = exponent;
    if (!is_moderate(sum.head)) number.rescale(exponent + std::ilogb(sum.head) / 2 * 2);
    return number;
  }

  static Real sum_at_one_exponent(Real a, Real b) {
    const Split sum = exact_sum(a.head_, b.head_);
    return {sum.head, sum.tail + (a.tail_ + b.tail_), a.exponent_};
  }

  [[gnu::noinline]] static Real sum_at_two_exponents(Real a, Real b) {
    if (a.head_ == 0 || b.head_ == 0) return a.head_ == 0 ? b : a;
    a.exponent_ < b.exponent_ ? a.rescale(b.exponent_) : b.rescale(a.exponent_);
    return sum_at_one_exponent(a, b);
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
