#include "input/filter.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/limits.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

/// Recursive descent. It throws `Unusual` at whatever it does not know.
class FilterParser {
 public:
  struct Unusual : std::exception {};

  FilterParser(std::string_view text, std::span<const Field> fields, Filter& filter)
      : rest_(text), fields_(fields), filter_(filter) {}

  void parse() {
    filter_.root_ = chain(Kind::any, 0);
    require(trim(rest_).empty());
  }

  std::vector<std::string> names() {
    std::vector<std::string> found;
    for (skip_spaces(); !rest_.empty(); skip_spaces()) {
      const char first = rest_[0];
      if (first == '\'') {
        take_quoted();
      } else if (first == '"') {
        found.push_back(take_quoted());
      } else if (!is_in_word(first)) {
        rest_.remove_prefix(1);
      } else if (std::string word = take_word(); !is_digit(first) && !is_keyword(word)) {
        found.push_back(std::move(word));
      }
    }
    return found;
  }

 private:
  using Node = Filter::Node;
  using Kind = Node::Kind;

  static constexpr unsigned less = 1;
  static constexpr unsigned equal = 2;
  static constexpr unsigned greater = 4;

  static void require(bool holds) {
    if (!holds) throw Unusual();
  }

  static bool is_in_word(char c) {
    return is_digit(c) || c == '_' || ((c | 32) >= 'a' && (c | 32) <= 'z') ||
           static_cast<unsigned char>(c) >= 128;
  }

  static bool is_keyword(std::string_view word) {
    return among(ascii_lower(word), {"and", "or", "not", "is", "null", "in", "between"});
  }

  void skip_spaces() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
  }

  /// A keyword or a sign.
  bool take(std::string_view word) {
    skip_spaces();
    if (!same_ignoring_case(rest_.substr(0, word.size()), word)) return false;
    if (is_in_word(word[0]) && rest_.size() > word.size() && is_in_word(rest_[word.size()]))
      return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  std::string take_word() {
    std::string word(rest_.begin(), std::ranges::find_if_not(rest_, is_in_word));
    rest_.remove_prefix(word.size());
    return word;
  }

  std::string take_quoted() {
    const char quote = rest_[0];
    std::string text;
    while (!rest_.empty() && rest_[0] == quote) {
      const std::size_t end = rest_.find(quote, 1);
      require(end != npos);
      text += cat(rest_.substr(1, end - 1), quote);
      rest_.remove_prefix(end + 1);
    }
    text.pop_back();
    require(text.find('\\') == npos);  // To OGR it can be an escape.
    return text;
  }

  Node chain(Kind kind, int depth) {
    Node node = {kind};
    for (bool more = true; more; more = take(kind == Kind::any ? "OR" : "AND"))
      node.children.push_back(kind == Kind::any ? chain(Kind::all, depth) : term(depth));
    if (node.children.size() == 1) return std::move(node.children[0]);
    return node;
  }

  static Node negated_if(bool wanted, Node node) {
    if (!wanted) return node;
    Node negation = {Kind::negation};
    negation.children.push_back(std::move(node));
    return negation;
  }

  Node term(int depth) {
    require(depth < deepest_nesting);
    if (take("NOT")) {
      Node inner = term(depth + 1);
      // Where OGR's SQL has an unknown truth, AND and OR do not pass it on as the standard says.
      const bool is_compound = inner.kind == Kind::all || inner.kind == Kind::any;
      require(!is_compound || !filter_.rules_.ignores_case || filter_.rules_.null_is_false);
      return negated_if(true, std::move(inner));
    }
    if (!take("(")) return test();
    Node node = chain(Kind::any, depth + 1);
    require(take(")"));
    return node;
  }

  /// Sets `slot_` and `is_text_`.
  void take_field() {
    skip_spaces();
    require(!rest_.empty() && !is_digit(rest_[0]));
    std::string name;
    if (rest_[0] == '"') {
      name = take_quoted();
    } else {
      name = take_word();
      require(!among(ascii_lower(name), {"", "null", "true", "false", "current_date",
                                         "current_time", "current_timestamp"}));
    }
    const auto is_named = [&](const Field& field) { return same_ignoring_case(field.name, name); };
    is_text_ = false;
    slot_ = Filter::most_slots;
    if (std::ranges::none_of(fields_, is_named))
      return require(!name.empty() && same_ignoring_case(name, filter_.rules_.id_name));
    require(std::ranges::count_if(fields_, is_named) == 1);
    const auto field = std::ranges::find_if(fields_, is_named);
    is_text_ = field->type == FieldType::string;
    const bool is_number = field->type == FieldType::integer ||
                           field->type == FieldType::integer64 || field->type == FieldType::real;
    require(is_text_ ||
            (is_number && (field->subtype == FieldSubtype::none || filter_.rules_.has_booleans)));
    std::vector<std::size_t>& columns = filter_.columns_;
    const auto column = static_cast<std::size_t>(field - fields_.begin());
    if (std::ranges::count(columns, column) == 0) columns.push_back(column);
    require(columns.size() <= Filter::most_slots);
    slot_ = static_cast<std::size_t>(std::ranges::find(columns, column) - columns.begin());
  }

  Filter::Constant take_constant() {
    skip_spaces();
    require(!rest_.empty() && is_text_ == (rest_[0] == '\''));
    if (is_text_) {
      std::string text = take_quoted();
      // OGR takes a time that ends in a zone as equal to one that does not.
      require(!filter_.rules_.ignores_case || text.find(':') == npos);
      return {.text = std::move(text)};
    }
    if (filter_.rules_.has_booleans && take("TRUE")) return {std::int64_t{1}};
    if (filter_.rules_.has_booleans && take("FALSE")) return {std::int64_t{0}};
    const std::string_view text = rest_.substr(0, rest_.find_first_not_of("0123456789.eE+-"));
    rest_.remove_prefix(text.size());
    require(rest_.empty() || !is_in_word(rest_[0]));
    if (const std::optional<std::int64_t> whole = parse_integer(text)) return {*whole};
    const double real = parse_real(text).value_or(NAN);
    require(std::isfinite(real));
    return {real};
  }

  Node comparison(unsigned outcomes) {
    return {Kind::comparison, {}, slot_, outcomes, {take_constant()}};
  }

  Node membership() {
    Node node = {Kind::membership, {}, slot_};
    require(take("("));
    for (bool more = true; more; more = take(",")) node.constants.push_back(take_constant());
    require(take(")"));
    std::ranges::sort(node.constants, [&](const auto& a, const auto& b) {
      return filter_.compare(a.value(), b.value()) < 0;
    });
    return node;
  }

  Node test() {
    take_field();
    if (take("IS")) {
      const bool is_negated = take("NOT");
      require(take("NULL"));
      return negated_if(is_negated, {Kind::is_null, {}, slot_});
    }
    const bool is_negated = take("NOT");
    if (take("IN")) return negated_if(is_negated, membership());
    if (take("BETWEEN")) {
      Node both = {Kind::all, {comparison(greater | equal)}};
      require(take("AND"));
      both.children.push_back(comparison(less | equal));
      return negated_if(is_negated, std::move(both));
    }
    static constexpr std::array<std::pair<std::string_view, unsigned>, 7> signs = {
        {{"<>", less | greater},
         {"!=", less | greater},
         {"<=", less | equal},
         {">=", greater | equal},
         {"<", less},
         {">", greater},
         {"=", equal}}};
    for (const auto& [sign, outcomes] : signs) {
      if (!is_negated && take(sign)) return comparison(outcomes);
    }
    throw Unusual();
  }

  std::string_view rest_;
  std::span<const Field> fields_;
  Filter& filter_;
  std::size_t slot_ = 0;
  bool is_text_ = false;
};

