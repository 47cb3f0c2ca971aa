// A small line chart as inline SVG. It needs no script, font or style sheet from outside.
#pragma once

#include <string>
#include <vector>

namespace postage::cli {

struct Point {
  double x;
  double y;
};

struct Series {
  enum class Style { kThick, kThin, kDashed, kBars };
  std::string label;
  std::string colour;
  Style style;
  std::vector<std::vector<Point>> lines;
};

struct Chart {
  std::string title;
  std::string xLabel;
  std::string yLabel;
  std::vector<Series> series;
  bool wholeX = true;
  // The y values are powers of ten.
  bool logY = false;
};

std::string svgOf(const Chart& chart);

// For any text that goes into HTML or SVG.
std::string escaped(const std::string& text);

}  // namespace postage::cli
