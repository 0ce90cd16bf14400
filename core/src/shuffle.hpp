#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace hullkit::detail {

/// A Fisher-Yates shuffle from a fixed seed. Unlike std::shuffle it is the same everywhere.
template <typename T>
void seeded_shuffle(std::vector<T>& items) {
  // Knuth's 64-bit generator, which costs nothing to seed. Its high bits are the good ones.
  std::linear_congruential_engine<std::uint64_t, 6364136223846793005U, 1442695040888963407U, 0>
      random(items.size());
  for (std::size_t i = items.size(); i > 1; --i)
    std::swap(items[i - 1], items[(random() >> 20) % i]);
}

}  // namespace hullkit::detail
