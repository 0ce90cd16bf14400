#pragma once

#include <hullkit/point.hpp>

#include "exact/real.hpp"

namespace hullkit::detail {

struct Vector {
  Real x;
  Real y;
};

inline Vector operator-(Point a, Point b) {
  return {Real::difference(a.x, b.x), Real::difference(a.y, b.y)};
}

inline Vector operator+(Vector a, Vector b) {
  return {a.x + b.x, a.y + b.y};
}

inline Vector operator-(Vector a, Vector b) {
  return {a.x - b.x, a.y - b.y};
}

inline Vector operator*(Real factor, Vector v) {
  return {factor * v.x, factor * v.y};
}

inline Real dot(Vector a, Vector b) {
  return a.x * b.x + a.y * b.y;
}

inline Real cross(Vector a, Vector b) {
  return a.x * b.y - a.y * b.x;
}

inline Real length(Vector v) {
  return sqrt(dot(v, v));
}

inline Vector unit(Vector v) {
  const Real size = length(v);
  return {v.x / size, v.y / size};
}

/// `v` after a quarter turn to the left.
inline Vector left_of(Vector v) {
  return {-v.y, v.x};
}

}  // namespace hullkit::detail
