#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "data/host.hpp"

namespace hullkit::ogr::detail {

/// Blocks of bytes that are wanted again. All but the first few megabytes wait in a temporary file.
class BlockStore {
 public:
  explicit BlockStore(const Host& host) : host_(&host) {}

  void append(std::string block);
  [[nodiscard]] std::size_t size() const { return held_.size() + spilled_ends_.size() - 1; }

  /// Once all are appended. Thread safe. The result may lie in `buffer`.
  std::string_view read(std::size_t index, std::string& buffer) const;

 private:
  const Host* host_;
  std::vector<std::string> held_;
  std::size_t bytes_held_ = 0;
  std::unique_ptr<Scratch> scratch_;
  std::vector<std::uint64_t> spilled_ends_ = {0};
};

}  // namespace hullkit::ogr::detail
