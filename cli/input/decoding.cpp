#include "cli/input/decoding.h"

#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "engine/basis/basis.h"

namespace postage::cli {
namespace {

using namespace std::string_view_literals;

// Empty if the bytes are not valid in that encoding.
std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t inLeft = bytes.size();
  std::size_t outLeft = text.size();
  iconv(converter, &in, &inLeft, &out, &outLeft);
  iconv_close(converter);
  text.resize(text.size() - outLeft);
  return inLeft == 0 ? std::optional(text) : std::nullopt;
}

// By the byte-order mark, or else by where the zero bytes of ASCII characters fall.
const char* wideEncodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (const std::size_t zero = bytes.find('\0'); zero < 2) return zero == 1 ? "UTF-16LE" : "UTF-16BE";
  return nullptr;
}

std::string decoded(std::string_view bytes) {
  const char* wide = wideEncodingOf(bytes);
  std::optional<std::string> text = toUtf8(bytes, wide != nullptr ? wide : "UTF-8");
  // Digits are the same in every code page. Taking the wrong one can garble only a title, or give an error.
  if (!text && wide == nullptr) text = toUtf8(bytes, "CP1252");
  if (!text && wide == nullptr) text = toUtf8(bytes, "ISO-8859-1");
  if (!text)
    throw InputError(std::string("it is not valid ") + (wide != nullptr ? wide : "text") + "; was it cut short?");
  if (text->find('\0') != std::string::npos) throw InputError("it is not text; save it as text or CSV");
  return *text;
}

// For a character of two or three bytes.
std::optional<std::string> plainFormOf(char32_t c) {
  if (c == 0xfeff || c == 0x200b || c == 0x200e || c == 0x200f || c == 0x2060) return "";
  if (c == 0xa0 || c == 0x202f || c == 0x205f || c == 0x3000 || (c >= 0x2000 && c <= 0x200a)) return " ";
  if (c == 0x2026 || c == 0x22ef) return "...";
  if (c == 0x85 || c == 0x2028 || c == 0x2029) return "\n";
  if (c >= 0x2018 && c <= 0x201f) return "\"";
  if (c == 0x2212 || c == 0x2013) return "-";
  if (c == 0x3001 || c == 0xff64 || c == 0x60c) return ",";
  if (c == 0x3002) return ".";
  if (c == 0x2025) return "..";
  if ((c >= 0x2190 && c <= 0x21ff) || (c >= 0x27f5 && c <= 0x27ff) || (c >= 0x2794 && c <= 0x27be)) return "->";
  if (c >= 0xff01 && c <= 0xff5e) return std::string(1, static_cast<char>(c - 0xff01 + '!'));
  return std::nullopt;
}

}  // namespace

std::string normalisedText(std::string_view bytes) {
  std::string text = decoded(bytes);
  // DOS ends a file with Ctrl-Z.
  if (text.ends_with('\x1a')) text.pop_back();
  std::string plain;
  for (std::size_t at = 0; at < text.size();) {
    const auto byte = [&](std::size_t i) { return static_cast<char32_t>(static_cast<unsigned char>(text[at + i])); };
    std::size_t size = 1;
    std::optional<std::string> form;
    if (text[at] == '\r') form = text[at + 1] == '\n' ? "" : "\n";
    // A terminal's colours, in a log.
    if (text[at] == '\x1b' && text[at + 1] == '[')
      size = std::min(text.find_first_not_of("0123456789;", at + 2), text.size() - 1) + 1 - at, form = "";
    if (byte(0) >> 5 == 6) size = 2, form = plainFormOf((byte(0) & 31) << 6 | (byte(1) & 63));
    if (byte(0) >> 4 == 14) size = 3, form = plainFormOf((byte(0) & 15) << 12 | (byte(1) & 63) << 6 | (byte(2) & 63));
    plain += form ? std::string_view(*form) : std::string_view(text).substr(at, size);
    at += size;
  }
  return plain;
}

}  // namespace postage::cli
