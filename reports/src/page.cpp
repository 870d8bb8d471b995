#include "page.hpp"

#include <fmt/format.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <nlohmann/json.hpp>
#include <numeric>

#include "assets.hpp"  // Written by CMake from assets/.
#include "besselia/validation/parallel.hpp"

namespace besselia::reports::detail {
namespace {

std::string data_url(const std::string& png) {
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  return "data:image/png;base64," +
         std::string(Base64(png.data()), Base64(png.data() + png.size())) +
         std::string((3 - png.size() % 3) % 3, '=');
}

/// The cells lie under the frame, so that the script can read them without its lines.
std::string cell_layers(const Figure& figure) {
  const auto axis = [](const validation::Axis& a) {
    return nlohmann::json{a.low, a.high, a.is_log};
  };
  std::vector<Colour> method_palette(all_methods.size() + 1);
  std::iota(method_palette.begin(), method_palette.end(), 0);
  nlohmann::json map{{"x", axis(figure.plane.x)},
                     {"a", axis(figure.plane.a)},
                     {"order", figure.plane.is_mirrored ? "|a|" : "a"},
                     {"palette", figure.palette},
                     {"meanings", figure.meanings}};
  for (const Colour index : method_palette) {
    map["methods"].push_back(name(static_cast<Method>(index)));
  }
  std::string layers = fmt::format(
      R"(<img class="cells" alt="" style="left:{:.3f}%;top:{:.3f}%;width:{:.3f}%;height:{:.3f}%" data-map="{}" src="{}">)",
      100 * plot_box.left / figure_width, 100 * plot_box.top / figure_height,
      100 * plot_box.width / figure_width, 100 * plot_box.height / figure_height,
      escaped(map.dump()), data_url(indexed_png(figure.size, figure.cells, figure.palette)));
  if (!figure.methods.empty()) {
    layers += fmt::format(R"(<img class="methods" alt="" hidden src="{}">)",
                          data_url(indexed_png(figure.size, figure.methods, method_palette)));
  }
  return layers;
}

struct Rendered {
  std::string markup;
  std::string png;
  std::string pdf;
};

Rendered render(const Figure& figure) {
  const Drawing whole = [&](Canvas& canvas) {
    canvas.fill({0, 0, figure_width, figure_height}, white);
    if (figure.size > 0) {
      canvas.cells(plot_box, figure.size, figure.cells, figure.palette);
    }
    figure.frame(canvas);
  };
  return {
      fmt::format(
          R"(<figure{0}><div class="plot">{1}<img class="frame" alt="{2}" src="{3}"></div>)"
          R"(<figcaption><a href="figures/{4}.png">PNG</a> · <a href="figures/{4}.pdf">PDF</a></figcaption></figure>)",
          figure.size <= 256 ? R"( class="coarse")" : "",
          figure.size > 0 ? cell_layers(figure) : "", escaped(figure.title),
          data_url(render_png(figure.frame)), figure.name),
      render_png(whole), render_pdf(whole)};
}

}  // namespace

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

void Page::figures(const std::vector<Figure>& figures, int columns) {
  std::vector<Rendered> rendered(figures.size());
  validation::parallel_for(figures.size(),
                           [&](std::size_t i) { rendered[i] = render(figures[i]); });
  body_ += fmt::format(R"(<div class="figures" style="--columns:{}">)", columns);
  for (std::size_t i = 0; i < figures.size(); ++i) {
    body_ += rendered[i].markup + '\n';
    files_["figures/" + figures[i].name + ".png"] = std::move(rendered[i].png);
    files_["figures/" + figures[i].name + ".pdf"] = std::move(rendered[i].pdf);
  }
  body_ += "</div>\n";
}

Files Page::finish() {
  files_["index.html"] =
      fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title><style>{}</style></head>
<body><h1>{}</h1><nav>{}</nav>
{}<div id="tip" hidden></div><script>{}</script></body></html>
)",
                  escaped(title_), assets::style, heading_, links_, body_, assets::script);
  return std::move(files_);
}

}  // namespace besselia::reports::detail
