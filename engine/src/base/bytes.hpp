#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <type_traits>

namespace hullkit::ogr::detail {

/// The number at `offset`, which the caller has checked to lie within `bytes`.
template <typename Number>
Number number_at(std::string_view bytes, std::size_t offset,
                 std::endian order = std::endian::little) {
  using Bits =
      std::conditional_t<sizeof(Number) == 8, std::uint64_t,
                         std::conditional_t<sizeof(Number) == 4, std::uint32_t, std::uint16_t>>;
  Bits bits = 0;
  std::memcpy(&bits, bytes.data() + offset, sizeof bits);
  if (order != std::endian::native)
    bits = static_cast<Bits>(__builtin_bswap64(bits) >> (64 - 8 * sizeof bits));
  return std::bit_cast<Number>(bits);
}

}  // namespace hullkit::ogr::detail