namespace {

int order_of(auto a, auto b) {
  return int{b < a} - int{a < b};
}

/// Exactly, although not every integer is a double.
int order_of_mixed(std::int64_t whole, double real) {
  const int rounded = order_of(static_cast<double>(whole), real);
  if (rounded != 0) return rounded;
  return real >= 0x1p63 ? -1 : order_of(whole, static_cast<std::int64_t>(real));
}

}  // namespace

std::optional<Filter> Filter::compile(std::string_view condition, std::span<const Field> fields,
                                      const SqlRules& rules) try {
  Filter filter;
  filter.rules_ = rules;
  FilterParser(condition, fields, filter).parse();
  return filter;
} catch (const FilterParser::Unusual&) {
  return std::nullopt;
}

std::vector<std::string> Filter::names_in(std::string_view condition) try {
  Filter unused;
  return FilterParser(condition, {}, unused).names();
} catch (const FilterParser::Unusual&) {
  return {};
}

int Filter::compare(const Value& a, const Value& b) const {
  if (const auto* const text = std::get_if<std::string_view>(&a)) {
    const auto other = std::get<std::string_view>(b);
    return order_of(
        rules_.ignores_case ? ascii_lower(*text).compare(ascii_lower(other)) : text->compare(other),
        0);
  }
  const auto* const whole_a = std::get_if<std::int64_t>(&a);
  const auto* const whole_b = std::get_if<std::int64_t>(&b);
  if (whole_a != nullptr)
    return whole_b != nullptr ? order_of(*whole_a, *whole_b)
                              : order_of_mixed(*whole_a, std::get<double>(b));
  return whole_b != nullptr ? -order_of_mixed(*whole_b, std::get<double>(a))
                            : order_of(std::get<double>(a), std::get<double>(b));
}

template <typename ValueAt>
Filter::Truth Filter::judge(const Node& node, const ValueAt& value_at) const {
  using enum Node::Kind;
  if (node.kind == negation)
    return static_cast<Truth>(2 - static_cast<int>(judge(node.children[0], value_at)));
  if (node.kind == all || node.kind == any) {
    const Truth decisive = node.kind == all ? Truth::no : Truth::yes;
    Truth truth = node.kind == all ? Truth::yes : Truth::no;
    for (auto child = node.children.begin(); child != node.children.end() && truth != decisive;
         ++child) {
      const Truth own = judge(*child, value_at);
      truth = node.kind == all ? std::min(truth, own) : std::max(truth, own);
    }
    return truth;
  }
  const Value value = value_at(node.slot);
  const auto* const real = std::get_if<double>(&value);
  const bool is_missing = value.index() == 0 || (real != nullptr && std::isnan(*real));
  bool holds = is_missing;
  if (node.kind != is_null) {
    if (is_missing) return rules_.null_is_false ? Truth::no : Truth::unknown;
    const auto is_less = [&](const Value& a, const Value& b) { return compare(a, b) < 0; };
    holds = node.kind == comparison
                ? (node.outcomes >> (1 + compare(value, node.constants[0].value())) & 1U) != 0
                : std::ranges::binary_search(node.constants, value, is_less, &Constant::value);
  }
  return holds ? Truth::yes : Truth::no;
}

bool Filter::passes(std::string_view packed, std::int64_t id) const {
  const auto value_at = [&](std::size_t slot) {
    if (slot == most_slots) return Value(id);
    std::string_view rest = packed;
    for (; slot > 0; --slot) unpack(rest);
    return unpack(rest);
  };
  return judge(root_, value_at) == Truth::yes;
}

}  // namespace hullkit::ogr::detail
