#include "json_records.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "besselia/validation/settings.hpp"

namespace besselia::validation::detail {
namespace {

/// Puts every bare word in quotes, so that no digit is lost and Python's NaN is legal.
std::string with_words_quoted(std::string_view text, const std::string& source) {
  constexpr int deepest = 32;
  std::string quoted;
  int depth = 0;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = std::min(text.find_first_of("[]{},: \t\n\"", at), text.size());
    if (end > at) {
      quoted += fmt::format("\"{}\"", text.substr(at, end - at));
      continue;
    }
    end = at + 1;
    for (bool in_string = text[at] == '"'; in_string && end < text.size();) {
      in_string = text[end] != '"';
      end += text[end] == '\\' ? 2 : 1;
    }
    depth += text[at] == '[' || text[at] == '{' ? 1 : text[at] == ']' || text[at] == '}' ? -1 : 0;
    if (depth > deepest) {
      throw InputError(fmt::format("{}: the JSON is nested more than {} deep", source, deepest));
    }
    quoted += text.substr(at, end - at);
  }
  return quoted;
}

std::vector<nlohmann::json> read_records(const std::string& text, const std::string& source) {
  std::vector<nlohmann::json> records;
  std::istringstream stream(text);
  const auto is_list_of_records = [](const nlohmann::json& value) {
    return value.is_array() && !value.empty() && value[0].is_object();
  };
  while (stream >> std::ws, !stream.eof()) {
    const auto start = static_cast<std::ptrdiff_t>(stream.tellg());
    nlohmann::json value;
    try {
      stream >> value;
    } catch (const nlohmann::json::parse_error& error) {
      const auto end =
          std::min(std::ssize(text), start + static_cast<std::ptrdiff_t>(error.byte) - 1);
      throw InputError(fmt::format("{}:{}: the JSON is malformed or cut off here", source,
                                   std::count(text.begin(), text.begin() + end, '\n') + 1));
    }
    if (value.is_object() && std::ranges::count_if(value, is_list_of_records) == 1) {
      value = nlohmann::json(*std::ranges::find_if(value, is_list_of_records));  // {"rows": […]}
    }
    if (value.is_array()) {
      std::ranges::move(value, std::back_inserter(records));
    } else {
      records.push_back(std::move(value));
    }
  }
  return records;
}

std::string as_field(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c == '\t' || c == '\n' || c == '"'; }, ' ');
  return text.empty() ? "null" : text;
}

}  // namespace

std::optional<std::string> tabulate_json(std::string_view text, const std::string& source) {
  const auto first = text.find_first_not_of(" \t\n");
  const auto inner = text.find_first_not_of(" \t\n[", first);
  if (inner == std::string_view::npos || text[inner] != '{') {
    return std::nullopt;
  }
  const auto records = read_records(with_words_quoted(text, source), source);
  std::vector<std::string> keys;
  for (std::size_t number = 1; const auto& record : records) {
    if (!record.is_object() || std::ranges::none_of(record, &nlohmann::json::is_string)) {
      throw InputError(
          fmt::format(R"({}: record {} is not of the form {{"x": 1, "a": 2, "K": 0.08}}; )"
                      R"(in pandas, save with orient="records")",
                      source, number));
    }
    for (const auto& item : record.items()) {
      if (std::ranges::count(keys, item.key()) == 0) {
        keys.push_back(item.key());
      }
    }
    ++number;
  }
  std::string table;
  for (const auto& key : keys) {
    table += as_field(key) + '\t';
  }
  for (const auto& record : records) {
    table += '\n';
    for (const auto& key : keys) {
      const auto value = record.value(key, nlohmann::json(""));
      table += as_field(value.is_string() ? value.get<std::string>() : value.dump()) + '\t';
    }
  }
  return table;
}

}  // namespace besselia::validation::detail
