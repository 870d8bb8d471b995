#include "besselia/validation/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "besselia/validation/table.hpp"

namespace besselia::validation {
namespace {

constexpr int digits_of_a_double = 17;

/// Three digits, or enough to show two of the extent's width.
int digits_for(const Extent& extent) {
  const double width = (extent.high - extent.low) / std::max(extent.high, -extent.low);
  return width > 0 ? std::clamp(2 - static_cast<int>(std::floor(std::log10(width))), 3,
                                digits_of_a_double)
                   : 3;
}

double read_back(const std::string& text) { return parse_number(text).value_or(Number()).value; }

/// The nearest short number on one side of a value: below it for a `direction` of −1.
std::string bound_beside(double value, int digits, double direction) {
  std::string nearest = rounded_text(value, digits);
  if (!std::isfinite(value) || (read_back(nearest) - value) * direction >= 0) {
    return nearest;
  }
  const double size = std::floor(std::log10(std::abs(value)));
  const double last_place = size + 1 - digits;
  return rounded_text(
      value + direction * 0.75 * std::pow(10, size < 6 ? std::min(last_place, 0.0) : last_place),
      digits);
}

/// An end that was found just beside a short number excludes that number.
const char* relation_at(double end, const std::string& bound, bool points_down = true) {
  const double gap = std::abs(read_back(bound) - end);
  const bool is_strict = gap > 0 && gap < 1e-9 * std::abs(end);
  return is_strict ? (points_down ? "<" : ">") : (points_down ? "≤" : "≥");
}

std::string single_value_text(std::string_view variable, double value) {
  const std::string text = rounded_text(value, 6);
  return fmt::format("{} {} {}", variable, read_back(text) == value ? "=" : "≈", text);
}

/// An extent of |a| as one of a, if it has one sign.
Extent with_sign(const Extent& extent, Sign sign) {
  return sign == Sign::negative ? Extent{-extent.high, 0.0 - extent.low} : extent;
}

std::string orders_of(const FoundFault& fault) {
  const auto [low, high] = fault.a_edges;
  if (fault.a.high == 0) {
    return "a = 0";
  }
  const bool is_bounded = low || high || fault.a.low == fault.a.high;
  if (fault.a_sign == Sign::both) {
    return is_bounded ? extent_text("|a|", fault.a, fault.a_edges) : "";
  }
  const bool is_negative = fault.a_sign == Sign::negative;
  if (low || fault.a.low == fault.a.high) {
    return extent_text("a", with_sign(fault.a, fault.a_sign),
                       is_negative ? Edges{high, low} : fault.a_edges);
  }
  const char* relation = std::array{"≥", ">", "≤", "<"}[2 * is_negative + (fault.a.low > 0)];
  return fmt::format("a {} 0{}", relation,
                     high ? ", " + extent_text("|a|", fault.a, fault.a_edges) : "");
}

}  // namespace

std::string listed(const std::vector<std::string>& names) {
  return names.size() < 2
             ? fmt::format("{}", fmt::join(names, ""))
             : fmt::format("{} and {}", fmt::join(names.begin(), names.end() - 1, ", "),
                           names.back());
}

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", fmt::group_digits(count), count == 1 ? one : many);
}

std::string rounded_text(double value, int digits) {
  const double size = std::abs(value);
  const int whole_digits =
      size >= 1 && size < 1e6 ? static_cast<int>(std::log10(size + 0.5)) + 1 : 1;
  const std::string shortest = fmt::format("{}", value + 0.0);
  std::string text = fmt::format("{:.{}g}", value + 0.0, std::max(digits, whole_digits));
  text = shortest.size() < text.size() ? shortest : text;
  if (const auto zeros = text.find("0.000"); zeros != std::string::npos && size < 1) {
    text.erase(zeros, 5);
    text.insert(zeros + 1, text.size() > zeros + 1 ? "." : "") += "e-4";
  } else if (const auto mark = text.find('e'); mark != std::string::npos) {
    text = fmt::format("{}e{}", text.substr(0, mark), std::stoi(text.substr(mark + 1)));
  }
  return text;
}

