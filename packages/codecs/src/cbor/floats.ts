// IEEE 754 binary16: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction.

const HALF_NAN: number = 0x7e00
const HALF_INFINITY: number = 0x7c00
const HALF_MAX: number = 65504

/** The 16 bits that hold `value` exactly, or -1 if there are none. */
export function toHalf(value: number): number {
  if (Number.isNaN(value)) return HALF_NAN
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0
  const magnitude = Math.abs(value)
  if (magnitude === Infinity) return sign | HALF_INFINITY
  // Every finite half is a whole number of the smallest one, 2^-24, with at most 11 significant bits.
  let units = magnitude * 2 ** 24
  if (magnitude > HALF_MAX || !Number.isInteger(units)) return -1
  let exponent = 0
  for (; units >= 2048; exponent++) units /= 2
  // The leading bit of `units` carries into the exponent, which is just what tells a normal number from a subnormal.
  return Number.isInteger(units) ? sign | ((exponent << 10) + units) : -1
}
