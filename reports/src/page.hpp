// Builds one self-contained HTML page. Plain strings are always escaped; only `Html` is markup.
#pragma once

#include "besselia/reports/reports.hpp"
#include "figures.hpp"

namespace besselia::reports::detail {

/// For HTML and XML, in text and in attributes.
std::string escaped(const std::string& text);

class Html {
 public:
  Html(const std::string& text) : markup_(escaped(text)) {}
  Html(const char* text) : Html(std::string(text)) {}

  static Html element(std::string_view tag, const Html& content, std::string_view css_class = "");
  static Html verdict(std::string_view verdict, const std::string& words);
  /// Text that is not broken across lines.
  static Html number(const std::string& text) { return element("span", text, "number"); }
  static Html details(const Html& summary, const Html& content);
  static Html table(const std::vector<std::string>& heads,
                    const std::vector<std::vector<Html>>& rows);

  friend Html operator+(Html a, const Html& b) {
    a.markup_ += b.markup_;
    return a;
  }
  [[nodiscard]] const std::string& markup() const { return markup_; }

 private:
  std::string markup_;
};

class Page {
 public:
  Page(Report report, std::string title, const Html& heading)
      : report_(report), title_(std::move(title)), heading_(heading.markup()) {}

  void section(const std::string& name);
  void add(const Html& html) { body_ += html.markup() + '\n'; }
  void subheading(const std::string& text) { add(Html::element("h3", text)); }
  void paragraph(const Html& text) { add(Html::element("p", text)); }
  /// Shows a figure, and saves it as PNG and PDF.
  void figure(const Figure& figure);
  /// Saves it, and shows only its title.
  void link(const Figure& figure);
  void side_by_side(const Figure& left, const Figure& right);
  /// One picture with a choice among the maps, in about so many bytes. Saves each as PNG and PDF.
  /// `key` stands beside it.
  void maps(const std::vector<Figure>& maps, const std::string& command, std::size_t bytes,
            const Html& key = "");
  /// index.html and the figures.
  Files finish();

 private:
  void save(const std::vector<Figure>& figures);
  [[nodiscard]] const std::string& png_of(const Figure& figure) const;

  Report report_;
  std::string title_;
  std::string heading_;
  std::string links_;
  std::string body_;
  int sections_ = 0;
  Files files_;
};

/// An error, to three digits.
std::string error_text(double error);
std::string percent(double share);
std::string gaps_text(const validation::Gaps& gaps);

}  // namespace besselia::reports::detail
