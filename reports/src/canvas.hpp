// A small drawing surface over Cairo, for PNG and PDF alike.
#pragma once

#include <cairo.h>

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "besselia/validation/maps.hpp"

namespace besselia::reports::detail {

using Colour = std::uint32_t;  // 0xRRGGBB
inline constexpr Colour ink = 0x1A1A1A;
inline constexpr Colour white = 0xFFFFFF;

struct Spot {
  double x;
  double y;
};

struct Box {
  double left;
  double top;
  double width;
  double height;

  [[nodiscard]] Spot at(double across, double up) const {
    return {left + across * width, top + (1 - up) * height};
  }
};

/// Every figure has this size, in pixels or points, and this box for its data.
inline constexpr int figure_width = 760;
inline constexpr int figure_height = 630;
inline constexpr Box plot_box{88, 46, 512, 512};

struct TextStyle {
  double size = 19;
  double anchor = 0.5;  ///< 0 for left, 1 for right.
  bool is_bold = false;
  bool is_upright = false;
};

class Canvas {
 public:
  explicit Canvas(cairo_t* context) : context_(context) {}

  void fill(Box box, Colour colour);
  void outline(Box box);
  /// Straight segments between spots 0 and 1, 2 and 3, and so on.
  void segments(std::span<const Spot> ends, Colour colour, double width, bool is_dashed = false);
  /// Centred vertically on the spot.
  void text(Spot spot, const std::string& words, TextStyle style = {});
  [[nodiscard]] double width_of(const std::string& words, TextStyle style);
  /// A size × size picture, row by row from the bottom, without smoothing.
  void cells(Box box, int size, std::span<const std::uint8_t> indices,
             std::span<const Colour> palette);
  void axes(const validation::Axis& x, const std::string& x_name, const validation::Axis& y,
            const std::string& y_name);
  void title(const std::string& words);

 private:
  void use(Colour colour);
  void use(TextStyle style);

  cairo_t* context_;
};

using Drawing = std::function<void(Canvas&)>;

std::string render_png(const Drawing& drawing);
std::string render_pdf(const Drawing& drawing);

/// One byte a cell, top row first.
std::string indexed_png(int size, std::span<const std::uint8_t> indices,
                        std::span<const Colour> palette);

/// 0.001 as "1e-3", 5e-13 as "5e-13", 200 as "200".
std::string short_number(double value);

}  // namespace besselia::reports::detail
