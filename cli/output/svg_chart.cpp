#include "cli/output/svg_chart.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/output/text.h"

namespace postage::cli {
namespace {

constexpr double kWidth = 520;
constexpr double kHeight = 340;
constexpr double kLeft = 64;
constexpr double kRight = kWidth - 16;
constexpr double kTop = 12;
constexpr double kBottom = kHeight - 48;

// From 0 to a round number at or past the greatest value.
struct Axis {
  Axis(double greatest, bool whole) {
    greatest = std::max(greatest, whole ? 1 : 1e-3);
    step = std::pow(10, std::floor(std::log10(greatest / 7)));
    for (const double factor : {2.0, 2.5, 2.0}) {
      if (greatest / step > 7) step *= factor;
    }
    if (whole) step = std::max(step, 1.0);
    ticks = static_cast<int>(std::ceil(greatest / step - 1e-9));
  }
  [[nodiscard]] double share(double value) const { return value / (step * ticks); }

  double step;
  int ticks;
};

class Canvas {
 public:
  Canvas(const Chart& chart, Point greatest) : chart_(chart), x_(greatest.x, chart.wholeX), y_(greatest.y, true) {}

  [[nodiscard]] std::string axes() const {
    std::string svg;
    for (int tick = 0; tick <= y_.ticks; ++tick) {
      const double value = tick * y_.step;
      svg += fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#ddd"/>)", kLeft, yOf(value), kRight);
      const std::string label = chart_.logY ? fmt::format(R"(10<tspan dy="-6" font-size="11">{:g}</tspan>)", value)
                                            : fmt::format("{:g}", value);
      svg += fmt::format(R"(<text x="{}" y="{:.1f}" text-anchor="end">{}</text>)", kLeft - 6, yOf(value) + 5, label);
    }
    for (int tick = 0; tick <= x_.ticks; ++tick) {
      svg += fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{:g}</text>)", xOf(tick * x_.step),
                         kBottom + 19, tick * x_.step);
    }
    svg += fmt::format(R"(<path d="M{} {}V{}H{}" fill="none" stroke="#555"/>)", kLeft, kTop, kBottom, kRight);
    svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", (kLeft + kRight) / 2, kHeight - 8,
                       escaped(chart_.xLabel));
    return svg + fmt::format(R"svg(<text transform="translate(16 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
                             (kTop + kBottom) / 2, escaped(chart_.yLabel));
  }

  [[nodiscard]] std::string marks(const Series& series) const {
    std::string svg;
    for (const std::vector<Point>& line : series.lines) {
      std::string path;
      for (const Point& point : line) {
        path += series.style == Series::Style::kBars
                    ? fmt::format("M{:.1f} {}V{:.1f}", xOf(point.x), kBottom, std::min(yOf(point.y), kBottom - 1))
                    : fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', xOf(point.x), yOf(point.y));
      }
      if (!path.empty()) svg += stroke(series, path);
    }
    return svg;
  }

  // In the top left corner, which rising curves leave free.
  [[nodiscard]] std::string legend() const {
    std::string svg;
    double y = kTop + 14;
    for (const Series& series : chart_.series) {
      if (series.label.empty() || series.lines.empty()) continue;
      svg += stroke(series, fmt::format("M{} {}h28", kLeft + 10, y));
      svg += fmt::format(R"(<text x="{}" y="{}">{}</text>)", kLeft + 46, y + 5, escaped(series.label));
      y += 19;
    }
    return svg;
  }

 private:
  [[nodiscard]] double xOf(double x) const { return kLeft + (kRight - kLeft) * x_.share(x); }
  [[nodiscard]] double yOf(double y) const { return kBottom - (kBottom - kTop) * y_.share(y); }

  [[nodiscard]] std::string stroke(const Series& series, const std::string& path) const {
    const std::array widths{2.5, 0.8, 1.5, std::min(20.0, 0.7 * (xOf(1) - xOf(0)))};
    return fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{:.1f}"{}/>)", path, series.colour,
                       widths.at(static_cast<std::size_t>(series.style)),
                       series.style == Series::Style::kDashed ? R"( stroke-dasharray="6 3")" : "");
  }

  const Chart& chart_;
  Axis x_;
  Axis y_;
};

}  // namespace

std::string svgOf(const Chart& chart) {
  Point greatest{0, 0};
  for (const Series& series : chart.series) {
    for (const std::vector<Point>& line : series.lines) {
      for (const Point& point : line) greatest = {std::max(greatest.x, point.x), std::max(greatest.y, point.y)};
    }
  }
  const Canvas canvas(chart, greatest);
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" role="img" font-family="sans-serif" font-size="14">)"
      R"(<title>{2}</title><rect width="{0}" height="{1}" fill="#fff"/>)",
      kWidth, kHeight, escaped(chart.title));
  svg += canvas.axes();
  for (const Series& series : chart.series) svg += canvas.marks(series);
  return svg + canvas.legend() + "</svg>";
}

std::string escaped(const std::string& text) {
  std::string safe;
  for (const char c : printable(text)) {
    safe +=
        std::string_view("&<>\"'").find(c) == std::string_view::npos ? std::string(1, c) : fmt::format("&#{};", int{c});
  }
  return safe;
}

}  // namespace postage::cli