std::string value_name(const WorstPoint& at, const Summary& summary) {
  return summary.names_scalings ? at.scaling + ' ' + at.function : at.function;
}

std::string method_in_words(std::string_view abbreviation) {
  constexpr std::array<std::pair<Method, const char*>, 8> words{
      {{Method::series, "the power series"},
       {Method::continued_fraction, "the continued fraction"},
       {Method::large_x, "the expansion for large x"},
       {Method::uniform_airy, "the Airy-type expansion"},
       {Method::quadrature, "the quadrature"},
       {Method::debye, "Debye's expansion"},
       {Method::taylor, "the Taylor steps"},
       {Method::anchors, "the tabulated polynomials"}}};
  const auto* found =
      std::ranges::find(words, abbreviation, [](const auto& entry) { return name(entry.first); });
  return std::string(found == words.end() ? abbreviation : found->second);
}

std::string extent_text(std::string_view variable, const Extent& extent, Edges shown) {
  if (extent.low == extent.high) {
    return single_value_text(variable, extent.low);
  }
  const int digits = shown.low && shown.high ? digits_for(extent) : 3;
  const std::string low = bound_beside(extent.low, digits, -1);
  const std::string high = bound_beside(extent.high, digits, 1);
  if (!shown.high) {
    return fmt::format("{} {} {}", variable, relation_at(extent.low, low, false), low);
  }
  return fmt::format("{}{} {} {}",
                     shown.low ? fmt::format("{} {} ", low, relation_at(extent.low, low)) : "",
                     variable, relation_at(extent.high, high), high);
}

std::string edges_of(const FoundFault& fault, const Summary& summary) {
  const bool has_one_x = fault.x.low == fault.x.high;
  std::vector<std::string> bounds;
  if (has_one_x || fault.x_edges.low || fault.x_edges.high) {
    bounds.push_back(extent_text("x", fault.x, fault.x_edges));
  }
  if (const std::string orders = orders_of(fault); !orders.empty()) {
    bounds.insert(fault.a.high == 0 ? bounds.begin() : bounds.end(), orders);
  }
  if ((fault.ratio_edges.low || fault.ratio_edges.high) &&
      !(has_one_x && fault.a.low == fault.a.high)) {
    // A quotient is rounded, and may lie an ulp beyond the short number that it stands for.
    const auto [low, high] = fault.ratio;
    bounds.push_back(
        extent_text("x/|a|", {read_back(rounded_text(low, 15)), read_back(rounded_text(high, 15))},
                    fault.ratio_edges));
  }
  std::set<std::string> tried;
  for (const RegionRow& row : summary.regions) {
    if (row.subject == fault.subject) {
      tried.insert(row.scaling);
    }
  }
  const bool has_some_scalings = !fault.scalings.empty() && fault.scalings.size() < tried.size();
  return fmt::format("{}{}{}", has_some_scalings ? listed(fault.scalings) : "",
                     has_some_scalings && !bounds.empty() ? "; " : "", fmt::join(bounds, ", "));
}

std::string sides_of(const SafeRectangle& safe) {
  const auto side = [](std::string_view variable, const Extent& extent) {
    if (extent.low == extent.high) {
      return fmt::format("{} = {}", variable, extent.low + 0.0);
    }
    const int digits = std::min(digits_for(extent) + 1, digits_of_a_double);
    return fmt::format("{} {} {} ≤ {}", bound_beside(extent.low, digits, 1),
                       extent.low == 0 && variable == "x" ? "<" : "≤", variable,
                       bound_beside(extent.high, digits, -1));
  };
  return fmt::format("{} and {}", side("x", safe.x),
                     side(safe.a_sign == Sign::both && safe.a.high > 0 ? "|a|" : "a",
                          with_sign(safe.a, safe.a_sign)));
}

}  // namespace besselia::validation
