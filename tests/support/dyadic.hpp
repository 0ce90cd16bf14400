#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

namespace hullkit::test {

/// A whole number times a power of two, which is all that sums and products of doubles are. It
/// takes the place of GMP's rationals on systems for which GMP is not built.
class Dyadic {
 public:
  Dyadic() = default;
  explicit Dyadic(double value) {
    whole_ = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent_), 53));
    exponent_ -= 53;
  }

  friend Dyadic operator*(const Dyadic& a, const Dyadic& b) {
    return {a.whole_ * b.whole_, a.exponent_ + b.exponent_};
  }
  friend Dyadic operator-(const Dyadic& a, const Dyadic& b) {
    return a + Dyadic(-b.whole_, b.exponent_);
  }
  friend Dyadic operator+(const Dyadic& a, const Dyadic& b) {
    if (a.exponent_ < b.exponent_) return b + a;
    return {a.whole_ * (Whole(1) << (a.exponent_ - b.exponent_)) + b.whole_, b.exponent_};
  }
  friend int sgn(const Dyadic& a) { return a.whole_.sign(); }

 private:
  using Whole = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<512>,
                                              boost::multiprecision::et_off>;

  Dyadic(Whole whole, int exponent) : whole_(std::move(whole)), exponent_(exponent) {}

  Whole whole_;
  int exponent_ = 0;
};

}  // namespace hullkit::test
