#include <algorithm>
#include <map>

#include "base/bytes.hpp"
#include "data/values.hpp"
#include "groups/group_table.hpp"
#include "text/unicode.hpp"

namespace hullkit::ogr::detail {
namespace {

void sort_by_key(Groups& groups) {
  // The start of each key is kept beside its pointer, which spares most comparisons a cache miss.
  struct Entry {
    std::pair<std::uint64_t, std::uint64_t> start;
    std::unique_ptr<Group> group;
  };
  std::vector<Entry> entries;
  entries.reserve(groups.size());
  for (std::unique_ptr<Group>& group : groups) {
    std::array<char, 16> start{};
    group->key.copy(start.data(), start.size());
    const auto word = [&](std::size_t at) {
      return number_at<std::uint64_t>({start.data(), start.size()}, at, std::endian::big);
    };
    entries.push_back({{word(0), word(8)}, std::move(group)});
  }
  std::ranges::sort(entries, [](const Entry& a, const Entry& b) {
    return a.start != b.start ? a.start < b.start : a.group->key < b.group->key;
  });
  std::ranges::transform(entries, groups.begin(),
                         [](Entry& entry) { return std::move(entry.group); });
}

/// `alike` are the places of groups whose keys are equal but for letter case, spaces and normal
/// form. Returns whether a key has changed.
bool settle_alike(Groups& groups, std::span<const std::size_t> alike, Report& report) {
  std::map<std::string, std::size_t> by_composed;
  bool changed = false;
  for (const std::size_t i : alike) {
    const auto [entry, is_new] = by_composed.emplace(with_texts(groups[i]->key, composed), i);
    if (is_new) continue;
    Group& kept = *groups[entry->second];
    kept.absorb(groups[i]->features, groups[i]->first, groups[i]->take());
    kept.key = entry->first;
    groups[i].reset();
    report.add(Event::forms_merged, static_cast<std::int64_t>(i), describe_key(kept.key));
    changed = true;
  }
  if (by_composed.size() < 2) return changed;
  const std::string first = with_texts(by_composed.begin()->first, folded);
  const bool only_case = std::ranges::all_of(
      by_composed, [&](const auto& entry) { return with_texts(entry.first, folded) == first; });
  for (const auto& [key, i] : by_composed) {
    report.add(only_case ? Event::differs_in_case : Event::differs_in_spaces,
               static_cast<std::int64_t>(alike[0]), describe_key(key));
  }
  return changed;
}

}  // namespace

void settle_keys(Groups& groups, Report& report) {
  sort_by_key(groups);
  const auto folded_key = [&](std::size_t i) { return with_texts(groups[i]->key, loosened); };
  std::vector<std::pair<std::size_t, std::size_t>> hashes(groups.size());
  for (std::size_t i = 0; i < groups.size(); ++i)
    hashes[i] = {std::hash<std::string>()(folded_key(i)), i};
  std::ranges::sort(hashes);

  std::map<std::string, std::vector<std::size_t>> alike;
  for (std::size_t i = 0; i < hashes.size(); ++i) {
    if ((i > 0 && hashes[i - 1].first == hashes[i].first) ||
        (i + 1 < hashes.size() && hashes[i + 1].first == hashes[i].first)) {
      alike[folded_key(hashes[i].second)].push_back(hashes[i].second);
    }
  }
  bool changed = false;
  for (const auto& entry : alike) changed = settle_alike(groups, entry.second, report) || changed;
  if (!changed) return;
  std::erase(groups, nullptr);
  sort_by_key(groups);
}

}  // namespace hullkit::ogr::detail
