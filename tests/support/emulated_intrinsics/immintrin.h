// Stands in for the compiler's header, so that code for AVX-512BW runs on any CPU. SIMDe does the work.
#pragma once

#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#define SIMDE_NO_CHECK_IMMEDIATE_CONSTANT  // the real shifts take a variable too
#include <simde/x86/avx512.h>

#include <cstdint>

// NOLINTBEGIN(bugprone-reserved-identifier): SIMDe 0.7 lacks these.
using __mmask64 = simde__mmask64;

#undef _mm512_testn_epi8_mask
#define _mm512_testn_epi8_mask(a, b) (~simde_mm512_test_epi8_mask(a, b))

inline std::uint64_t _pext_u64(std::uint64_t bits, std::uint64_t chosen) {
  std::uint64_t packed = 0;
  for (int bit = 63; bit >= 0; --bit) {
    if ((chosen >> bit & 1) != 0) packed = packed << 1 | (bits >> bit & 1);
  }
  return packed;
}
// NOLINTEND(bugprone-reserved-identifier)
