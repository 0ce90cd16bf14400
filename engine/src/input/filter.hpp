#pragma once

// The common conditions of -where, for readers that do not go through OGR's features: comparisons
// of a field with a constant, IN, BETWEEN, IS NULL, AND, OR and NOT.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/field.hpp"

namespace hullkit::ogr::detail {

/// Where the SQL of one format differs from another's.
struct SqlRules {
  bool ignores_case = false;  ///< Of ASCII letters, in comparing text.
  bool null_is_false =
      false;  ///< A comparison with NULL is false, not unknown, so NOT makes it true.
  bool has_booleans = false;  ///< TRUE and FALSE are 1 and 0.
  std::string id_name{};      ///< What the feature's id is called, if anything.
};

/// Thread safe.
class Filter {
 public:
  /// Nothing if the condition is anything else, is wrong, or compares a number with text.
  static std::optional<Filter> compile(std::string_view condition, std::span<const Field> fields,
                                       const SqlRules& rules);

  /// For a reader that must know them before it knows any types. Where the condition compiles, they
  /// are as a rule the names of its fields, as it spells them.
  static std::vector<std::string> names_in(std::string_view condition);

  /// The fields that it looks at.
  [[nodiscard]] const std::vector<std::size_t>& columns() const { return columns_; }

  /// `packed` has a value of the declared type, or NULL, for each of those.
  [[nodiscard]] bool passes(std::string_view packed, std::int64_t id) const;

 private:
  friend class FilterParser;

  static constexpr std::size_t most_slots = 16;

  enum class Truth : std::uint8_t { no, unknown, yes };

  struct Constant {
    Value number{};  // NULL for text.
    std::string text{};

    [[nodiscard]] Value value() const { return number.index() == 0 ? Value(text) : number; }
  };

  struct Node {
    enum class Kind : std::uint8_t { all, any, negation, is_null, comparison, membership };

    Kind kind;
    std::vector<Node> children{};
    std::size_t slot = 0;               // Among the columns, or one past them all for the id.
    unsigned outcomes = 0;              // A bit each for less, equal and greater.
    std::vector<Constant> constants{};  // Sorted.
  };

  [[nodiscard]] int compare(const Value& a, const Value& b) const;
  template <typename ValueAt>
  Truth judge(const Node& node, const ValueAt& value_at) const;

  SqlRules rules_;
  Node root_{Node::Kind::all};
  std::vector<std::size_t> columns_;
};

}  // namespace hullkit::ogr::detail
