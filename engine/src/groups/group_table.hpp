#pragma once

#include <tsl/robin_set.h>

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

#include "data/batch.hpp"
#include "groups/group.hpp"

namespace hullkit::ogr::detail {

using Groups = std::vector<std::unique_ptr<Group>>;

/// The groups by their keys. All threads share one table, so that its memory does not grow with
/// their number. It is split into shards, and a thread takes each shard's lock once for a batch.
class GroupTable {
 public:
  explicit GroupTable(std::function<std::unique_ptr<Group>()> make) : make_(std::move(make)) {}

  /// Thread safe.
  void add(Batch& batch);

  /// The group with this key, which is made if it is new. Not for use while threads add.
  Group& group(std::string_view key);

  /// Empties the table. The groups come in no particular order.
  Groups take_all();

 private:
  // These see a group as its key, so that the set can be searched with a key alone.
  static std::string_view key_of(std::string_view text) { return text; }
  static std::string_view key_of(const Group* group) { return group->key; }
  struct Hash {
    std::size_t operator()(const auto& a) const { return hash_key(key_of(a)); }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(const auto& a, const auto& b) const { return same_key(key_of(a), key_of(b)); }
  };

  struct alignas(64) Shard {
    std::mutex mutex;
    tsl::robin_set<Group*, Hash, Equal, std::allocator<Group*>, true> index;
    Groups groups;
  };

  static constexpr std::size_t shard_count = 64;

  /// By other bits than the low ones, which the set uses.
  static std::size_t shard_of(std::size_t hash) { return (hash >> 26) % shard_count; }
  Group& find(Shard& shard, std::string_view key, std::size_t hash);
  Group& insert(Shard& shard, std::string_view key);

  std::function<std::unique_ptr<Group>()> make_;
  std::array<Shard, shard_count> shards_;
};

/// Puts groups in key order, and joins those whose keys differ only in Unicode normal form. Those,
/// and keys that differ only in letter case, are reported.
void settle_keys(Groups& groups, Report& report);

}  // namespace hullkit::ogr::detail
