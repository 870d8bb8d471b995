#include "text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <istream>
#include <memory>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::validation::detail {
namespace {

using namespace std::string_view_literals;

std::string read_bytes(std::istream& input, const std::string& source) {
  std::string bytes;
  std::string chunk(longest_line, '\0');
  std::size_t line_start = 0;
  while (input.read(chunk.data(), static_cast<std::streamsize>(chunk.size())) ||
         input.gcount() > 0) {
    const std::string_view fresh(chunk.data(), static_cast<std::size_t>(input.gcount()));
    if (const auto end = fresh.find_last_of("\r\n"); end != std::string_view::npos) {
      line_start = bytes.size() + end + 1;
    }
    bytes += fresh;
    // Four bytes a character at most. The exact limit is tested on the decoded lines.
    // JSON may be one line.
    if (bytes.size() - line_start > 4 * longest_line && bytes.find_first_of("[{") > 8) {
      throw InputError(fmt::format("{}:{}: the line is longer than the limit of {} bytes", source,
                                   std::ranges::count(bytes, '\n') + 1, longest_line));
    }
    if (bytes.size() > largest_table) {
      throw InputError(
          fmt::format("{}: larger than the limit of {} MiB", source, largest_table >> 20U));
    }
  }
  if (input.bad()) {
    throw InputError(fmt::format("{}: cannot be read", source));
  }
  return bytes;
}

/// By the byte-order mark, or else by where the zero bytes of Latin text fall.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes.size() >= 4 && bytes[1] != 0 && bytes[0] == 0 && bytes[2] == 0) return "UTF-16BE";
  return nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding, const std::string& source) {
  const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", encoding),
                                                          iconv_close);
  std::string text(bytes.size() / 2 * 3 + 4, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  text.resize(text.size() - out_left);
  if (in_left > 0) {
    throw InputError(fmt::format("{}:{}: the file starts as {} but is cut off or damaged here",
                                 source, std::ranges::count(text, '\n') + 1, encoding));
  }
  return text;
}

/// In place: no replacement is longer than what it replaces.
void make_plain(std::string& text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> replacements{
      {{"\r\n", "\n"},
       {"\r", "\n"},
       {"\x1A", ""},
       {"\uFEFF", ""},
       {"\u200B", ""},
       {"\u00A0", " "},
       {"\u202F", " "},
       {"\u2212", "-"},
       {"\u2032", "'"},
       {"\u2019", "'"},
       {"\u201C", "\""},
       {"\u201D", "\""},
       {"\u03BD", "nu"},
       {"\u03BC", "mu"}}};
  std::size_t written = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const bool is_plain = rest[0] >= ' ' && rest[0] <= '~';
    const auto* found =
        is_plain ? replacements.end() : std::ranges::find_if(replacements, [&](const auto& pair) {
          return rest.starts_with(pair.first);
        });
    const auto [from, to] =
        found == replacements.end() ? std::pair(rest.substr(0, 1), rest.substr(0, 1)) : *found;
    for (const char c : to) {
      text[written++] = c;
    }
    rest.remove_prefix(from.size());
  }
  text.resize(written);
}

}  // namespace

std::string read_text(std::istream& input, const std::string& source) {
  std::string text = read_bytes(input, source);
  if (const char* encoding = wide_encoding(text)) {
    text = to_utf8(std::move(text), encoding, source);
  }
  if (text.find('\0') != std::string::npos) {
    throw InputError(fmt::format("{}: not a text file; save or unpack it as CSV", source));
  }
  make_plain(text);
  return text;
}

std::string_view trimmed(std::string_view text) {
  const auto start = text.find_first_not_of(" \t");
  return start == std::string_view::npos
             ? text.substr(0, 0)
             : text.substr(start, text.find_last_not_of(" \t") + 1 - start);
}

std::vector<std::string_view> split(std::string_view line, char delimiter) {
  std::vector<std::string_view> fields;
  bool is_quoted = false;
  for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
    const bool is_end = at == line.size();
    if (!is_end && line[at] == '"') {
      // A quote opens only at the start of a field, so an inch mark in a remark does no harm.
      is_quoted = !is_quoted && trimmed(line.substr(start, at + 1 - start)).starts_with('"');
    }
    if (!is_end && !is_quoted && line[at] == '(') {
      const auto close = std::min(line.find_first_of("()", at + 1), line.size());
      const auto group = line.substr(at, close + 1 - at);
      at += group.find(delimiter) != std::string_view::npos && parse_number(group)
                ? group.size() - 1
                : 0;
    }
    if (is_end ||
        (!is_quoted && (line[at] == delimiter || (delimiter == ' ' && line[at] == '\t')))) {
      auto field = trimmed(line.substr(start, at - start));
      start = at + 1;
      if (field.size() >= 2 && field.front() == field.back() &&
          (field[0] == '"' || field[0] == '\'')) {
        fields.push_back(trimmed(field.substr(1, field.size() - 2)));
      } else if (!field.empty() || delimiter != ' ') {
        fields.push_back(field);
      }
    }
  }
  return fields;
}

bool starts_with_error_value(std::string_view text) {
  const auto word = text.substr(0, text.find_first_of(" \t,;|\""));
  const bool is_shouted = word.size() >= 3 && word.find_first_of("abcdefghijklmnopqrstuvwxyz") ==
                                                  std::string_view::npos;
  return word.starts_with('#') && is_shouted && word[1] != '#' &&
         (word.ends_with('!') || word.ends_with('?') || word == "#NV" || word.starts_with("#N/"));
}

}  // namespace besselia::validation::detail
