#include "page.hpp"

#include <fmt/format.h>

#include "assets.hpp"  // Written by CMake from assets/.
#include "besselia/validation/parallel.hpp"
#include "figure_names.hpp"
#include "images.hpp"
#include "viewer.hpp"

namespace besselia::reports::detail {

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : printable(text)) {
    switch (c) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      default: result += c;
    }
  }
  return result;
}

std::string error_text(double error) {
  return std::isinf(error) ? "infinite" : fmt::format("{:.2e}", error);
}
std::string percent(double share) { return fmt::format("{:.1f}%", 100 * share); }

std::string gaps_text(const validation::Gaps& gaps) {
  const auto ratio = gaps.ratio < 1 ? fmt::format("{:.3g}%", 100 * gaps.ratio)
                                    : fmt::format("a factor of {:.3g}", 1 + gaps.ratio);
  return fmt::format("{:.3g} in x, {:.3g} in |a|, {} in x/|a|", gaps.x, gaps.a, ratio);
}

Html Html::element(std::string_view tag, const Html& content, std::string_view css_class) {
  Html html("");
  html.markup_ = fmt::format("<{0}{1}>{2}</{0}>", tag,
                             css_class.empty() ? "" : fmt::format(R"( class="{}")", css_class),
                             content.markup_);
  return html;
}

Html Html::verdict(std::string_view verdict, const std::string& words) {
  return element("span", words, fmt::format("verdict {}", verdict));
}

Html Html::details(const Html& summary, const Html& content) {
  return element("details", element("summary", summary) + content);
}

Html Html::table(const std::vector<std::string>& heads,
                 const std::vector<std::vector<Html>>& rows) {
  const auto row_of = [](const auto& cells, std::string_view tag) {
    Html row("");
    for (const auto& cell : cells) {
      row = std::move(row) + element(tag, cell);
    }
    return element("tr", row);
  };
  Html all = row_of(heads, "th");
  for (const auto& row : rows) {
    all = std::move(all) + row_of(row, "td");
  }
  return element("div", element("table", all), "wide");
}

void Page::section(const std::string& name) {
  links_ += fmt::format(R"(<a href="#part{}">{}</a> )", ++sections_, escaped(name));
  body_ += fmt::format("<h2 id=\"part{}\">{}</h2>\n", sections_, escaped(name));
}

void Page::save(const std::vector<Figure>& figures) {
  std::vector<std::array<std::string, 2>> rendered(figures.size());
  validation::parallel_for(figures.size(), [&](std::size_t i) {
    if (const Figure& figure = figures[i]; figure.has_files) {
      rendered[i] = {render_png(drawing_of(figure), figure.sheet),
                     render_pdf(drawing_of(figure), figure.sheet)};
    }
  });
  for (std::size_t i = 0; i < figures.size(); ++i) {
    if (figures[i].has_files) {
      if (!may_draw(report_, figures[i].name)) {
        throw std::logic_error("the figure " + figures[i].name + " has no name reserved");
      }
      files_["figures/" + figures[i].name + ".png"] = std::move(rendered[i][0]);
      files_["figures/" + figures[i].name + ".pdf"] = std::move(rendered[i][1]);
    }
  }
}

void Page::figure(const Figure& figure) {
  save({figure});
  body_ += fmt::format(
      R"(<figure style="max-width:{3}px"><img alt="{0}" src="{1}"><figcaption><a href="figures/{2}.png">PNG</a> · <a href="figures/{2}.pdf">PDF</a></figcaption></figure>)",
      escaped(figure.title), data_url(png_of(figure)), figure.name, figure.sheet.width);
}

void Page::link(const Figure& figure) {
  save({figure});
  body_ += fmt::format(
      R"(<p>{0}: <a href="figures/{1}.png">PNG</a> · <a href="figures/{1}.pdf">PDF</a></p>)",
      escaped(figure.title), figure.name);
}

void Page::side_by_side(const Figure& left, const Figure& right) {
  body_ += "<div class=\"pair\">";
  figure(left);
  figure(right);
  body_ += "</div>\n";
}

void Page::maps(const std::vector<Figure>& maps, const std::string& command, std::size_t bytes,
                const Html& key) {
  if (!maps.empty()) {
    save(maps);
    // The picture stands in until the script has drawn, and for good if scripts are off.
    const Figure& first = first_to_show(maps);
    body_ += fmt::format(
        R"(<div class="viewer"><img alt="{}" src="{}">{}<script type="application/json">{}</script><noscript>The other maps are in the folder figures.</noscript></div>)"
        "\n",
        escaped(first.title), data_url(png_of(first)), key.markup(),
        viewer_data(maps, command, bytes));
  }
}

const std::string& Page::png_of(const Figure& figure) const {
  return files_.at("figures/" + figure.name + ".png");
}

Files Page::finish() {
  files_["index.html"] =
      fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title><style>{}</style></head>
<body><h1>{}</h1><nav>{}</nav>
{}<script>{}</script></body></html>
)",
                  escaped(title_), assets::style, heading_, links_, body_, assets::script);
  return std::move(files_);
}

}  // namespace besselia::reports::detail
