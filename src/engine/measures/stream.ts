import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { digestText } from '../../model/base/digest';
import type { Sampling } from '../../model/kinds/types';

/** Samples are drawn in blocks, each from a seed of its own. */
const BLOCK = 256;
/** The rounds of the shuffle in `stratumOf`. */
const ROUNDS = 8;

/** Hashes a key into 32-bit words. */
function wordsOf(...key: unknown[]): number[] {
  return digestText(JSON.stringify(key))
    .match(/.{8}/g)!
    .map((word) => Number.parseInt(word, 16) | 0);
}

/**
 * The uniform random numbers of one uncertain quantity. Each depends only on the seed, the quantity's name and the
 * sample's number, so neither the other quantities nor the division of the work among workers can change it.
 */
export class Stream {
  /** The key of each round of the shuffle. */
  private readonly keys: number[];
  /** The shuffle splits a sample's number into two halves of this many bits. Tiny halves would mix badly. */
  private readonly halfBits: number;
  private readonly uniforms = new Float64Array(BLOCK);
  private block = -1;

  constructor(
    private readonly sampling: Sampling,
    private readonly name: string,
  ) {
    this.keys = wordsOf(sampling.seed, name);
    this.halfBits = Math.max(Math.ceil(Math.log2(sampling.samples) / 2), 4);
  }

  /** The number for a sample, which lies strictly between 0 and 1. */
  at(sample: number): number {
    const { seed, samples, method } = this.sampling;
    if (Math.floor(sample / BLOCK) !== this.block) {
      this.block = Math.floor(sample / BLOCK);
      // The generator's state is four words.
      const generator = xoroshiro128plusFromState(wordsOf(seed, this.name, this.block).slice(0, 4));
      for (let index = 0; index < BLOCK; index++) this.uniforms[index] = uniformFloat64(generator);
    }
    const uniform = this.uniforms[sample % BLOCK];
    const p = method === 'plain' ? uniform : (this.stratumOf(sample) + uniform) / samples;
    return Math.min(Math.max(p, Number.EPSILON / 4), 1 - Number.EPSILON / 2);
  }

  /**
   * The sample's stratum in a Latin hypercube, which is its place in a shuffle of the numbers below the count of
   * samples. The shuffle needs no table. It is a Feistel network, which permutes all the numbers of `2 * halfBits`
   * bits. Applying it again until the number is below the count leaves a permutation of just those numbers.
   */
  private stratumOf(sample: number): number {
    const { keys, halfBits } = this;
    const mask = (1 << halfBits) - 1;
    let value = sample;
    do {
      let [left, right] = [value >>> halfBits, value & mask];
      for (let round = 0; round < ROUNDS; round++) {
        // The mixing constants are those of MurmurHash3.
        let mixed = Math.imul(right ^ keys[round], 0x85ebca6b);
        mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
        [left, right] = [right, left ^ ((mixed ^ (mixed >>> 16)) & mask)];
      }
      value = (left << halfBits) | right;
    } while (value >= this.sampling.samples);
    return value;
  }
}
