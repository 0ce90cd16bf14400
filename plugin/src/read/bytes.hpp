#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstring>
#include <string_view>

namespace hullkit::ogr::detail {

/// The number at `offset`, which the caller has checked to lie within `bytes`.
template <typename Number>
Number number_at(std::string_view bytes, std::size_t offset,
                 std::endian order = std::endian::little) {
  std::array<char, sizeof(Number)> raw;
  std::memcpy(raw.data(), bytes.data() + offset, raw.size());
  if (order != std::endian::native) std::ranges::reverse(raw);
  return std::bit_cast<Number>(raw);
}

}  // namespace hullkit::ogr::detail
