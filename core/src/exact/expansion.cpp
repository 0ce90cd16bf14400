// The first exact stage: sums of doubles that lose no bit (Shewchuk 1997). It is exact while no
// product overflows or underflows; other input goes on to wide integers.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "exact/predicates.hpp"
#include "exact/split.hpp"
#include "exact/wide.hpp"

namespace hullkit::detail {
namespace {

/// Whether products of three such values, and their tails, stay within the normal range.
bool moderate(double value) {
  const double size = std::abs(value);
  return size == 0 || (size > 0x1p-250 && size < 0x1p250);
}

/// A sum held as terms that grow in size and share no bit position.
class Expansion {
 public:
  void add_product(double a, double b) {
    if (a == 0 || b == 0) return;
    const Split product = exact_product(a, b);
    if (product.tail != 0) add(product.tail);
    add(product.head);
  }

  void add_product(double a, double b, double c) {
    const Split product = exact_product(a, b);
    add_product(product.tail, c);
    add_product(product.head, c);
  }

  [[nodiscard]] int sign() const {
    if (size_ == 0) return 0;
    return terms_[size_ - 1] > 0 ? 1 : -1;
  }

 private:
  void add(double value) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const Split sum = exact_sum(value, terms_[i]);
      if (sum.tail != 0) terms_[kept++] = sum.tail;
      value = sum.head;
    }
    if (value != 0) terms_[kept++] = value;
    size_ = kept;
  }

  std::array<double, 24> terms_;  // Six products of three factors.
  std::size_t size_ = 0;
};

/// All but the product of the tails.
Split nearly_exact_product(Split a, Split b) {
  const Split heads = exact_product(a.head, b.head);
  return {heads.head, heads.tail + (a.head * b.tail + a.tail * b.head)};
}

using SplitVector = std::array<Split, 3>;

/// The sign of (u x v) . w in twice the precision of a double, or 0 if that cannot tell. The heads
/// are moderate. Only products of two tails are left out, and with the roundings of the tails' sums
/// those come to under 2^-100 of the size of the terms.
int nearly_exact_volume_sign(const SplitVector& u, const SplitVector& v, const SplitVector& w) {
  double head = 0;
  double tail = 0;
  double size = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const Split left = nearly_exact_product(u[(k + 1) % 3], v[(k + 2) % 3]);
    const Split right = nearly_exact_product(u[(k + 2) % 3], v[(k + 1) % 3]);
    const Split normal = exact_sum(left.head, -right.head);
    const Split term =
        nearly_exact_product({normal.head, normal.tail + (left.tail - right.tail)}, w[k]);
    const Split sum = exact_sum(head, term.head);
    head = sum.head;
    tail += sum.tail + term.tail;
    size += (std::abs(left.head) + std::abs(right.head)) * std::abs(w[k].head);
  }
  return int{head + tail > 0x1p-98 * size} - int{head + tail < -0x1p-98 * size};
}

}  // namespace

int exact_cross_sign(Point a, Point b, Point c, Point d) {
  // Repeats and lines along an axis are most of what comes here.
  if ((a.x == b.x || c.y == d.y) && (a.y == b.y || c.x == d.x)) return 0;
  if (a == c && b == d) return 0;

  const std::array<Split, 4> parts = {exact_sum(b.x, -a.x), exact_sum(d.y, -c.y),
                                      exact_sum(a.y, -b.y), exact_sum(d.x, -c.x)};
  if (!std::ranges::all_of(parts, [](Split s) { return moderate(s.head) && moderate(s.tail); })) {
    return wide_cross_sign(a, b, c, d);
  }
  const Split left = nearly_exact_product(parts[0], parts[1]);
  const Split right = nearly_exact_product(parts[2], parts[3]);
  const double value = (left.head + right.head) + (left.tail + right.tail);
  if (std::abs(value) > twice_precise_error * (std::abs(left.head) + std::abs(right.head)))
    return value > 0 ? 1 : -1;

  Expansion sum;
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    for (const double first : {parts[i].tail, parts[i].head}) {
      sum.add_product(first, parts[i + 1].tail);
      sum.add_product(first, parts[i + 1].head);
    }
  }
  return sum.sign();
}

int exact_side(Point3 a, Point3 b, Point3 c, Point3 d) {
  if (d == a || d == b || d == c) return 0;
  for (const auto axis : {&Point3::x, &Point3::y, &Point3::z}) {
    if (a.*axis == b.*axis && a.*axis == c.*axis && a.*axis == d.*axis) return 0;
  }

  bool is_moderate = true;
  bool is_exact = true;
  const auto difference = [&](double p, double q) {
    const Split split = exact_sum(p, -q);
    is_moderate &= moderate(split.head);
    is_exact &= split.tail == 0;
    return split;
  };
  const auto from_a = [&](Point3 p) {
    return SplitVector{difference(p.x, a.x), difference(p.y, a.y), difference(p.z, a.z)};
  };
  const std::array<SplitVector, 3> edges = {from_a(b), from_a(c), from_a(d)};
  if (const int sure = is_moderate ? nearly_exact_volume_sign(edges[0], edges[1], edges[2]) : 0)
    return sure;
  if (!is_moderate || !is_exact) return wide_side(a, b, c, d);

  const auto heads = [](const SplitVector& edge) {
    return Point3{edge[0].head, edge[1].head, edge[2].head};
  };
  const Point3 u = heads(edges[0]);
  const Point3 v = heads(edges[1]);
  const Point3 w = heads(edges[2]);
  Expansion sum;
  sum.add_product(u.y, v.z, w.x);
  sum.add_product(-u.z, v.y, w.x);
  sum.add_product(u.z, v.x, w.y);
  sum.add_product(-u.x, v.z, w.y);
  sum.add_product(u.x, v.y, w.z);
  sum.add_product(-u.y, v.x, w.z);
  return sum.sign();
}

int in_circle(Point a, Point b, Point c, Point p) {
  const std::array<Point, 4> all = {a, b, c, p};
  const bool in_range =
      std::ranges::all_of(all, [&](Point q) { return moderate(q.x - p.x) && moderate(q.y - p.y); });
  if (const int sure = in_range ? sure_in_circle(a, b, c, p) : 0) return sure;

  // The corners of a grid's cells are most of what comes here.
  const auto [left, right] = std::minmax({a.x, b.x, c.x});
  const auto [bottom, top] = std::minmax({a.y, b.y, c.y});
  bool upright_rectangle = true;
  for (const Point q : all)
    upright_rectangle &= (q.x == left || q.x == right) && (q.y == bottom || q.y == top);
  return upright_rectangle ? 0 : wide_in_circle(a, b, c, p);
}

}  // namespace hullkit::detail
