// The lane operations of portable.h for AVX-512 with VBMI2, BITALG and GFNI: Ice Lake, Zen 4 and later.
#pragma once

#include <immintrin.h>

#include <array>
#include <cstdint>

namespace postage::lanes::avx512 {

constexpr int kLanes = 64;

struct Bytes {
  __m512i raw;
};
using Mask = __mmask64;

inline Bytes splat(int value) { return {_mm512_set1_epi8(static_cast<char>(value))}; }
inline Bytes load(const std::uint8_t* from) { return {_mm512_loadu_si512(from)}; }
inline void store(std::uint8_t* to, Bytes a) { _mm512_storeu_si512(to, a.raw); }

inline Bytes operator+(Bytes a, Bytes b) { return {_mm512_add_epi8(a.raw, b.raw)}; }
inline Bytes operator-(Bytes a, Bytes b) { return {_mm512_sub_epi8(a.raw, b.raw)}; }
inline Bytes operator&(Bytes a, Bytes b) { return {a.raw & b.raw}; }
inline Bytes operator|(Bytes a, Bytes b) { return {a.raw | b.raw}; }
inline Bytes without(Bytes a, Bytes b) { return {a.raw & ~b.raw}; }
inline Bytes min(Bytes a, Bytes b) { return {_mm512_min_epu8(a.raw, b.raw)}; }
inline Bytes max(Bytes a, Bytes b) { return {_mm512_max_epu8(a.raw, b.raw)}; }
inline Bytes addSaturated(Bytes a, Bytes b) { return {_mm512_adds_epu8(a.raw, b.raw)}; }
inline Bytes subtractSaturated(Bytes a, Bytes b) { return {_mm512_subs_epu8(a.raw, b.raw)}; }
inline Bytes highNibble(Bytes a) { return {_mm512_srli_epi16(a.raw, 4)}; }
inline Bytes shiftRight(Bytes a, int bits) { return Bytes{_mm512_srli_epi16(a.raw, bits)} & splat(255 >> bits); }

inline Mask equal(Bytes a, Bytes b) { return _mm512_cmpeq_epi8_mask(a.raw, b.raw); }
inline Mask atLeast(Bytes a, Bytes b) { return _mm512_cmpge_epu8_mask(a.raw, b.raw); }
inline Mask below(Bytes a, Bytes b) { return _mm512_cmplt_epu8_mask(a.raw, b.raw); }
inline Mask disjoint(Bytes a, Bytes b) { return _mm512_testn_epi8_mask(a.raw, b.raw); }
inline Bytes select(Mask mask, Bytes chosen, Bytes other) {
  return {_mm512_mask_mov_epi8(other.raw, mask, chosen.raw)};
}
inline std::uint64_t bitsOf(Mask mask) { return mask; }

inline int smallestLane(Bytes a) {
  const __m256i half =
      _mm256_min_epu8(_mm512_maskz_extracti64x4_epi64(255, a.raw, 0), _mm512_maskz_extracti64x4_epi64(255, a.raw, 1));
  const __m128i quarter = _mm_min_epu8(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
  return _mm_cvtsi128_si32(_mm_minpos_epu16(_mm_min_epu8(quarter, _mm_srli_epi16(quarter, 8)))) & 255;
}

struct TableIndex {
  TableIndex() = default;
  explicit TableIndex(Bytes values) : index(values) {}
  Bytes index;
};
using LaneIndex = TableIndex;
using PartIndex = TableIndex;
constexpr int kTablePart = 64;

// The all-ones masks here and above avoid false "uninitialized" warnings from GCC 12's unmasked intrinsics.
inline Bytes gather(Bytes from, LaneIndex at) {
  return {_mm512_maskz_permutexvar_epi8(~Mask{0}, at.index.raw, from.raw)};
}
inline Bytes lookup(const std::uint8_t* table, TableIndex at) { return gather(load(table), at); }
inline Bytes lookupPart(const std::uint8_t* table, PartIndex at) { return lookup(table, at); }
inline Bytes lookupNibble(const std::uint8_t* table, Bytes a) {
  const __m128i entries = _mm_loadu_si128(reinterpret_cast<const __m128i*>(table));
  return gather({_mm512_maskz_broadcast_i32x4(0xffff, entries)}, LaneIndex(a));
}

inline void storeChosen(std::uint8_t* to, Bytes a, std::uint64_t chosen) {
  store(to, {_mm512_maskz_compress_epi8(chosen, a.raw)});
}

inline Bytes trailingZeros(Bytes a) { return {_mm512_popcnt_epi8(without(a - splat(1), a).raw)}; }

// There is no shift of bytes, but multiplying in GF(2^8) by a power of 2 is one as long as no bit falls off.
struct BitShift {
  explicit BitShift(Bytes bits)
      : dropped(pick(0x7f3f1f0f07030100, bits)),
        down(pick(0x831d3a74e8cb8d01, bits)),
        up(pick(0x0204081020408000, bits)) {}
  static Bytes pick(std::uint64_t eight, Bytes bits) {
    return {_mm512_shuffle_epi8(_mm512_set1_epi64(static_cast<long long>(eight)), bits.raw)};
  }
  Bytes dropped;  // the low `bits` bits
  Bytes down;     // 2^-bits
  Bytes up;       // 2^(8 - bits)
};
inline Bytes shiftedDown(Bytes low, Bytes high, const BitShift& shift) {
  return {_mm512_gf2p8mul_epi8(without(low, shift.dropped).raw, shift.down.raw) |
          _mm512_gf2p8mul_epi8((high & shift.dropped).raw, shift.up.raw)};
}

}  // namespace postage::lanes::avx512
